import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  // The type checker knows the browser's names, and reports undefined ones.
  { files: ["static/*.js"], rules: { "no-undef": "off" } },
];
