// The comparison of our parser with that of a real Julia.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Unsupported } from "../../shared/src/julia/runtime/signals";
import { setTargetVersion } from "../../shared/src/julia/runtime/version-table";
import { ParseError, parseStatement } from "../../shared/src/julia/syntax";
import { treeText } from "./tree-text";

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
      .filter((path) => path.endsWith(".jl"))
      .map((path) => readFileSync(join(root, folder, path), "utf8")),
  );
}

export function juliaTrees(julia, texts) {
  const lines = runJulia(julia, [join(__dirname, "../tools/trees.jl")], texts.join("\0")).split("\n");
  return texts.map((_, index) => (lines[index] === "" ? [] : lines[index].split("\t")));
}

function* ourStatements(text) {
  for (let offset = 0; ;) {
    try {
      const { value, end } = parseStatement(text, offset);
      if (value === undefined) return;
      yield { source: text.slice(offset, end), ours: treeText(value) };
      offset = end;
    } catch (error) {
      if (!(error instanceof ParseError || error instanceof Unsupported)) throw error;
      return yield { source: text.slice(offset), ours: `ERROR ${error.message ?? error.reason}`, error };
    }
  }
}

function kindOfDifference({ ours, error }, theirs) {
  if (!error) {
    const withoutLines = (tree) => tree.replace(/ #\d+/g, "");
    return ours === theirs ? undefined : withoutLines(ours) === withoutLines(theirs) ? "line nodes" : "misread";
  }
  if (!theirs.startsWith("ERROR ")) return "refused";
  const message = theirs.slice(6).replace(/\\(\w+);/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  if (error.juliaText !== undefined && error.juliaText !== `syntax: ${message}`) return "message";
  return error instanceof ParseError && error.incomplete !== message.startsWith("incomplete")
    ? "incomplete"
    : undefined;
}

export function compareTrees(julia, texts) {
  const differences = [];
  let statements = 0;
  juliaTrees(julia, texts).forEach((trees, index) => {
    const found = [...ourStatements(texts[index])];
    for (let position = 0; position < Math.max(trees.length, found.length); position++) {
      const statement = found[position] ?? { source: texts[index], ours: "" };
      const theirs = trees[position] ?? "";
      const kind = kindOfDifference(statement, theirs);
      statements++;
      if (kind) differences.push({ kind, theirs, ...statement });
      if (kind && kind !== "line nodes") break;
    }
  });
  return { statements, differences };
}
