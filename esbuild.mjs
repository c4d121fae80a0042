import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { thirdPartyNotices } from "./scripts/notices.mjs";

const common = { bundle: true, outdir: "dist", logLevel: "warning", metafile: true };
const forNode = {
  ...common,
  platform: "node",
  target: "node20",
  format: "cjs",
  minifyWhitespace: true,
  supported: { "dynamic-import": false },
};

const redirect = (filter, result) => ({
  name: "redirect",
  setup: ({ onResolve }) => onResolve({ filter }, () => result),
});

const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
/** V8 keeps such text in one byte for each character. */
const inAscii = (code) => code.replace(/[\u0080-\uffff]/g, escape);

/** Runs every library topic once, now, so that a check loads only those that it names. */
async function libraryCatalogue() {
  const stdin = { contents: 'export { library } from "./shared/src/julia/session/library";', resolveDir: "." };
  const { outputFiles } = await build({ stdin, bundle: true, format: "cjs", write: false, external: ["*.json"] });
  const module = {};
  new Function("module", outputFiles[0].text)(module);
  return inAscii(JSON.stringify(module.exports.library().catalogue));
}

/** In the form that server/src/engines/embedded/facts-file.ts searches. */
function indexFacts(release) {
  const table = JSON.parse(readFileSync(`shared/src/julia/runtime/facts/julia-${release}.json`, "utf8"));
  const lines = Object.entries(table).map(([path, entry]) => Buffer.from(`${path}\t${JSON.stringify(entry)}\n`));
  writeFileSync(`dist/facts-${release}.txt`, Buffer.concat(lines.sort(Buffer.compare)));
}

rmSync("dist", { recursive: true, force: true });

// In the form that server/src/launch/bundle.ts loads.
const forCodeCache = {
  ...forNode,
  banner: { js: "(function (module, exports, require, __filename, __dirname) {" },
  footer: { js: "})" },
  legalComments: "none",
};

// Its tables are half of a bundle's size, and few files need them.
const iconvApart = redirect(/^iconv-lite$/, { path: "./iconv.js", external: true });

const results = await Promise.all([
  build({
    ...forCodeCache,
    entryPoints: { cli: "server/src/cli/main.ts" },
    plugins: [iconvApart, redirect(/\/lsp\/main$/, { path: "./server.js", external: true })],
  }),
  build({
    ...forCodeCache,
    entryPoints: { engine: "shared/src/julia/index.ts" },
    // No stack trace of the interpreter is ever shown, and every check has to read it.
    minify: true,
    plugins: [redirect(/^\.\/store$/, { path: resolve("server/src/engines/embedded/facts-file.ts") })],
    define: { BUILT_CATALOGUE: JSON.stringify(await libraryCatalogue()) },
  }),
  build({
    ...forNode,
    entryPoints: {
      jldoctest: "server/src/launch/cli.ts",
      server: "server/src/lsp/main.ts",
      worker: "server/src/engines/embedded/worker.ts",
      "table-worker": "server/src/table/worker.ts",
      extension: "client/src/extension.ts",
    },
    external: ["vscode"],
    plugins: [iconvApart, redirect(/shared\/src\/julia$/, { path: resolve("server/src/launch/engine.ts") })],
  }),
  build({ ...forNode, entryPoints: { iconv: "iconv-lite" } }),
  build({ ...common, entryPoints: { preview: "client/src/preview/webview/main.ts" }, target: "es2022", minify: true }),
  build({ ...forNode, entryPoints: ["scripts/warm-up.ts"], outdir: ".cache" }),
]);

// esbuild escapes all that is not ASCII, except in regular expressions.
for (const file of ["dist/cli.js", "dist/engine.js"]) writeFileSync(file, inAscii(readFileSync(file, "utf8")));
["1.5", "1.10", "1.12"].forEach(indexFacts);
cpSync("server/src/engines/julia/driver", "dist/driver", { recursive: true });
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices(results.map(({ metafile }) => metafile)));
execFileSync(process.execPath, [".cache/warm-up.js"], { stdio: ["ignore", "ignore", "inherit"] });
