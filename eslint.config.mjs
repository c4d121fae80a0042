import { builtinModules } from "node:module";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { noImportCycles } from "./test/tools/import-cycles.mjs";

const folders = (...names) => ({
  regex: `\\.\\./(?:src/)?(${names.join("|")})(/|$)`,
  message: "Imports point one way.",
});
const platform = { regex: `^(node:|vscode|(${builtinModules.join("|")})$)`, message: "shared/ is pure: use the host." };
const lsp = { regex: "^vscode", message: "Only lsp/ knows the protocol." };
const forbid = (files, ...patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });
const engineLayer = (folder, ...above) =>
  forbid([`shared/src/julia/${folder}/**`], platform, folders("client", "server", "doctest", ...above));

export default typescript.config(
  { ignores: ["dist", "**/node_modules", ".vscode-test", ".cache"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }],
    },
  },
  { files: ["test/**"], languageOptions: { globals: { ...globals.mocha, ...globals.browser } } },
  forbid(["client/**"], folders("server")),
  forbid(["server/**"], folders("client")),
  forbid(["server/src/{check,engines,table}/**"], lsp, folders("client", "lsp", "cli")),
  forbid(["shared/**"], platform, folders("client", "server")),
  forbid(["shared/src/{doctest,table}/**"], platform, folders("client", "server", "julia")),
  forbid(["shared/src/syntax/**"], platform, { regex: "^\\.\\./", message: "The front end is below all its users." }),
  engineLayer("runtime", "syntax", "compile", "registry", "show", "base", "packages"),
  engineLayer("syntax", "compile", "registry", "show", "base", "packages"),
  engineLayer("compile", "registry", "show", "base", "packages"),
  engineLayer("registry", "show", "base", "packages"),
  engineLayer("show", "compile", "base", "packages"),
  engineLayer("base", "compile", "packages"),
  engineLayer("prelude", "compile", "show", "base", "packages"),
  engineLayer("packages", "compile"),
  {
    files: ["shared/src/julia/{registry,show,base,prelude,packages,session}/**"],
    plugins: { local: { rules: { "no-import-cycles": noImportCycles } } },
    rules: { "local/no-import-cycles": "error" },
  },
);
