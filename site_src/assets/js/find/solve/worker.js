// Works out answers off the page's own thread, so that 20 blocks cannot freeze it.

import { answerFor } from "./answer.js";

self.onmessage = ({ data }) => self.postMessage(answerFor(data));
