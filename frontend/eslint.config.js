import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

const message = "Names come from users and must stay text.";

export default defineConfig(js.configs.recommended, {
  files: ["src/**/*.ts"],
  extends: [typescript.configs.strict, typescript.configs.stylistic],
  rules: {
    "no-restricted-imports": ["error", { patterns: [{ group: ["lit/**/unsafe-*"], message }] }],
    "no-restricted-properties": [
      "error",
      ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
        property,
        message,
      })),
    ],
  },
});
