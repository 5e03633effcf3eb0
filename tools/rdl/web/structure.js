// What the members of a class are made of, are parts of, and are connected to.

import { page } from "./api.js";
import { card, table, thingLink } from "./dom.js";

/** @typedef {import("./api.js").Thing & {number?: string, note?: string | null}} Row */

const MOST_ROWS = 200;

/**
 * @param {string} title
 * @param {string} command
 * @param {import("./api.js").Parameters} parameters
 */
async function structureCard(title, command, parameters) {
  /** @type {{rows: Row[], more: boolean}} */
  const { rows, more } = await page(command, { ...parameters, limit: MOST_ROWS });
  return rows.length > 0 && card(more ? `${title}: the first ${MOST_ROWS}` : title,
    table([], rows.map((row) => [thingLink(row), row.number ?? "", row.note ?? ""])));
}

/** @param {string} thing The IRI of a class. */
export function structureCards(thing) {
  return Promise.all([
    structureCard("Parts", "parts", { thing, direct: true }),
    structureCard("Part of", "wholes", { thing, direct: true }),
    structureCard("Connected to", "connected", { thing }),
  ]);
}
