import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/", "build-*/"] },
  js.configs.recommended,
  { files: ["compiler/**", "firmware/**"], languageOptions: { globals: globals.browser } },
  { files: ["firmware/console/**"], languageOptions: { sourceType: "script" } },
  {
    files: ["tests/**", "bench/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
