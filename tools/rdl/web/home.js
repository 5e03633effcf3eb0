// What the store holds.

import { ask } from "./api.js";
import { card, html, numeral, table } from "./dom.js";

export async function homePage() {
  const [stats, graphs] = await Promise.all([ask("stats"), ask("graphs")]);
  const figures = Object.entries({
    classes: stats.classes,
    specializations: stats.specializations,
    classifications: stats.classifications,
    statements: stats.triples,
  }).map(([name, count]) => html("div", {}, html("dt", {}, name), html("dd", {}, numeral(count))));
  /** @type {(href: string, title: string, text: string) => HTMLElement} */
  const way = (href, title, text) => html("a", { class: "card way", href }, html("strong", {}, title), text);
  return [
    html("h1", {}, "Reference data"),
    html("p", { class: "lead" }, "Search for a class, a tag or a code, or open the tree of classes."),
    html("dl", { class: "figures" }, figures),
    html("div", { class: "columns" },
      way("#/findings", "Findings", "What breaks the rules of the standard."),
      way("#/missing", "Missing values", "How complete the tags and the equipment are."),
      way("#/unread", "Unread", "What was loaded and is not understood."),
      way("#/query", "Query", "Ask in SPARQL, in any dialect."),
      way("api", "JSON API", "Every command that reads, for scripts.")),
    card("Graphs", table(["Graph", "Statements"],
      graphs.map((/** @type {{name: string, triples: number}} */ { name, triples }) => [name, numeral(triples)]))),
  ];
}
