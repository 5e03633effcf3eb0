// The tree of classes, SKOS schemes and concepts. A branch is fetched when it is opened, a page at a time.

import { ask, askAll, page } from "./api.js";
import { byId, goTo, html, nameOf, numeral, problem, thingUrl } from "./dom.js";

/** @typedef {import("./api.js").Thing & {hidden: number, relation?: string}} Row */
/** @typedef {(offset: number) => Promise<{rows: Row[], more: boolean}>} Source */

const PAGE = 200;
const MOST_TOPS = 50000;
const DEEPEST = 40;

/** @type {WeakMap<Element, {open?: () => Promise<void>, choose: () => unknown}>} */
const actions = new WeakMap();
let ready = Promise.resolve();
let revealing = "";

/**
 * @param {Row[]} rows
 * @returns {Source}
 */
const pagesOf = (rows) => async (offset) => ({ rows: rows.slice(offset, offset + PAGE), more: rows.length > offset + PAGE });

/**
 * @param {string} thing
 * @returns {Source}
 */
const subclassesOf = (thing) => (offset) => page("tree", { thing, depth: 1, offset: offset + 1, limit: PAGE });

/**
 * @param {string} name
 * @param {number} count
 * @param {Source} [source]
 */
function item(name, count, source) {
  const row = html("div", { class: "row", title: name },
    html("span", { class: "twisty" }), html("span", { class: "name" }, name),
    count > 0 && html("span", { class: "count" }, numeral(count)));
  const element = html("li", { role: "treeitem", tabindex: -1, "aria-label": name, "aria-expanded": source && "false" }, row);
  /** @type {Promise<void> | undefined} */
  let loaded;
  const open = source && (() => {
    element.ariaExpanded = "true";
    return (loaded ??= appendPage(element.appendChild(html("ul", { role: "group" })), source, 0));
  });
  actions.set(element, { open, choose: () => toggle(element) });
  return element;
}

/** @param {Row} row */
function classItem(row) {
  const element = item(nameOf(row), row.hidden, row.hidden ? subclassesOf(row.iri) : undefined);
  element.dataset.iri = row.iri;
  if (row.relation) element.firstElementChild?.setAttribute("title", `${nameOf(row)} (SKOS: ${row.relation})`);
  element.classList.toggle("concept", Boolean(row.relation));
  element.classList.toggle("retired", Boolean(row.retired));
  actions.set(element, { ...actions.get(element), choose: () => goTo(thingUrl(row.iri)) });
  return element;
}

/**
 * @param {HTMLElement} list
 * @param {Source} source
 * @param {number} offset
 * @param {Element | null} [before]
 */
async function appendPage(list, source, offset, before = null) {
  try {
    const { rows, more } = await source(offset);
    for (const row of rows) list.insertBefore(classItem(row), before);
    if (!more) return;
    const next = list.insertBefore(item("Show more…", 0), before);
    next.classList.add("more");
    actions.set(next, {
      async choose() {
        actions.delete(next);
        await appendPage(list, source, offset + rows.length, next.nextElementSibling);
        focus(next.nextElementSibling);
        next.remove();
      },
    });
  } catch (error) {
    list.append(html("li", { role: "none" }, problem(error)));
  }
}

/** @param {Element} element */
function toggle(element) {
  if (element.ariaExpanded === "true") element.ariaExpanded = "false";
  else actions.get(element)?.open?.();
}

/** @param {Element} element The one item that Tab stops at. */
function makeCurrent(element) {
  byId("tree").querySelector('[tabindex="0"]')?.setAttribute("tabindex", "-1");
  element.setAttribute("tabindex", "0");
}

/** @param {Element | null | undefined} element */
function focus(element) {
  if (!(element instanceof HTMLElement)) return;
  makeCurrent(element);
  element.focus({ preventScroll: true });
  element.firstElementChild?.scrollIntoView({ block: "nearest" });
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const element = /** @type {HTMLElement} */ (event.target);
  const shown = [...byId("tree").querySelectorAll("[role=treeitem]:not([aria-expanded=false] *)")];
  const index = shown.indexOf(element);
  const isOpen = element.ariaExpanded === "true";
  const act = {
    ArrowDown: () => focus(shown[index + 1]),
    ArrowUp: () => focus(shown[index - 1]),
    Home: () => focus(shown[0]),
    End: () => focus(shown.at(-1)),
    ArrowRight: () => (isOpen ? focus(shown[index + 1]) : toggle(element)),
    ArrowLeft: () => (isOpen ? toggle(element) : focus(element.parentElement?.closest("li"))),
    Enter: () => actions.get(element)?.choose(),
  }[event.key];
  if (!act || event.altKey) return;
  event.preventDefault();
  act();
}

/** @param {MouseEvent} event */
function onClick(event) {
  const target = /** @type {HTMLElement} */ (event.target);
  const element = target.closest(".row")?.parentElement;
  if (!element) return;
  focus(element);
  if (target.matches(".twisty") && element.ariaExpanded) toggle(element);
  else actions.get(element)?.choose();
}

/** Libraries have many classes that stand alone, such as units, and those would bury the rest. */
async function appendTops() {
  const tree = byId("tree");
  /** @type {Row[]} */
  const tops = await askAll("tree", { depth: 0 }, MOST_TOPS);
  const roots = tops.filter((row) => row.hidden);
  const alone = tops.filter((row) => !row.hidden);
  await appendPage(tree, pagesOf(roots.length ? roots : alone), 0);
  if (roots.length && alone.length) tree.append(item("Classes that stand alone", alone.length, pagesOf(alone)));
  if (!tree.firstElementChild) return;
  makeCurrent(tree.firstElementChild);
  if (roots.length === 1) await actions.get(tree.firstElementChild)?.open?.();
}

export function startTree() {
  const tree = byId("tree");
  tree.addEventListener("keydown", onKey);
  tree.addEventListener("click", onClick);
  ready = appendTops().catch((error) => tree.after(problem(error)));
}

/**
 * Two levels of the tree above a class, without what only the links of SKOS lead to.
 * @param {string} iri
 */
export async function superclassesOf(iri) {
  const rows = await ask("tree", { thing: iri, up: true, depth: 2, limit: 100 });
  let leftOut = Infinity;
  return rows.filter((/** @type {Row & {depth: number}} */ { depth, relation }) => {
    if (depth <= leftOut) leftOut = relation ? depth : Infinity;
    return leftOut === Infinity;
  });
}

/**
 * The IRIs from a top class down to a class.
 * @param {string} iri
 */
async function pathTo(iri) {
  /** @type {{iri: string, depth: number}[]} */
  const rows = await ask("tree", { thing: iri, up: true, limit: DEEPEST });
  const end = rows.findIndex((row, index) => row.depth !== index);
  return rows.slice(0, end < 0 ? undefined : end).map((row) => row.iri).reverse();
}

/**
 * Opens the tree down to a class, and marks it, as far as it is on the first pages.
 * @param {string} iri
 */
export async function reveal(iri) {
  revealing = iri;
  await ready;
  const tree = byId("tree");
  const find = (/** @type {string} */ wanted) => {
    const selector = `[data-iri="${CSS.escape(wanted)}"]`;
    return tree.querySelector(`${selector}:focus`) ?? tree.querySelector(`${selector}:not([aria-expanded=false] *)`);
  };
  for (const ancestor of find(iri) ? [] : (await pathTo(iri).catch(() => [])).slice(0, -1)) {
    const element = find(ancestor);
    if (element) await actions.get(element)?.open?.();
  }
  if (revealing !== iri) return; // The reader has moved on.
  tree.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
  const element = find(iri);
  if (!element) return;
  element.ariaSelected = "true";
  makeCurrent(element);
  element.firstElementChild?.scrollIntoView({ block: "nearest" });
}
