// Answers queries with Oxigraph. Reads {trig, queries} as JSON, and writes a list of results.
import { webcrypto } from "node:crypto";
import { readFileSync } from "node:fs";
import oxigraph from "oxigraph";

globalThis.crypto ??= webcrypto; // Debian's Node.js 18 lacks it.

const { trig, queries } = JSON.parse(readFileSync(0, "utf8"));
const store = new oxigraph.Store();
store.load(trig, { format: "application/trig" });
console.log(JSON.stringify(queries.map((query) => store.query(query, { results_format: "json" }))));
