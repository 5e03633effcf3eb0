// The properties that the members of a class should have, and what a property's values should be like.

import { ask } from "./api.js";
import { card, fillLater, html, numeral, table, thingLink } from "./dom.js";

/** @typedef {import("./api.js").Thing} Thing */
/** @typedef {{count: number, tag: number, equipment: number}} Counts */
/**
 * @typedef {{datatype: string | null, dimension: string | null, unit: string | null,
 *   imperial_unit: string | null, picklist: Thing | null, options: string[], units?: string[]}} Form
 */

const MOST_UNFOLDED = 15;
const MOST_OPTIONS = 4;

/** @param {string[]} options */
const optionList = (options) => (options.length <= MOST_OPTIONS ? options.join("; ")
  : html("details", {}, html("summary", {}, `${numeral(options.length)} options`), options.join("; ")));

/** @param {Form} form */
const units = ({ unit, imperial_unit: imperial, dimension }) =>
  [...new Set([unit, imperial])].filter(Boolean).join(" or ") || (dimension ?? "");

/**
 * @param {string} thing
 * @param {string} purpose "tag", "equipment", or "" for either.
 */
async function propertyTable(thing, purpose) {
  /** @type {(Thing & Form & {from: Thing})[]} */
  const rows = await ask("properties", { thing, for: purpose });
  const whole = table(["Property", "Type", "Unit or options", "From"], rows.map((row) =>
    [thingLink(row), row.datatype ?? "", row.options.length ? optionList(row.options) : units(row), thingLink(row.from)]));
  const body = [...whole.querySelectorAll("tr")].slice(MOST_UNFOLDED + 1);
  body.forEach((row) => { row.hidden = true; });
  const button = html("button", { type: "button" }, `Show all ${numeral(rows.length)}`);
  button.addEventListener("click", () => {
    body.forEach((row) => { row.hidden = false; });
    button.remove();
  });
  return [whole, body.length > 0 && button];
}

/**
 * @param {string} thing
 * @param {Counts | null} counts
 */
export async function expectedCard(thing, counts) {
  if (!counts) return false;
  const content = html("div", { id: "expected" }, await propertyTable(thing, ""));
  const choice = html("select", { id: "purpose" },
    html("option", { value: "" }, `tags or equipment (${numeral(counts.count)})`),
    html("option", { value: "tag" }, `tags (${numeral(counts.tag)})`),
    html("option", { value: "equipment" }, `equipment (${numeral(counts.equipment)})`));
  choice.addEventListener("change", () => fillLater(content, propertyTable(thing, choice.value)));
  const isDivided = counts.tag !== counts.count || counts.equipment !== counts.count;
  return card(["Should have", html("span", { class: "count" }, numeral(counts.count))],
    isDivided && html("div", { class: "controls" }, html("label", {}, "Properties for ", choice)), content);
}

/** @param {Form | null} form */
export function formCard(form) {
  if (!form) return false;
  const rows = Object.entries({
    "Data type": form.datatype,
    Dimension: form.dimension,
    Unit: form.units?.join(" or "),
    "Imperial unit": form.imperial_unit,
    Picklist: form.picklist && thingLink(form.picklist),
    Options: form.options.join("; "),
  }).filter(([, value]) => value);
  return card("What its values should be",
    html("dl", { class: "facts" }, rows.flatMap(([name, value]) => [html("dt", {}, name), html("dd", {}, value)])));
}
