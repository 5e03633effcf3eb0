// What was loaded, and is used by no reasoner.

import { page } from "./api.js";
import { card, html, nameOf, numeral, table, thingUrl } from "./dom.js";

/**
 * @typedef {import("./api.js").Thing & {kind: string, count: number, annotation: boolean,
 *   example: string, example_label: string | null, hint: string | null, note: string | null,
 *   partly_used: boolean}} Unread
 */

const MOST = 1000;

/**
 * @param {string} title
 * @param {Unread[]} rows
 */
function section(title, rows) {
  return rows.length > 0 && card(title, table(["Count", "Kind", "Name", "Example"], rows.map((row) => [
    numeral(row.count),
    row.kind,
    [html("span", { title: row.iri }, nameOf(row)), (row.hint ?? row.note) && html("p", { class: "note" }, row.hint ?? row.note)],
    html("a", { href: thingUrl(row.example) }, row.example_label ?? row.example),
  ])));
}

export async function unreadPage() {
  /** @type {{rows: Unread[], more: boolean}} */
  const { rows, more } = await page("unread", { limit: MOST }).catch(() => page("unread", {}));
  const lead = rows.length
    ? "These statements are kept, and a query finds them. Unless a note says otherwise, they change no answer about classes, names, time or values."
    : "Every statement is understood.";
  return [
    html("h1", {}, "Unread"),
    html("p", { class: "lead" }, lead, more && " These are the commonest; rdl unread lists them all."),
    section("What may matter", rows.filter((row) => !row.annotation && !row.partly_used)),
    section("Axioms that are used in part", rows.filter((row) => row.partly_used)),
    section("Annotations", rows.filter((row) => row.annotation)),
  ];
}
