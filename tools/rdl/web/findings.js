// The findings of check.

import { page, queryString } from "./api.js";
import { counted, html, numeral, table, thingLink } from "./dom.js";

/** @typedef {import("./api.js").Thing & {rule: string, severity: string, message: string,
 *   file: string | null, sheet: string | null, row: number | null}} Finding */

const PAGE = 200;
const MOST = 20000;

/** Each page runs the check anew, so one large one is asked for, if the server allows that. */
async function fetchFindings() {
  return page("check", { limit: MOST }).catch(() => page("check", {}));
}

/**
 * @param {string} label
 * @param {string[]} values One for each finding.
 * @param {string | null} chosen
 */
function choice(label, values, chosen) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return html("select", { "aria-label": label }, html("option", { value: "" }, `Any ${label.toLowerCase()}`),
    [...counts].map(([value, count]) => html("option", { value, selected: value === chosen }, `${value} (${numeral(count)})`)));
}

/**
 * Where a finding is to be corrected, or "" if it did not come from a sheet.
 * @param {Finding} finding
 */
function origin({ file, sheet, row }) {
  return file ? `${file}${sheet ? `, sheet "${sheet}"` : ""}, row ${row}` : "";
}

/** @param {URLSearchParams} parameters */
export async function findingsPage(parameters) {
  /** @type {{rows: Finding[], more: boolean}} */
  const { rows, more } = await fetchFindings();
  const errors = rows.filter(({ severity }) => severity === "error").length;
  const summary = `${counted(errors, "error")} and ${counted(rows.length - errors, "warning")}`;
  const top = [html("h1", {}, "Findings"), html("p", { class: "lead" },
    !rows.length ? "The data breaks no rule." : more ? `The first ${summary}; rdl check lists them all.` : `${summary}.`)];
  const severity = choice("Severity", rows.map((row) => row.severity), parameters.get("severity"));
  const rule = choice("Rule", rows.map((row) => row.rule), parameters.get("rule"));
  const text = html("input", { type: "search", "aria-label": "Filter", placeholder: "Filter by text", value: parameters.get("text") });
  const results = html("div");
  const hasOrigins = rows.some(({ file }) => file);

  /** @param {number} most */
  function show(most) {
    const filter = { severity: severity.selectedIndex && severity.value, rule: rule.selectedIndex && rule.value, text: text.value };
    const shown = rows.filter((row) => (!filter.severity || row.severity === filter.severity) &&
      (!filter.rule || row.rule === filter.rule) && `${row.message} ${origin(row)}`.toLowerCase().includes(text.value.toLowerCase()));
    results.replaceChildren(
      html("p", { class: "note", role: "status" }, counted(shown.length, "finding")),
      table(["Rule", "Thing", "What is wrong", ...hasOrigins ? ["Where"] : []], shown.slice(0, most).map((row) =>
        [html("span", { class: `badge ${row.severity}`, title: row.severity }, row.rule), thingLink(row), row.message,
          ...hasOrigins ? [origin(row)] : []])),
      html("button", { type: "button", hidden: shown.length <= most, click: () => show(most + PAGE) }, "Show more"));
    return queryString({ severity: filter.severity || "", rule: filter.rule || "", text: text.value });
  }

  show(PAGE);
  const input = () => history.replaceState(null, "", `#/findings${show(PAGE)}`);
  return [...top, rows.length > 0 &&
    html("section", { class: "card findings" }, html("div", { class: "controls", input }, severity, rule, text), results)];
}
