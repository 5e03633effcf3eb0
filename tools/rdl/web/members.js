// The table of a class's members and their values. The server sorts and filters it, so that only
// one page of a long list comes to the browser.

import { apiUrl, ask, page } from "./api.js";
import { card, fillLater, html, nameOf, numeral, thingUrl } from "./dom.js";

/** @typedef {import("./api.js").Thing} Thing */
/** @typedef {{column: number, header: string, text: string, value?: number | null, iri?: string}} Cell */
/** @typedef {Thing & {cells: Cell[]}} Member */

const PAGE = 50;
/** The table of a larger class takes a while to make, so it waits to be asked for. */
const MOST_UNASKED = 2000;
const TYPING_PAUSE = 250;

/** @param {Cell | undefined} cell */
function cellElement(cell) {
  return html("td", { class: typeof cell?.value === "number" && "number" },
    cell?.iri ? html("a", { href: thingUrl(cell.iri) }, cell.text) : cell?.text);
}

/** @param {Thing} thing */
function memberTable(thing) {
  const view = { thing: thing.iri, filter: "", sort: "", descending: false };
  /** @type {Map<number, string>} Rows have only their filled cells. A column stays once it was seen. */
  const headers = new Map();
  const body = html("div", { class: "members" });
  const name = nameOf(thing).replace(/[^\p{L}\p{N}]+/gu, "-");
  const downloads = Object.entries({ csv: "CSV", xlsx: "Excel" }).map(([format, text]) =>
    ({ format, link: html("a", { class: "button", download: `${name}.${format}` }, `Download as ${text}`) }));

  /** @param {string} header */
  function headerElement(header) {
    const isSorted = view.sort === header;
    function click() {
      Object.assign(view, { sort: header, descending: isSorted && !view.descending });
      show(0);
    }
    return html("th", { scope: "col", "aria-sort": isSorted && (view.descending ? "descending" : "ascending") },
      html("button", { type: "button", "data-key": `sort ${header}`, click }, header));
  }

  /** @param {number} offset */
  async function pageAt(offset) {
    /** @type {{rows: Member[], more: boolean}} */
    const { rows, more } = await page("table", { ...view, offset, limit: PAGE });
    if (!rows.length) return html("p", { class: "note" }, "No row matches.");
    for (const { column, header } of rows.flatMap(({ cells }) => cells)) headers.set(column, header);
    const columns = [...headers].sort(([a], [b]) => a - b);
    const lines = rows.map(({ cells }) => {
      const filled = new Map(cells.map((cell) => [cell.column, cell]));
      return html("tr", {}, columns.map(([column]) => cellElement(filled.get(column))));
    });
    /** @type {(text: string, to: number, enabled: boolean) => HTMLElement} */
    const turn = (text, to, enabled) =>
      html("button", { type: "button", "data-key": text, disabled: !enabled, click: () => show(to) }, text);
    return [
      html("div", { class: "scroll", tabindex: 0 }, html("table", {},
        html("thead", {}, html("tr", {}, columns.map(([, header]) => headerElement(header)))), html("tbody", {}, lines))),
      (offset > 0 || more) && html("div", { class: "controls" },
        html("span", { class: "note" }, `Rows ${numeral(offset + 1)} to ${numeral(offset + rows.length)}`),
        turn("Previous", offset - PAGE, offset > 0), turn("Next", offset + PAGE, more)),
    ];
  }

  /** @param {number} offset The new page keeps the sideways scroll and the focused button. */
  function show(offset) {
    for (const { format, link } of downloads) link.href = apiUrl("table", { ...view, format });
    const left = body.querySelector(".scroll")?.scrollLeft ?? 0;
    const key = document.activeElement?.getAttribute("data-key");
    const watcher = new MutationObserver(() => {
      watcher.disconnect();
      body.querySelector(".scroll")?.scrollTo(left, 0);
      [...body.querySelectorAll("button")].find(({ dataset }) => dataset.key === key)?.focus({ preventScroll: true });
    });
    watcher.observe(body, { childList: true });
    fillLater(body, pageAt(offset));
  }

  let timer = 0;
  const filter = html("input", { type: "search", placeholder: "Filter the rows", "aria-label": "Filter the rows" });
  filter.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      view.filter = filter.value;
      show(0);
    }, TYPING_PAUSE);
  });
  show(0);
  return [html("div", { class: "controls" }, filter, downloads.map(({ link }) => link)), body];
}

/** @param {Thing} thing A class. */
export async function membersCard(thing) {
  const count = await ask("instances", { thing: thing.iri, count: true });
  /** @type {HTMLElement} */
  const button = html("button", { type: "button", click: () => button.replaceWith(...memberTable(thing)) }, "Show the table");
  return count > 0 && card("Table of members", count > MOST_UNASKED ? button : memberTable(thing));
}
