import { cpSync, existsSync } from "node:fs";
import { build } from "esbuild";

const present = (entries) => Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));
const common = { bundle: true, outdir: "dist", logLevel: "warning" };

await Promise.all([
  build({
    ...common,
    platform: "node",
    target: "node20",
    format: "cjs",
    external: ["vscode"],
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
