// The server's JSON. Its addresses are relative, so the browser works under any path of a proxy.

/** @typedef {{iri: string, label: string | null, prefixed: string | null, retired?: boolean,
 *   planned?: boolean}} Thing */
/** @typedef {Record<string, string | number | boolean | null | undefined>} Parameters */

/** @param {Parameters} parameters Those that are empty are left out. */
export function queryString(parameters) {
  const given = Object.entries(parameters).filter(([, value]) => value || value === 0);
  return given.length ? `?${new URLSearchParams(given.map(([name, value]) => [name, `${value}`]))}` : "";
}

/**
 * @param {string} command
 * @param {Parameters} parameters
 */
export function apiUrl(command, parameters) {
  return `api/${command}${queryString(parameters)}`;
}

/**
 * One page of a command's rows, and whether there are more.
 * @param {string} command
 * @param {Parameters} parameters
 * @returns {Promise<{rows: any, more: boolean}>}
 */
export async function page(command, parameters) {
  const response = await fetch(apiUrl(command, parameters));
  const isJson = response.headers.get("Content-Type")?.startsWith("application/json");
  const rows = isJson ? await response.json() : {};
  if (!response.ok) throw new Error(rows.error ?? `The server answered ${response.status}.`);
  return { rows, more: response.headers.has("Link") };
}

/**
 * @param {string} command
 * @param {Parameters} [parameters]
 */
export async function ask(command, parameters = {}) {
  return (await page(command, parameters)).rows;
}

/**
 * The rows of all its pages, up to about `most`.
 * @param {string} command
 * @param {Parameters} parameters
 * @param {number} most
 */
export async function askAll(command, parameters, most) {
  const all = [];
  for (let more = true; more && all.length < most; ) {
    const next = await page(command, { ...parameters, offset: all.length });
    all.push(...next.rows);
    more = next.more;
  }
  return all;
}
