import { cpSync, existsSync } from "node:fs";
import { build } from "esbuild";

/** Runs every library topic once, now, so that a check loads only those that it names. */
async function libraryCatalogue() {
  const contents = 'export { library } from "./shared/src/julia/session/library";';
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "cjs",
    write: false,
  });
  const module = {};
  new Function("module", outputFiles[0].text)(module);
  return JSON.stringify(module.exports.library().catalogue);
}

const present = (entries) => Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));
const common = { bundle: true, outdir: "dist", logLevel: "warning" };

await Promise.all([
  build({
    ...common,
    platform: "node",
    target: "node20",
    format: "cjs",
    external: ["vscode"],
    define: { BUILT_CATALOGUE: JSON.stringify(await libraryCatalogue()) },
    entryPoints: present({
      jldoctest: "server/src/cli/main.ts",
      server: "server/src/lsp/main.ts",
      worker: "server/src/engines/embedded/worker.ts",
      "table-worker": "server/src/table/worker.ts",
      extension: "client/src/extension.ts",
    }),
  }),
  build({
    ...common,
    platform: "browser",
    target: "es2022",
    minify: true,
    entryPoints: present({ preview: "client/src/preview/webview/main.ts" }),
  }),
]);
if (existsSync("server/src/engines/julia/driver"))
  cpSync("server/src/engines/julia/driver", "dist/driver", { recursive: true });
