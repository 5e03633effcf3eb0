// A thing's history, as bars: solid where a period must hold, pale where it may, and hollow for a plan.

import { html, nameOf, plannedBadge, svg, thingLink } from "./dom.js";

/** @typedef {import("./api.js").Thing} Thing */
/**
 * @typedef {Thing & {kind: string, depth: number, with: Thing | null, classes: Thing[],
 *   values: (Thing & {text: string})[], begin: string | null, end: string | null,
 *   begin_earliest: string | null, begin_latest: string | null,
 *   end_earliest: string | null, end_latest: string | null}} Period
 */

const DAY = 86400000;
const MOST_TICKS = 7;

/** @param {string} time JavaScript has no leap seconds, and wants six digits after a minus. */
const instant = (time) => Date.parse(time.replace(":60", ":59").replace(/^-/, "-00"));

/**
 * @param {Period[]} periods
 * @returns {[number, number]}
 */
function axisOf(periods) {
  const times = periods.flatMap((period) => [period.begin_earliest, period.begin_latest, period.end_earliest, period.end_latest])
    .flatMap((time) => (time ? [instant(time)] : []));
  const [first, last] = times.length ? [Math.min(...times), Math.max(...times)] : [Date.now(), Date.now()];
  const span = last - first || 365 * DAY;
  return [first - span / 20, last + span / 6];
}

/**
 * Years, months or days, whichever suit the span.
 * @param {[number, number]} axis
 */
function ticksOf([first, last]) {
  const start = new Date(first);
  const [days, letters] = last - first > 900 * DAY ? [365, 4] : last - first > 75 * DAY ? [30, 7] : [1, 10];
  const step = Math.ceil((last - first) / DAY / days / MOST_TICKS);
  const [year, month, day] = [start.getUTCFullYear(), start.getUTCMonth(), start.getUTCDate()];
  return Array.from({ length: MOST_TICKS + 1 }, (_, index) => {
    const n = 1 + index * step;
    const time = days === 365 ? Date.UTC(year + n, 0) : days === 30 ? Date.UTC(year, month + n) : Date.UTC(year, month, day + n);
    return { time, text: new Date(time).toISOString().slice(0, letters) };
  }).filter(({ time }) => time > first + (last - first) / 16 && time < last - (last - first) / 25);
}

/**
 * As much of a date as is known.
 * @param {string | null} time
 * @param {string | null} earliest
 * @param {string | null} latest
 */
function boundText(time, earliest, latest) {
  if (!time || !earliest || !latest || earliest === latest) return time?.replace("T00:00:00Z", "");
  if (earliest.slice(0, 10) === latest.slice(0, 10)) return time.slice(0, 10);
  return time.slice(0, earliest.slice(0, 7) === latest.slice(0, 7) ? 7 : 4);
}

/** @param {Period} period */
function caption(period) {
  const named = period.label || period.kind !== "temporal-part" ? [period] : [];
  const things = [...named, ...(period.with ? [period.with] : []), ...period.classes];
  const values = period.values.map((value) => (period.kind === "value" ? value.text : `${nameOf(value)} ${value.text}`));
  const begin = boundText(period.begin, period.begin_earliest, period.begin_latest);
  const end = boundText(period.end, period.end_earliest, period.end_latest);
  const when = begin && end ? `${begin} to ${end}` : begin ? `from ${begin}` : end ? `until ${end}` : "undated";
  return html("div", { class: period.depth > 1 ? "caption inner" : "caption" },
    (things.length ? things : [period]).flatMap((thing, index) => [index > 0 && ", ", thingLink(thing)]),
    period.planned && " ", plannedBadge(period),
    html("small", {}, [when, ...values].join(" · ")));
}

/**
 * @param {Period[]} periods
 * @param {(day: string) => void} choose Hears of a click on a day.
 * @returns {{element: HTMLElement, mark: (at: string) => void}}
 */
export function timeline(periods, choose) {
  const [first, last] = axisOf(periods);
  const ticks = ticksOf([first, last]);
  const percent = (/** @type {number} */ time) => Math.min(100, Math.max(0, (100 * (time - first)) / (last - first)));
  /** @type {(kind: string, from: number, to: number) => SVGElement | false} */
  const bar = (kind, from, to) => to >= from && svg("rect", {
    class: kind, x: `${percent(from)}%`, width: `${Math.max(0.5, percent(to) - percent(from))}%`, y: 12, height: 16, rx: 4,
  });
  /** @type {(time: number, kind: string) => SVGElement} */
  const line = (time, kind) => svg("line", { class: kind, x1: `${percent(time)}%`, x2: `${percent(time)}%`, y2: "100%" });
  /** @param {MouseEvent & {currentTarget: Element}} event */
  const click = (event) => {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    choose(new Date(first + ((event.clientX - left) / width) * (last - first)).toISOString().slice(0, 10));
  };
  const lanes = periods.map((period) => {
    const at = (/** @type {string | null} */ time, /** @type {number} */ otherwise) => (time ? instant(time) : otherwise);
    return svg("svg", { class: `lane ${period.with ? "installation" : period.kind}`, "aria-hidden": "true", click },
      ticks.map(({ time }) => line(time, "tick")),
      bar(period.planned ? "planned" : "perhaps", at(period.begin_earliest, first), at(period.end_latest, last)),
      !period.planned && bar("surely", at(period.begin_latest, Infinity), at(period.end_earliest, period.end_latest ? -Infinity : last)));
  });
  const scale = svg("svg", { class: "scale", "aria-hidden": "true" },
    ticks.map(({ time, text }) => svg("text", { x: `${percent(time)}%`, y: 14 }, text)));
  const element = html("div", { class: "timeline" }, html("div"), scale,
    periods.flatMap((period, index) => [caption(period), lanes[index]]));
  /** @param {string} at */
  function mark(at) {
    for (const old of element.querySelectorAll(".chosen")) old.remove();
    for (const lane of Number.isNaN(instant(at)) ? [] : lanes) lane.append(line(instant(at), "chosen"));
  }
  return { element, mark };
}
