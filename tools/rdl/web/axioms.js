// What OWL says of a class or a property, in words that link to the things they name.

import { card, html, thingLink, thingUrl } from "./dom.js";

/** @typedef {import("./api.js").Thing} Thing */
/** @typedef {{title: string, pieces: {text: string, iri: string | null}[], from: Thing | null}} Axiom */

const MOST_UNFOLDED = 8;

/** @param {Axiom} axiom */
function line({ pieces, from }) {
  return html("div", {},
    pieces.map(({ text, iri }) => (iri ? html("a", { href: thingUrl(iri), title: iri }, text) : text)),
    from && html("span", { class: "note" }, " · from ", thingLink(from)));
}

/** @param {Axiom[]} axioms */
function lines(axioms) {
  const rest = axioms.slice(MOST_UNFOLDED);
  return html("dd", {}, axioms.slice(0, MOST_UNFOLDED).map(line),
    rest.length > 0 && html("details", {}, html("summary", {}, `${rest.length} more`), rest.map(line)));
}

/** @param {Axiom[]} axioms */
export function axiomsCard(axioms) {
  const titles = [...new Set(axioms.map(({ title }) => title))];
  return titles.length > 0 && card("Axioms", html("dl", { class: "facts" }, titles.flatMap((name) =>
    [html("dt", {}, name), lines(axioms.filter(({ title }) => title === name))])));
}
