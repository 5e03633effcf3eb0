// Values, drawn against the ranges that their classes allow.

import { ask } from "./api.js";
import { html, plannedBadge, svg, thingLink } from "./dom.js";

/** @typedef {import("./api.js").Thing} Thing */
/**
 * @typedef {Thing & {property: string, value: number | null, min: number | null, max: number | null,
 *   unit: string | null, text: string, element: number | null, certain: boolean, type: string, choice: Thing | null,
 *   possessor: Thing, dates?: string,
 *   min_from?: Thing | null, max_from?: Thing | null, min_excluded?: boolean, max_excluded?: boolean}} Amount
 */

/** @param {string} text A conversion leaves more digits than anyone wants to read. */
const rounded = (text) => text.replace(/\d+\.\d{6,}/g, (digits) => `${Number(Number(digits).toPrecision(6))}`);

/** @param {Amount} amount */
const boundsOf = (amount) => [amount.value ?? amount.min ?? -Infinity, amount.value ?? amount.max ?? Infinity];

/**
 * @param {Amount} limit
 * @param {Amount} [value] In the same unit.
 */
function gauge(limit, value) {
  const [low, high] = boundsOf(limit);
  const [from, to] = value ? boundsOf(value) : [low, high];
  const known = [low, high, from, to].filter(Number.isFinite);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const margin = (most - least || Math.abs(most) || 1) / 4;
  const percent = (/** @type {number} */ number) =>
    Math.min(100, Math.max(0, (100 * (number - least + margin)) / (most - least + 2 * margin)));
  /** @type {(kind: string, start: number, end: number, height: number) => SVGElement} */
  const band = (kind, start, end, height) => svg("rect", {
    class: kind, x: `${percent(start)}%`, width: `${Math.max(0, percent(end) - percent(start))}%`, y: 12 - height / 2, height, rx: height / 2,
  });
  const kind = from < low || to > high ? "value outside" : "value";
  return svg("svg", { class: "gauge", "aria-hidden": "true" },
    band("track", -Infinity, Infinity, 10), band("allowed", low, high, 10),
    [...new Set([low, high])].filter(Number.isFinite).map((bound) =>
      svg("text", { x: `${percent(bound)}%`, y: 34 }, `${Number(bound.toPrecision(5))}`)),
    value && (from === to ? svg("circle", { class: kind, cx: `${percent(from)}%`, cy: 12, r: 7 }) : band(kind, from, to, 5)));
}

/**
 * @param {Thing} subject What the row is about.
 * @param {Amount | undefined} value
 * @param {Amount | undefined} limit
 */
export function amountRow(subject, value, limit) {
  const comparable = limit && boundsOf(limit).some(Number.isFinite) &&
    (!value || (value.type === "quantity" && value.unit === limit.unit)) && limit;
  const isOutside = comparable && value &&
    (boundsOf(value)[0] < boundsOf(limit)[0] || boundsOf(value)[1] > boundsOf(limit)[1] ||
      (limit.min_excluded && value.value === limit.min) || (limit.max_excluded && value.value === limit.max));
  const setters = new Map([limit?.min_from, limit?.max_from].flatMap((thing) => (thing ? [[thing.iri, thing]] : [])));
  return html("div", { class: "amount" },
    html("div", {}, thingLink(subject), " ",
      html("strong", {}, value?.choice ? thingLink(value.choice) : (value ?? limit)?.text), " ",
      value?.dates && html("span", { class: "badge" }, value.dates),
      value?.planned ? plannedBadge(value) : value?.certain === false && html("span", { class: "badge warning" }, "perhaps"),
      isOutside && html("span", { class: "badge error" }, "out of range"),
      html("small", {}, value && (limit ? `Allowed: ${rounded(limit.text)}` : value.type === "quantity" && "No class limits it"),
        [...setters.values()].flatMap((thing, index) => [index ? " and " : value ? ", by " : "Set by ", thingLink(thing)]))),
    comparable && gauge(comparable, value));
}

/**
 * What the classes of a thing allow for one of its values, in the unit of that.
 * @param {string} thing
 * @param {Amount} value
 * @param {string} at
 * @returns {Promise<Amount | undefined>}
 */
export async function limitFor(thing, value, at) {
  const find = async (/** @type {string | null} */ unit) => (await ask("ranges", { thing, at, unit, member: true }))
    .find((/** @type {Amount} */ limit) => limit.property === value.property && limit.element === value.element);
  const stated = await find(null);
  return stated && stated.unit !== value.unit ? find(value.unit).catch(() => stated) : stated;
}
