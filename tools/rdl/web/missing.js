// How complete the data is: for each class, for each thing of a class, and for one thing.

import { ask, askAll, page, queryString } from "./api.js";
import { card, counted, fillLater, html, nameOf, numeral, table, thingLink, thingUrl } from "./dom.js";

/** @typedef {import("./api.js").Thing} Thing */
/**
 * @typedef {{things: number, expected: number, given: number, missing: number, pending: number,
 *   not_applicable: number, without_class: number, without_properties: number}} Figures
 */
/** @typedef {Thing & Figures & {kind: string | null, class?: string | null, class_label?: string | null}} Row */
/** @typedef {Figures & {classes: Row[]}} Summary */
/** @typedef {{property: string, property_label: string | null, from: string, from_label: string | null, pending: boolean}} Gap */

const MOST_PROPERTIES = 10000;
const HEADERS = ["Expected", "Given", "Missing", "Complete"];

/** @param {import("./api.js").Parameters} parameters */
const missingUrl = (parameters) => `#/missing${queryString(parameters)}`;

/** @param {Figures} figures It is rounded down, so that 100% means that nothing is missing. */
const percentage = ({ given, expected }) => `${(Math.floor((given * 1000) / expected) / 10).toFixed(1)}%`;

/** @param {Figures} figures */
function bar(figures) {
  if (!figures.expected) return html("span", { class: "note" }, figures.without_class ? "nothing is expected" : "no properties");
  return html("span", { class: "share" },
    html("progress", { value: figures.given, max: figures.expected, "aria-label": "Share of the values that is given" }),
    percentage(figures));
}

/** @param {Figures} row */
const cells = (row) => [numeral(row.expected), numeral(row.given), numeral(row.missing), bar(row)];

/**
 * @param {Figures} total
 * @returns {import("./dom.js").Child[]}
 */
function overview(total) {
  const figures = Object.entries({
    complete: percentage(total),
    [total.things === 1 ? "thing" : "things"]: numeral(total.things),
    "values expected": numeral(total.expected),
    [total.not_applicable ? `given, ${numeral(total.not_applicable)} as NA` : "given"]: numeral(total.given),
    [total.pending ? `missing, ${numeral(total.pending)} as TBC` : "missing"]: numeral(total.missing),
  }).map(([name, figure]) => html("div", {}, html("dt", {}, name), html("dd", {}, figure)));
  /** @type {(count: number, what: string) => HTMLElement | false} */
  const note = (count, what) => count > 0 && html("p", { class: "caution" },
    `${counted(count, "thing")} ${count === 1 ? "has" : "have"} ${what}, so nothing is expected of ${count === 1 ? "it" : "them"}.`);
  return [
    total.expected > 0 && html("dl", { class: "figures" }, figures),
    !total.things && html("p", { class: "caution" }, "There is no tag, equipment or other thing here that should have properties."),
    note(total.without_class, "no known class"),
    note(total.without_properties, "a class that asks for no properties"),
  ];
}

/** @param {Row[]} classes */
function classesCard(classes) {
  return classes.length > 0 && card("Classes", html("div", { class: "shares" },
    table(["Class", "Kind", "Things", ...HEADERS], classes.map((row) => [
      row.iri ? html("a", { href: missingUrl({ class: row.iri, for: row.kind }) }, nameOf(row))
        : html("a", { href: "#/findings" }, "No known class"),
      row.kind, numeral(row.things), ...cells(row)]))));
}

/** @returns {Promise<import("./dom.js").Child[]>} */
async function summaryPage() {
  /** @type {Summary} */
  const summary = await ask("missing", { summary: true });
  return [
    html("h1", {}, "Missing values"),
    html("p", { class: "lead" }, "The share of the properties that have a value. TBC is missing, and NA is not."),
    ...overview(summary),
    classesCard(summary.classes),
  ];
}

/**
 * The things of a class, a page at a time.
 * @param {import("./api.js").Parameters} chosen
 * @param {Row[]} before
 * @param {HTMLElement} holder
 * @returns {Promise<import("./dom.js").Child[]>}
 */
async function thingsTable(chosen, before, holder) {
  const next = await page("missing", { ...chosen, things: true, offset: before.length });
  /** @type {Row[]} */
  const rows = [...before, ...next.rows];
  return [
    table(["Name", "Kind", ...HEADERS], rows.map((row) =>
      [html("a", { href: missingUrl({ thing: row.iri }), title: row.iri }, nameOf(row)), row.kind, ...cells(row)])),
    next.more && html("button", { type: "button", click: () => fillLater(holder, thingsTable(chosen, rows, holder)) }, "Show more"),
  ];
}

/**
 * @param {Thing} thing
 * @param {...import("./dom.js").Child} trail
 */
function heading(thing, ...trail) {
  return [
    html("p", { class: "note" }, html("a", { href: missingUrl({}) }, "Missing values"), trail.flatMap((step) => (step ? [" / ", step] : []))),
    html("div", { class: "heading" }, html("h1", {}, nameOf(thing)),
      html("div", { class: "actions" }, html("a", { class: "button", href: thingUrl(thing.iri) }, "Show all about it"))),
  ];
}

/**
 * @param {string} name
 * @param {string | null} kind
 * @returns {Promise<import("./dom.js").Child[]>}
 */
async function classPage(name, kind) {
  const chosen = { class: name, for: kind, exact: true };
  const holder = html("div", { class: "shares" });
  /** @type {[Thing, Summary, import("./dom.js").Child[]]} */
  const [thing, summary, things] = await Promise.all([
    ask("show", { thing: name, limit: 1 }), ask("missing", { ...chosen, summary: true }), thingsTable(chosen, [], holder)]);
  fillLater(holder, Promise.resolve(things));
  return [...heading(thing), ...overview(summary),
    summary.things > 0 && card(kind === "tag" ? "Tags" : kind === "equipment" ? "Equipment" : "Things", holder)];
}

/**
 * @param {string} name
 * @returns {Promise<import("./dom.js").Child[]>}
 */
async function gapsPage(name) {
  /** @type {[Row[], Gap[]]} */
  const [[row], gaps] = await Promise.all([
    ask("missing", { thing: name, things: true }), askAll("missing", { thing: name }, MOST_PROPERTIES)]);
  if (!row) return classPage(name, null);
  const ofClass = row.class && html("a", { href: missingUrl({ class: row.class, for: row.kind }) }, row.class_label ?? row.class);
  /** @type {(iri: string, label: string | null) => HTMLElement} */
  const link = (iri, label) => thingLink({ iri, label, prefixed: null });
  return [
    ...heading(row, ofClass),
    ...overview(row),
    gaps.length > 0 && card("Properties without a value", table(["Property", "Asked for by"], gaps.map((gap) => [
      [link(gap.property, gap.property_label), " ", gap.pending && html("span", { class: "badge warning" }, "TBC")],
      link(gap.from, gap.from_label)]))),
  ];
}

/** @param {URLSearchParams} parameters */
export function missingPage(parameters) {
  const [thing, name] = [parameters.get("thing"), parameters.get("class")];
  return thing ? gapsPage(thing) : name ? classPage(name, parameters.get("for")) : summaryPage();
}
