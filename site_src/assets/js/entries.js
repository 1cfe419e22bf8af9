// An entry of the catalogue on a page. A system of six blocks has no page, and so no picture.

import { html, nameMarkup } from "./dom.js";
import { siteUrl } from "./site.js";

/** Return an entry's id and name, or whichever it has. */
export function entryLabel({ id, name }) {
  return [id, id && name && " ", name && nameMarkup(name)];
}

/** Return the content, by default the id, as a link to the entry's page if it has one. */
export function entryLink(entry, ...content) {
  const shown = content.length ? content : (entry.id ?? entry.name);
  return entry.path ? html("a", { href: siteUrl(entry.path) }, shown) : html("span", {}, shown);
}

export function entryThumbnail({ id, path }, alt = `Diagram of ${id}`) {
  if (!path) return null;
  const src = siteUrl(`${path}diagram.svg`);
  return html("img", { class: "rk-figure rk-thumbnail", loading: "lazy", alt, src });
}
