import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/", "results/"] },
  js.configs.recommended,
  { rules: { curly: "error", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { ignores: ["jobs/*/src/main/resources/**"], languageOptions: { globals: globals.node } },
];
