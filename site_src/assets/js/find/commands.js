// The editor's buttons: what each is called, its key, when it applies and what it does.
//
// `unless(part, editor)` gives the reason why a command does not apply to the selected part.

import { addInParallel, addInput, addInSeries, addVote, remove, turn } from "./model/edits.js";
import { firstState } from "./model/address.js";

const needsPart = (part) => !part && "Select a block first, or join two junctions.";

export const COMMANDS = {
  series: {
    label: "Add in series",
    key: "S",
    icon: "M0 8H3M3 4h8v8H3zM11 8h4M15 4h8v8h-8zM23 8h3",
    unless: needsPart,
    run: (part, editor) => editor.edit((name) => addInSeries(part, name)),
  },
  parallel: {
    label: "Add in parallel",
    key: "P",
    icon: "M0 8h4M9 3.5H4v9h5M9 1h8v5H9zM9 10h8v5H9zM17 3.5h5v9h-5M22 8h4",
    unless: needsPart,
    run: (part, editor) => editor.edit((name) => addInParallel(part, name)),
  },
  join: {
    label: "Join junctions",
    key: "J",
    icon: "M3 1h20M3 15h20M13 1v3M10 4h6v8h-6zM13 12v3",
    isPressed: (_, editor) => editor.joining,
    run: (_, editor) => editor.toggleJoining(),
  },
  vote: {
    label: "Add a vote",
    key: "V",
    icon: "M1 2h7l7 4M1 8h13M1 14h7l7-4M14 8a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0M23 8h3",
    unless: needsPart,
    run: (part, editor) => editor.edit((name) => addVote(part, name)),
  },
  undo: {
    label: "Undo",
    key: "Control+Z",
    unless: (_, { store }) => !store.canUndo && "There is nothing to undo.",
    run: (_, { store }) => store.undo(),
  },
  redo: {
    label: "Redo",
    key: "Control+Y",
    unless: (_, { store }) => !store.canRedo && "There is nothing to redo.",
    run: (_, { store }) => store.redo(),
  },
  clear: { label: "Start again", run: (_, { store }) => store.replace(firstState()) },
  widen: {
    label: "Select more",
    key: "M",
    unless: (part) => !part?.parent && "There is no larger group to select.",
    run: (part, editor) => editor.select(part.parent),
  },
  input: {
    label: "Add an input",
    key: "I",
    unless: (part) => part?.kind !== "vote" && "Select a vote's circle first.",
    run: (part, editor) => editor.edit((name) => addInput(part, name)),
  },
  turn: {
    label: "One-way",
    key: "O",
    isPressed: (part) => Boolean(part?.link?.oneWay),
    unless: (part) => !part?.link && "Select one block first.",
    run(part, editor) {
      editor.edit(() => turn(part));
      const oneWay = "It works only along the arrow. Press again for the other way, then for both.";
      editor.say(part.link.oneWay ? oneWay : "It works both ways.");
    },
  },
  repeat: {
    label: "Repeat",
    key: "R",
    isPressed: (_, editor) => editor.repeating !== null,
    unless: (part, editor) =>
      part?.kind !== "block" && editor.repeating === null && "Select one block first.",
    run: (part, editor) => editor.toggleRepeating(part),
  },
  remove: {
    label: "Delete",
    key: "Delete",
    unless(part, { store: { parts } }) {
      const isAll = !part?.parent && (part === parts.whole || (!parts.whole && !parts.strays[1]));
      return isAll && "Select a part to delete. A diagram keeps at least one block.";
    },
    run: (part, editor) => editor.edit(() => remove(part)),
  },
};
