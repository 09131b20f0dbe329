import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  { ignores: ["dist", "target", "test-results", "npm/wasm"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  // The type checker knows the browser's names, and reports undefined ones.
  { files: ["**/*.js"], rules: { "no-undef": "off" } },
];
