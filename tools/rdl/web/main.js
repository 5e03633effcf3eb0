// Routing. The part of the address after # says what to show, so every page can be shared.

import { byId, fillLater } from "./dom.js";
import { findingsPage } from "./findings.js";
import { homePage } from "./home.js";
import { missingPage } from "./missing.js";
import { queryPage } from "./query.js";
import { searchPage, startSearch } from "./search.js";
import { thingPage } from "./thing.js";
import { startTree } from "./tree.js";
import { unreadPage } from "./unread.js";

/** @param {boolean} open */
function showTree(open) {
  document.body.classList.toggle("browsing", open);
  byId("toggle").setAttribute("aria-expanded", `${open}`);
}

async function currentPage() {
  const [, name, argument, query] = /^#?\/?([^/?]*)\/?([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  const parameters = new URLSearchParams(query);
  const text = decodeURIComponent(argument);
  for (const link of document.querySelectorAll("nav a"))
    link.ariaCurrent = link.getAttribute("href") === `#/${name}` ? "page" : null;
  if (name === "thing") return thingPage(text, parameters.get("at") ?? "");
  if (name === "search") return searchPage(text);
  if (name === "findings") return findingsPage(parameters);
  if (name === "missing") return missingPage(parameters);
  if (name === "unread") return unreadPage();
  return name === "query" ? queryPage(parameters) : homePage();
}

function route() {
  const page = byId("page");
  const { hash } = location;
  const content = currentPage();
  showTree(false);
  fillLater(page, content);
  content.catch(() => null).then(() => setTimeout(() => {
    if (location.hash !== hash) return;
    const title = page.querySelector("h1")?.textContent;
    document.title = title ? `${title} · rdlstore` : "rdlstore";
    page.scrollTo(0, 0);
    // Someone who walks the tree or types stays where they are.
    const focused = document.activeElement;
    if (hash && (focused === document.body || !focused?.checkVisibility())) page.focus();
  }));
}

byId("toggle").addEventListener("click", () => showTree(!document.body.classList.contains("browsing")));
for (const link of document.querySelectorAll("header a")) link.addEventListener("click", () => showTree(false));
byId("skip").addEventListener("click", () => byId("page").focus());
addEventListener("hashchange", route);
startSearch();
startTree();
route();
