// Making elements. A string among the children is always text, never markup.

import { queryString } from "./api.js";

/** @typedef {import("./api.js").Thing} Thing */
/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes A function is a listener, and false or nothing is left out.
 * @param {(Child | Child[])[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value || value === 0) element.setAttribute(name, value === true ? "" : `${value}`);
  }
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {...(Child | Child[])} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Attributes} [attributes]
 * @param {...(Child | Child[])} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {Thing} thing */
export function nameOf(thing) {
  return thing.label ?? thing.prefixed ?? thing.iri;
}

/**
 * @param {string} name An IRI, or anything else that names a thing.
 * @param {string} [at]
 */
export function thingUrl(name, at) {
  return `#/thing/${encodeURIComponent(name)}${queryString({ at })}`;
}

/** @param {string} hash It is shown anew if it is the current page, which the tree may be hiding. */
export function goTo(hash) {
  const before = location.href;
  location.hash = hash;
  if (location.href === before) dispatchEvent(new Event("hashchange"));
}

/** @param {Thing} thing */
export function thingLink(thing) {
  const title = thing.retired ? `${thing.iri} (retired)` : thing.iri;
  return html("a", { href: thingUrl(thing.iri), title, class: thing.retired && "retired" }, nameOf(thing));
}

/** @param {{planned?: boolean}} row */
export const plannedBadge = (row) => row.planned && html("span", { class: "badge planned" }, "planned");

/** @param {string} iri Only http and https lead out of the page. */
export function outsideLink(iri) {
  return /^https?:\/\//i.test(iri) ? html("a", { href: iri, rel: "noopener noreferrer" }, iri) : iri;
}

/**
 * @param {Child | Child[]} title
 * @param {...(Child | Child[])} children
 */
export function card(title, ...children) {
  return html("section", { class: "card" }, html("h2", {}, title), ...children);
}

/**
 * @param {string[]} headers
 * @param {(Child | Child[])[][]} rows
 */
export function table(headers, rows) {
  const head = html("thead", {}, html("tr", {}, headers.map((text) => html("th", { scope: "col" }, text))));
  const body = rows.map((cells) => html("tr", {}, cells.map((cell) => html("td", {}, cell))));
  return html("div", { class: "scroll", tabindex: 0 }, html("table", {}, head, html("tbody", {}, body)));
}

/** @param {number} count */
export function numeral(count) {
  return count.toLocaleString("en");
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {unknown} error */
export function problem(error) {
  return html("pre", { class: "problem", role: "alert" }, error instanceof Error ? error.message : `${error}`);
}

/**
 * Fills an element with what a promise gives, unless a later call for that element came meanwhile.
 * @template {HTMLElement} E
 * @param {E} element
 * @param {Promise<Child | Child[]>} content
 */
export function fillLater(element, content) {
  const turn = (element.dataset.turn = `${Number(element.dataset.turn ?? 0) + 1}`);
  element.setAttribute("aria-busy", "true");
  content.catch(problem).then((children) => {
    if (element.dataset.turn !== turn) return;
    element.replaceChildren();
    fill(element, {}, [children]).removeAttribute("aria-busy");
  });
  return element;
}
