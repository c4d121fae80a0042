// Where our trees differ from Julia's, and in what way.
import { Unsupported } from "../../shared/src/julia/runtime/signals";
import { ParseError, parseStatement } from "../../shared/src/julia/syntax";
import { treeText } from "./tree-text";

function* ourStatements(text) {
  for (let offset = 0; ;) {
    try {
      const { value, end } = parseStatement(text, offset);
      if (value === undefined) return;
      yield { source: text.length < 200 ? text : text.slice(offset, end), ours: treeText(value) };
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
  return error.juliaText !== undefined && error.juliaText !== `syntax: ${message}` ? "message" : undefined;
}

/** `recorded` has for each text the trees of its statements, as Julia gave them. */
export function differencesFrom(recorded, texts) {
  const differences = [];
  let statements = 0;
  recorded.forEach((trees, index) => {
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
