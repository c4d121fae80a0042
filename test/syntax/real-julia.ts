// The comparison of our parser with that of a real Julia.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTargetVersion } from "../../shared/src/julia/runtime/version-table";
import { differencesFrom } from "./differences";

export function runJulia(julia, args, input = "") {
  return execFileSync(julia, ["--startup-file=no", ...args], { input, encoding: "utf8", maxBuffer: 2 ** 30 });
}

export function targetJulia(julia) {
  const [major, minor] = runJulia(julia, ["--version"]).match(/\d+/g).map(Number);
  setTargetVersion({ major, minor });
}

export function juliaSources(julia) {
  const root = join(runJulia(julia, ["-e", "print(Sys.BINDIR)"]), "../share/julia");
  return ["base", "stdlib"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((path) => path.endsWith(".jl") && statSync(join(root, folder, path)).isFile())
      .map((path) => readFileSync(join(root, folder, path), "utf8")),
  );
}

export function juliaTrees(julia, texts) {
  const lines = runJulia(julia, [join(__dirname, "../tools/trees.jl")], texts.join("\0")).split("\n");
  return texts.map((_, index) => (lines[index] === "" ? [] : lines[index].split("\t")));
}

export const compareTrees = (julia, texts) => differencesFrom(juliaTrees(julia, texts), texts);
