// Piracy in all of a package's source. Patterns find the places that may matter and drop those that plainly do not. The
// parser reads just the rest, and the lexer tells whether what it finds is code or lies in a comment or a string.
import { parseFirstSignature, parseFirstStatement } from "../../syntax/recovery";
import { sym } from "../../syntax/tree";
import { literally } from "../reading/julia-code";
import { Facts } from "../reading/julia-facts";
import { type Alias, type Aliases, aliasesMadeBy } from "../reading/julia-names";
import type { CodeFile, PackageCode } from "./package-code";
import { areBuiltIn, BUILT_IN_TYPE, MAY_EXTEND_BASE, piratedBy } from "./piracy";

/** An import with the lines that continue it, or a constant with the first word of its value. */
const MAY_MAKE_ALIAS =
  /\b(import|using)\s+(?:[\w.]+\s*,\s*){0,99}Base\b((?:[^\n#]*[,:](?:\s|#.*\n)*\n)*.*)|\bconst +(\S+?) *=\s*([A-Z]\w*)/g;
const EVALUATES_IN_BASE = /@eval[ (]+Base[\s,]/;
/** What may come before the name of a method, if it is not qualified. */
const STATEMENT_START = String.raw`(?:^|;|:\(|begin|quote|@[\w.]+\(?)[ \t]*`;
/** `(a::A) + (b::B) = …` */
const INFIX = String.raw`^[ \t]*(?=\(?\w*::[\w.{}, ]+\)? +[^\s\w=#].* = )`;
const MAX_SIGNATURE_LENGTH = 4000;

/** The functions of Base to which a package adds a method for built-in types alone. */
export function piratedByPackage({ files }: PackageCode): string[] {
  if (!files.some(({ text }) => MAY_EXTEND_BASE.test(text))) return [];
  const table = new AliasTable(files);
  const heads = headsOf([...table.mayTakeMethods]);
  const pirated = new Set<string>();
  for (const file of files) {
    const { text } = file;
    for (const { 0: whole, 1: keyword = "", 2: callee = "", index } of text.matchAll(heads)) {
      const end = index + whole.length;
      if (callee && isPlainlyNoPiracy(text, end, keyword !== "", table)) continue;
      const start = end - callee.length - keyword.length;
      const signature = parseFirstSignature(text.slice(start, start + MAX_SIGNATURE_LENGTH));
      if (!signature || !piratedBy({ signature }, table.asWritten)) continue;
      const name = piratedBy({ signature }, table.inCode);
      if (name && !pirated.has(name) && file.isCode(start)) pirated.add(name);
    }
    for (const method of EVALUATES_IN_BASE.test(text) ? new Facts([text]).methods : []) {
      const name = method.module && piratedBy(method, table.inCode);
      if (name) pirated.add(name);
    }
  }
  return [...pirated];
}

/** Captures `function`, and the name of a method up to its opening bracket. */
function headsOf(imported: readonly string[]): RegExp {
  const names = imported.map((name) => literally(name).source);
  const modules = `(?:${["Base", ...names.filter((name) => /^[A-Z]/.test(name))].join("|")})\\.`;
  const qualified = String.raw`${modules}(?:[^\s(){]{0,99}\([^\s()]{1,9}\)|[^\s(){]{1,99})`;
  const callee = String.raw`\(?(?:${[qualified, ...names].join("|")})\)?(?:\{.{0,200}?\})?\(`;
  return new RegExp(String.raw`(?:(function\s+)|${STATEMENT_START}|(?=${modules}))(${callee})|${INFIX}`, "gm");
}

/** A statement that may give a name to something of Base's. */
interface Place {
  readonly file: CodeFile;
  readonly offset: number;
  aliases?: readonly Alias[];
}

/** The names that a package gives to the functions and types of Base. Its modules are not told apart. */
class AliasTable {
  readonly mayTakeMethods = new Set<string>();
  private readonly places = new Map<string, Set<Place>>();
  private readonly builtIn = new Map<string, boolean>();

  constructor(files: readonly CodeFile[]) {
    for (const file of files) {
      for (const { 1: keyword, 2: list, 3: constant, 4: value, index: offset } of file.text.matchAll(MAY_MAKE_ALIAS)) {
        if (constant && value !== "Base" && !BUILT_IN_TYPE.test(value)) continue;
        const place = { file, offset };
        for (const name of constant ? [constant] : (list.match(/[^\s,.:()#]+|(?<=\():(?=\))/g) ?? [])) {
          this.places.set(name, (this.places.get(name) ?? new Set<Place>()).add(place));
          if (keyword === "import" || value === "Base" || list?.includes(" as ")) this.mayTakeMethods.add(name);
        }
      }
    }
  }

  readonly inCode: Aliases = (name) => this.find(name, ({ file, offset }) => file.isCode(offset));

  /** Spares the lexer where there is no choice, so it may give an alias that only a comment makes. */
  readonly asWritten: Aliases = (name) =>
    this.places.get(name)?.size === 1 ? this.find(name, () => true) : this.inCode(name);

  mayBeBuiltIn(type: string): boolean {
    const answer =
      this.builtIn.get(type) ?? (BUILT_IN_TYPE.test(type) || areBuiltIn([sym(type)], new Set(), this.asWritten));
    this.builtIn.set(type, answer);
    return answer;
  }

  private find(name: string, counts: (place: Place) => boolean): Alias | undefined {
    let found: Alias | undefined;
    for (const place of this.places.get(name) ?? []) {
      place.aliases ??= aliasesMadeBy(parseFirstStatement(place.file.text.slice(place.offset)) ?? null);
      found = place.aliases.find((alias) => alias.name === name && counts(place)) ?? found;
      if (found?.takesMethods) break;
    }
    return found;
  }
}

/** Brackets, plain strings, and what only the lexer can read. */
const IN_ARGUMENTS = /[()]|"(?:[^"$\\\n]|\\.|\$\w){0,200}"(?!")|["#'`]/g;
const CONTINUES_SIGNATURE = /[ \t]*(?:=(?![=>])|::|where\b|#=)/y;
/** The rest of the line, up to an `=`. */
const CLAUSE = /[^=\n]{0,500}/y;
const TYPE_NAME = /(?:::|<:|\{) *(?:Base\.|Core\.)?([A-Za-z]\w*)(?![\w\u0080-\uffff])/g;
const TYPE_VARIABLE = /(?:\bwhere\s*\{?|,|<:(?= *\w+ *<:))\s*(\w+)/g;

/** Spares parsing nearly every call and method: a package's methods are mostly for its own types. `at` follows the bracket. */
function isPlainlyNoPiracy(text: string, at: number, hasKeyword: boolean, table: AliasTable): boolean {
  const rest = text.slice(at, at + MAX_SIGNATURE_LENGTH);
  const end = endOfArguments(rest);
  if (end === undefined) return false;
  CLAUSE.lastIndex = CONTINUES_SIGNATURE.lastIndex = end;
  if (!hasKeyword && !CONTINUES_SIGNATURE.test(rest)) return true;
  const clause = CLAUSE.exec(rest)?.[0] ?? "";
  const [positional] = rest.slice(0, end).split(/[;="]/, 1);
  if (positional.includes("where") || /#|(?:where|[,{:])\s*$/.test(clause)) return false;
  const bounds = /\bwhere\b[^;]*/.exec(clause)?.[0] ?? "";
  const variables = bounds ? [...bounds.matchAll(TYPE_VARIABLE)].map(([, name]) => name) : [];
  const types = `${positional} ${bounds}`;
  TYPE_NAME.lastIndex = 0;
  for (let type = TYPE_NAME.exec(types); type; type = TYPE_NAME.exec(types)) {
    if (!variables.includes(type[1]) && !table.mayBeBuiltIn(type[1])) return true;
  }
  return false;
}

function endOfArguments(text: string): number | undefined {
  IN_ARGUMENTS.lastIndex = 0;
  for (let depth = 1; depth > 0;) {
    const mark = IN_ARGUMENTS.exec(text)?.[0];
    if (mark === "(" || mark === ")") depth += mark === "(" ? 1 : -1;
    else if (mark === undefined || mark.length === 1) return undefined;
  }
  return IN_ARGUMENTS.lastIndex;
}
