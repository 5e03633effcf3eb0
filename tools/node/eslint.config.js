import js from "@eslint/js";
import globals from "globals";

// Text from the data must stay text.
const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property }));

export default [
  { ignores: ["build/"] },
  js.configs.recommended,
  { files: ["tools/node/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["tools/rdl/web/**"],
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: "error", "no-restricted-properties": ["error", ...markup] },
  },
];
