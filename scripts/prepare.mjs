// The build that npm runs after an install. For `npm install --global` of a git URL, which is how pre-commit installs
// a hook, npm runs it without having installed the build's tools.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("node_modules/esbuild")) {
  const install = ["ci", "--global=false", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, [process.env.npm_execpath, ...install], { stdio: ["ignore", 2, 2] });
}
await import("../esbuild.mjs");
