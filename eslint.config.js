import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/", "results/"] },
  js.configs.recommended,
  { rules: { curly: "error", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { ignores: ["jobs/*/src/main/resources/**"], languageOptions: { globals: globals.node } },
  {
    files: ["jobs/*/src/main/resources/**/*.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
    rules: {
      // A page's scripts share one scope, which only tsc sees whole.
      "no-undef": "off",
      "no-unused-vars": ["error", { vars: "local" }],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Ids and messages must stay text.",
        })),
      ],
    },
  },
];
