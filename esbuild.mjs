import { build } from "esbuild";

const common = { bundle: true, platform: "node", target: "node20", format: "cjs", logLevel: "warning" };

await build({ ...common, entryPoints: { jldoctest: "server/src/cli/main.ts" }, outdir: "dist" });
