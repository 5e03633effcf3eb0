// The page of one thing.

import { apiUrl, ask, page } from "./api.js";
import { axiomsCard } from "./axioms.js";
import { diagram } from "./diagram.js";
import { card, fillLater, html, nameOf, numeral, outsideLink, plannedBadge, problem, table, thingLink, thingUrl } from "./dom.js";
import { amountRow, limitFor } from "./gauge.js";
import { membersCard } from "./members.js";
import { expectedCard, formCard } from "./properties.js";
import { relatedCard } from "./related.js";
import { searchResults } from "./search.js";
import { structureCards } from "./structure.js";
import { timeline } from "./timeline.js";
import { reveal, superclassesOf } from "./tree.js";

/** @typedef {import("./api.js").Thing} Thing */
/** @typedef {import("./gauge.js").Amount} Amount */
/** @typedef {{interest: Thing, stage: Thing | null, interested: Thing | null}} Stage */
/** @typedef {{text: string, language: string | null}} Text */
/**
 * @typedef {{predicate: Thing, object: (Thing & {properties?: Statement[]}) | null, value: string | null,
 *   related?: boolean, axiom?: boolean, expectation?: boolean}} Statement
 */
/**
 * @typedef {Thing & {definition: string | null, status: string | null, why_deleted: string | null,
 *   labels: Text[], synonyms: Text[], identifiers: Text[], definitions: Text[], comments: Text[],
 *   same_as: Thing[], entity_types: Thing[], stages: Stage[],
 *   counterparts: (Thing & {library: string, match: string})[],
 *   types: Thing[], superclasses: Thing[], subclasses: Thing[], subclass_count: number,
 *   instance_count: number, limits: Amount[], properties: Statement[], origin: string[],
 *   expected: import("./properties.js").Counts | null, form: import("./properties.js").Form | null,
 *   axioms: import("./axioms.js").Axiom[],
 *   related: import("./related.js").Relationship[], related_counts: Record<string, number>}} Shown
 */

const PAGE = 60;
const MOST_REFERENCES = 40;
const MOST_AMOUNTS = 25;
const MOST_VALUES = 500;
const MOST_PERIODS = 200;

/**
 * Text in which each <NAME> that names something is a link.
 * @param {string} definition
 */
async function withReferences(definition) {
  return Promise.all(definition.split(/(<[^<>]{1,120}>)/).map(async (part, index) => {
    if (index % 2 === 0 || index > 2 * MOST_REFERENCES) return part;
    const name = part.slice(1, -1).trim();
    /** @type {Thing[]} */
    const found = await ask("search", { text: name, limit: 8 }).catch(() => []);
    const thing = found.find(({ label }) => label === name) ??
      found.find(({ label }) => label?.toLowerCase() === name.toLowerCase());
    if (thing) return html("a", { href: thingUrl(thing.iri) }, name);
    return /^[A-Z][a-z]+([A-Z][a-z]+)+$/.test(name) ? html("a", { href: thingUrl(`dm:${name}`) }, name) : part;
  }));
}

/** @param {Thing[]} things */
const chips = (things) => html("ul", { class: "chips" }, things.map((thing) => html("li", {}, thingLink(thing), thing.planned && " ", plannedBadge(thing))));

/** @param {Record<string, import("./dom.js").Child[]>} rows Those that are empty are left out. */
function facts(rows) {
  const given = Object.entries(rows).filter(([, cells]) => cells.length);
  return given.length > 0 &&
    html("dl", { class: "facts" }, given.flatMap(([name, cells]) => [html("dt", {}, name), html("dd", {}, cells)]));
}

/**
 * What a command lists, a page at a time; or no elements if that is nothing.
 * @param {string} command
 * @param {import("./api.js").Parameters} parameters
 */
async function pagedList(command, parameters) {
  const list = chips([]);
  const button = html("button", { type: "button", click: () => more().catch((error) => list.after(problem(error))) }, "Show more");
  async function more() {
    const offset = list.children.length;
    const next = await page(command, { ...parameters, offset, limit: PAGE });
    if (list.children.length !== offset) return; // A double click asked for this page twice.
    const added = [...chips(next.rows).children];
    added.forEach((chip, index) => next.rows[index].direction && chip.append(` (${next.rows[index].direction})`));
    added.forEach((chip, index) => next.rows[index].dates && chip.append(` (${next.rows[index].dates})`));
    list.append(...added);
    button.hidden = !next.more;
  }
  await more();
  return list.children.length ? [list, button] : [];
}

/**
 * @param {string} title
 * @param {string} command
 * @param {import("./api.js").Parameters} parameters
 */
async function listCard(title, command, parameters) {
  const count = await ask(command, { ...parameters, count: true });
  return count > 0 && card([title, html("span", { class: "count" }, numeral(count))], await pagedList(command, parameters));
}

/**
 * @param {Shown} thing
 * @param {boolean} isClass
 */
function heading(thing, isClass) {
  const file = nameOf(thing).replace(/[^\p{L}\p{N}]+/gu, "-");
  /** @type {(text: string, href: string, suffix: string) => HTMLElement} */
  const download = (text, href, suffix) => html("a", { class: "button", href, download: file + suffix }, text);
  return html("div", { class: "heading" },
    html("div", {},
      html("h1", {}, nameOf(thing)),
      html("p", {}, thing.retired && html("span", { class: "badge error" }, "retired"), plannedBadge(thing),
        thing.status && html("span", { class: "badge" }, thing.status),
        thing.entity_types.map((type) => html("span", { class: "badge" }, thingLink(type))))),
    html("div", { class: "actions" },
      download("Turtle", apiUrl("turtle", { thing: thing.iri }), ".ttl"),
      isClass && download("Branch as Turtle", apiUrl("export", { under: thing.iri }), "-branch.ttl")));
}

/** @param {Shown} thing */
function about(thing) {
  const texts = (/** @type {Text[]} */ all) => all.flatMap(({ text, language }, index) =>
    [index > 0 && " · ", html("span", { lang: language }, text), language && html("sup", {}, language)]);
  return card("About", facts({
    IRI: [html("code", {}, outsideLink(thing.iri))],
    "Same as": thing.same_as.map(({ iri }) => html("div", {}, html("code", {}, outsideLink(iri)))),
    Labels: texts(thing.labels.length > 1 ? thing.labels : []),
    Synonyms: texts(thing.synonyms),
    Identifiers: texts(thing.identifiers),
    Notes: [...thing.definitions, ...thing.comments].filter(({ text }) => text !== thing.definition)
      .map((note) => html("div", {}, texts([note]))),
    Lifecycle: thing.stages.map(({ interest, stage, interested }) => html("div", {},
      stage ? thingLink(stage) : "Of interest",
      interested && [stage ? ", according to " : " to ", thingLink(interested)],
      interest.iri !== thing.iri && [": ", thingLink(interest)])),
    Counterparts: thing.counterparts.map((other) =>
      html("div", {}, thingLink(other), ` (${other.match} match in ${other.library})`)),
    "Member of": thing.types.length ? [chips(thing.types)] : [],
    "Retired because": thing.why_deleted ? [thing.why_deleted] : [],
    Origin: thing.origin.length ? [thing.origin.map((name) => (name === "default" ? "the default graph" : name)).join(", ")] : [],
  }));
}

/**
 * @param {Statement[]} statements
 * @returns {HTMLElement}
 */
function statementTable(statements) {
  /** @type {Map<string, Statement[]>} */
  const groups = new Map();
  for (const statement of statements) {
    const name = nameOf(statement.predicate);
    groups.set(name, [...(groups.get(name) ?? []), statement]);
  }
  return table([], [...groups].map(([name, group]) => [name, html("div", { class: "objects" }, group.map(({ object, value }) =>
    (object?.properties ? statementTable(object.properties) : html("span", {}, object ? thingLink(object) : value))))]));
}

/**
 * @param {string} iri
 * @param {string} at
 */
async function valuesCard(iri, at) {
  /** @type {{rows: Amount[], more: boolean}} */
  const { rows: values, more } = await page("values", { thing: iri, at, limit: MOST_VALUES });
  // A tag from a wide list has hundreds of values, and few of them have limits to ask for.
  /** @type {Amount[]} */
  const limits = values.length ? await ask("ranges", { thing: iri, at, member: true }) : [];
  const limited = new Set(limits.map(({ property }) => property));
  const rows = await Promise.all(values.map(async (value) =>
    amountRow(value, value, limited.has(value.property) ? await limitFor(iri, value, at) : undefined)));
  return rows.length > 0 && card([more ? `The first ${MOST_VALUES} values` : "Values", at && ` on ${at}`], rows);
}

/** @param {string} iri Of a kind of property. */
async function possessorsCard(iri) {
  const { rows, more } = await page("select", { thing: iri, limit: MOST_AMOUNTS }).catch(() => ({ rows: [], more: false }));
  const drawn = await Promise.all(rows.map(async (/** @type {Amount} */ value) =>
    amountRow(value, value, await limitFor(value.iri, value, ""))));
  return drawn.length > 0 && card(more ? `The first ${MOST_AMOUNTS} values` : "Values", drawn);
}

/**
 * What depends on the date.
 * @param {string} iri
 * @param {string} at
 */
async function stateAt(iri, at) {
  const near = { thing: iri, at, direct: true };
  /** @type {Thing[]} */
  const types = at ? await ask("types", near) : [];
  const classes = types.filter(({ prefixed }) => !prefixed?.startsWith("dm:"));
  const rows = facts({
    Installation: at ? await pagedList("installed", { thing: iri, at }) : [],
    Classes: classes.length ? [chips(classes)] : [],
    "Part of": await pagedList("wholes", near),
    Parts: await pagedList("parts", near),
    Trace: await pagedList("trace", { thing: near.thing }),
    "Connected to": await pagedList("connected", near),
  });
  return [rows && card(at ? `On ${at}` : "In the plant", rows), await valuesCard(iri, at)];
}

/**
 * @param {Shown} thing
 * @param {string} at
 */
async function individualCards(thing, at) {
  const { rows: periods, more } = await page("history", { thing: thing.iri, limit: MOST_PERIODS });
  const state = html("div", { id: "state" }, await stateAt(thing.iri, at));
  if (!periods.length) return [state];
  const date = html("input", { id: "at", type: "date", value: at.slice(0, 10) });
  date.addEventListener("change", () => choose(date.value));
  const { element, mark } = timeline(periods, choose);
  /** @param {string} day */
  function choose(day) {
    if (date.value !== day) date.value = day;
    history.replaceState(null, "", thingUrl(thing.iri, day));
    mark(day);
    fillLater(state, stateAt(thing.iri, day));
  }
  mark(at);
  const controls = html("div", { class: "controls" }, html("label", {}, "As it was on ", date),
    html("button", { type: "button", click: () => choose(new Date().toISOString().slice(0, 10)) }, "Today"),
    html("button", { type: "button", click: () => choose("") }, "Any time"));
  return [card(more ? `History: the first ${MOST_PERIODS} periods` : "History", controls, element), state];
}

/** @param {Shown} thing */
async function classCards(thing) {
  const { iri } = thing;
  const [above, subclasses, members, possessors, structure] = await Promise.all([
    superclassesOf(iri),
    listCard("Subclasses", "subs", { thing: iri, direct: true }),
    listCard("Members", "instances", { thing: iri }),
    possessorsCard(iri),
    structureCards(iri),
  ]);
  // What lies below a property without a name is only the nodes of its values and limits.
  const hasBelow = !possessors || thing.subclasses.some(({ label }) => label);
  const count = hasBelow ? thing.subclass_count : 0;
  return [
    (above.length > 1 || count > 0) && card("Hierarchy", diagram(thing, above, thing.subclasses, count)),
    thing.limits.length > 0 && card("Limits", thing.limits.map((limit) => amountRow(limit, undefined, limit))),
    ...structure,
    possessors,
    html("div", { class: "columns" }, hasBelow && subclasses, !possessors && members),
    !possessors && await membersCard(thing),
  ];
}

/** @param {Shown} thing */
async function isAClass(thing) {
  if (thing.superclasses.length || thing.subclass_count || thing.instance_count) return true;
  /** @type {Thing[]} */
  const types = await ask("types", { thing: thing.iri });
  return !types.length || types.some(({ prefixed }) => prefixed === "dm:Class");
}

/**
 * @param {string} name
 * @param {string} at
 * @returns {Promise<import("./dom.js").Child[]>}
 */
export async function thingPage(name, at) {
  /** @type {Shown | Error} */
  const thing = await ask("show", { thing: name, limit: 10 }).catch((error) => error);
  if (thing instanceof Error) return [html("h1", {}, name), problem(thing), await searchResults(name)];
  const isClass = await isAClass(thing);
  const [definition, expected, cards] = await Promise.all([
    withReferences(thing.definition ?? ""),
    expectedCard(thing.iri, thing.expected),
    isClass ? classCards(thing) : individualCards(thing, at),
  ]);
  const isConcept = thing.types.some(({ iri }) => iri.startsWith("http://www.w3.org/2004/02/skos/core#Concept"));
  reveal(isClass || isConcept ? thing.iri : (thing.types[0] ?? thing).iri);
  const others = thing.properties.filter(({ related, axiom, expectation }) => !related && !axiom && !expectation);
  return [
    heading(thing, isClass),
    thing.definition && html("p", { class: "lead definition" }, definition),
    axiomsCard(thing.axioms),
    formCard(thing.form),
    ...cards,
    expected,
    relatedCard(thing),
    about(thing),
    others.length > 0 && card("Other statements", statementTable(others)),
  ];
}
