// The relationships of a thing, grouped by the words that lead to their other ends.

import { askAll } from "./api.js";
import { card, fillLater, html, numeral, plannedBadge, thingLink } from "./dom.js";

/** @typedef {import("./api.js").Thing & {words: string, note: string | null}} Relationship */

const MOST_ROWS = 5000;

/** @param {Relationship[]} rows Those that have a note take a line each. */
function ends(rows) {
  return html("ul", { class: "chips" }, rows.map((row) =>
    html("li", { class: row.note && "noted" }, thingLink(row), row.planned && " ", plannedBadge(row),
      row.note && html("span", {}, row.note))));
}

/**
 * @param {string} iri
 * @param {string} words
 * @param {number} count
 */
async function allEnds(iri, words, count) {
  /** @type {Relationship[]} */
  const rows = await askAll("related", { thing: iri, words }, MOST_ROWS);
  return [ends(rows), rows.length < count && `The command rdl related lists all ${numeral(count)}.`];
}

/** @param {{iri: string, related: Relationship[], related_counts: Record<string, number>}} thing */
export function relatedCard({ iri, related, related_counts: counts }) {
  const groups = Object.entries(counts).flatMap(([words, count]) => {
    const rows = related.filter((row) => row.words === words);
    const cell = html("dd", {}, ends(rows));
    const click = () => fillLater(cell, allEnds(iri, words, count));
    if (rows.length < count) cell.append(html("button", { type: "button", click }, `Show ${numeral(count - rows.length)} more`));
    return [html("dt", {}, words), cell];
  });
  return groups.length > 0 && card("Relationships", html("dl", { class: "facts" }, groups));
}
