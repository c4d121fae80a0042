import { isBracket, type Token, tokenize } from "../../syntax/tokens";
import type { ModulePath } from "../loaded";
import type { Meta } from "../model";
import {
  argumentsOf,
  assignmentOf,
  closerOf,
  type Expression,
  isSelfContainedQuote,
  statementsOf,
  textOf,
} from "../reading/julia-expressions";
import { META_KEYS } from "../reading/options";
import { decodeString } from "../reading/string-literals";
import type { ModuleMeta } from "./module-meta";

/** One call of `makedocs` or `doctest` that runs doctests. */
export interface DoctestCall {
  /** The folder of its pages, relative to `docs/`; `false` for none, and `true` for one that we cannot tell. */
  readonly pages: string | boolean;
  /** With `pagesonly`: the strings of its script, one of which names each page that it tests. */
  readonly only?: readonly string[];
  /** Whose docstrings it tests, submodules included; `undefined` stands for any that the script computes. */
  readonly modules: readonly (ModulePath | undefined)[];
  /** Submodules that it leaves out. */
  readonly ignored?: readonly (ModulePath | undefined)[];
  /** `doctest` runs examples in a temporary folder, and `makedocs` in that of its script. */
  readonly name: string;
  /** No call of either comes before it in its script. */
  readonly isFirst: boolean;
}

/** What a script tells Documenter about doctests, as far as reading shows. */
export interface MakeScript {
  /** Whether it calls `makedocs` or `doctest` at all. */
  readonly usesDocumenter: boolean;
  /** Whether it has a part in the run of doctests: it may also call a helper such as `run_doctest`, or give a setup. */
  readonly takesPart: boolean;
  readonly calls: readonly DoctestCall[];
  readonly modules: readonly ModuleMeta[];
  readonly meta: Meta;
  readonly filters: readonly string[];
  /** The value of a variable, as written, if it is a quotation or filters that need nothing else of the script. */
  constant(name: string): string | undefined;
  /** It gives every block a setup or filters that only running it would reveal. */
  readonly unreadable: boolean;
}

const FUNCTIONS = ["setdocmeta!", "makedocs", "doctest"];
const DEFAULT_PAGES = "src";
const SHORTHAND_KEYWORDS =
  /^(doctestfilters|modules|checkdocs_ignored_modules|doctest|draft|pagesonly|meta|source|root|manual|recursive)$/;

/** Reads `docs/make.jl`, a test file or the like. Nothing in it is run. */
export function readMakeScript(code: string): MakeScript {
  return new ScriptReader(code).read();
}

interface Arguments {
  readonly positional: readonly Expression[];
  readonly keywords: ReadonlyMap<string, Expression>;
  readonly splatted: boolean;
}

function areLiterals(filters: Expression): boolean {
  return filters.every(({ kind, text, literal }) =>
    kind === "word" ? /^(Regex|Any|String)$/.test(text) : !literal?.interpolations.length,
  );
}

class ScriptReader {
  private readonly tokens: readonly Token[];
  private readonly calls: DoctestCall[] = [];
  private readonly modules: ModuleMeta[] = [];
  private readonly filters = new Set<string>();
  private meta: Meta = {};
  private usesDocumenter = false;
  private unreadable = false;

  constructor(private readonly code: string) {
    this.tokens = tokenize(code);
  }

  read(): MakeScript {
    const functions = this.namesOfFunctions();
    this.tokens.forEach(({ text }, index) => {
      const name = functions.get(text);
      if (name === undefined || this.tokens[index + 1]?.text !== "(") return;
      if (name === "setdocmeta!") this.readModuleMeta(this.argumentsAt(index + 1));
      else this.readCall(name, this.argumentsAt(index + 1));
    });
    const constant = (name: string) => this.constant(name);
    const { usesDocumenter, calls, modules, meta, unreadable } = this;
    const callsHelper = ({ text }: Token, at: number) =>
      this.tokens[at + 1]?.text === "(" && FUNCTIONS.some((name) => text.endsWith(name));
    const takesPart = usesDocumenter || modules.length > 0 || this.tokens.some(callsHelper);
    return { usesDocumenter, takesPart, calls, modules, meta, filters: [...this.filters], unreadable, constant };
  }

  /** Documenter's functions by what the script calls them, as after `using Documenter: doctest as d` or `d = doctest`. */
  private namesOfFunctions(): Map<string, string> {
    const { tokens } = this;
    const names = new Map(FUNCTIONS.map((name) => [name, name]));
    tokens.forEach(({ text, within }, at) => {
      if (!FUNCTIONS.includes(text) || isBracket(within)) return;
      let before = at - 1;
      while (tokens[before]?.text === ".") before -= 2;
      const next = tokens[at + 1]?.text ?? ";";
      const alias = next === "as" ? at + 2 : tokens[before]?.text === "=" && /^[;\n]$/.test(next) ? before - 1 : -1;
      if (tokens[alias]?.kind === "word") names.set(tokens[alias].text, text);
    });
    return names;
  }

  private constant(name: string): string | undefined {
    const use = this.tokens.find(({ text, within }) => text === name && !within);
    const value = use && this.resolve([use]);
    return value && (isSelfContainedQuote(value) || areLiterals(value)) ? textOf(this.code, value) : undefined;
  }

  private argumentsAt(open: number): Arguments {
    const keywords = new Map<string, Expression>();
    const positional: Expression[] = [];
    let splatted = false;
    for (const argument of argumentsOf(this.tokens.slice(open + 1, closerOf(this.tokens, open)))) {
      const keyword = assignmentOf(argument);
      const shorthand = argument.length === 1 && SHORTHAND_KEYWORDS.test(argument[0].text);
      if (keyword || shorthand) keywords.set(argument[0].text, this.resolve(keyword?.value ?? argument));
      else if (argument[argument.length - 1].text === "...") splatted = true;
      else positional.push(this.resolve(argument));
    }
    return { positional, keywords, splatted };
  }

  /** The value of a variable that is assigned once and never added to; any other expression stands for itself. */
  private resolve(expression: Expression): Expression {
    const [{ kind, text: name }] = expression;
    if (expression.length > 1 || kind !== "word") return expression;
    const { tokens } = this;
    const uses = [...tokens.keys()].filter((at) => tokens[at].text === name);
    const assigned = uses.filter((at) => tokens[at + 1]?.text === "=" && tokens[at].within?.opener !== "(");
    const changed = uses.some((at) => tokens[at - 1]?.text === "(" && /^(?!setdocmeta).*!$/.test(tokens[at - 2]?.text));
    if (assigned.length !== 1 || changed || tokens[assigned[0] - 1]?.text === "for") return expression;
    return assignmentOf(statementsOf(tokens.slice(assigned[0]))[0])?.value ?? expression;
  }

  /** Reads `A`, `A.B` and `Base.get_extension(A, :B)`. */
  private moduleOf(written: Expression | undefined): ModulePath | undefined {
    const expression = written ? this.resolve(written) : [];
    const words = expression.flatMap(({ kind, text }) => (kind === "word" ? text : []));
    if (words.includes("get_extension")) return words.slice(-1);
    const isDotted = expression.every(({ kind, text }, at) => (at % 2 === 0 ? kind === "word" : text === "."));
    const isBound = this.tokens.some(
      ({ text }, at) => /^(for|do)$/.test(text) && this.tokens[at + 1]?.text === words[0],
    );
    const path = words[0] === "Main" ? words.slice(1) : [...this.aliased(words[0]), ...words.slice(1)];
    return isDotted && !isBound && /^\p{Lu}/u.test(path[0] ?? "") ? path : undefined;
  }

  /** What a name stands for after `import A as B` or `const B = A`. */
  private aliased(name: string | undefined): string[] {
    const { tokens } = this;
    const renamed = tokens.findIndex(({ text }, at) => text === name && tokens[at - 1]?.text === "as");
    if (renamed > 1) return [tokens[renamed - 2].text];
    const use = tokens.find(({ text }) => text === name);
    return use ? this.resolve([use]).flatMap(({ text }) => (text === "." ? [] : text)) : [];
  }

  private modulesOf(list: Expression | undefined): DoctestCall["modules"] {
    if (!list) return [];
    const open = list[0].text === "Module" ? 1 : 0;
    if (list[open]?.text !== "[" || closerOf(list, open) !== list.length - 1) return [this.moduleOf(list)];
    return argumentsOf(list.slice(open + 1, -1)).map((item) => this.moduleOf(item));
  }

  private metaOf(key: Expression | undefined, written: Expression | undefined): Meta | undefined {
    const field = key?.length === 2 ? META_KEYS.get(key[1].text) : undefined;
    const value = written && this.resolve(written);
    const mustBeQuote = field === "setup" || field === "teardown";
    const isReadable = field && value && (!mustBeQuote || isSelfContainedQuote(value));
    return isReadable ? { [field]: textOf(this.code, value) } : undefined;
  }

  private readModuleMeta({ positional: [module, key, value], keywords, splatted }: Arguments): void {
    const recursive = splatted || (keywords.get("recursive")?.[0].text ?? "false") !== "false";
    this.modules.push({ module: this.moduleOf(module), recursive, meta: this.metaOf(key, value) });
  }

  private readCall(name: string, { positional, keywords, splatted }: Arguments): void {
    const call = { name, isFirst: !this.usesDocumenter };
    this.usesDocumenter = true;
    const is = (keyword: string, value: string) => keywords.get(keyword)?.every(({ text }) => text === value);
    if (is("doctest", "false") || is("draft", "true")) return;
    this.unreadable ||= splatted;
    this.readFilters(keywords.get("doctestfilters"));
    this.readDefaultMeta(keywords.get("meta"));
    const listed = splatted ? [undefined] : this.modulesOf(keywords.get("modules"));
    if (name === "makedocs") {
      const pages = keywords.has("root") || this.folderOf(keywords.get("source"));
      const ignored = this.modulesOf(keywords.get("checkdocs_ignored_modules"));
      const strings = () => this.tokens.flatMap(({ literal, text }) => (literal ? text : []));
      this.calls.push({
        ...call,
        pages,
        modules: listed,
        ignored,
        only: is("pagesonly", "true") ? strings() : undefined,
      });
    } else if (positional.length > 1 || keywords.has("modules") || keywords.has("source")) {
      // `doctest(source, modules)`, whose arguments may be variables of just those names.
      const modules = keywords.has("modules") ? listed : this.modulesOf(positional.at(-1));
      this.calls.push({ ...call, pages: positional[0]?.[0].text !== "nothing", modules });
    } else {
      const pages = !keywords.has("manual") || is("manual", "true") ? DEFAULT_PAGES : !is("manual", "false");
      this.calls.push({ ...call, pages, modules: [this.moduleOf(positional[0])] });
    }
  }

  private folderOf(source: Expression | undefined): string | true {
    if (!source) return DEFAULT_PAGES;
    const literal = source.length === 1 ? source[0].literal : undefined;
    return literal?.interpolations.length === 0 ? decodeString(this.code, literal).text : true;
  }

  private readFilters(filters: Expression | undefined): void {
    if (!filters) return;
    if (areLiterals(filters)) this.filters.add(textOf(this.code, filters));
    else this.unreadable = true;
  }

  /** `meta = Dict(:DocTestSetup => …, …)` */
  private readDefaultMeta(dictionary: Expression | undefined): void {
    if (!dictionary) return;
    const open = dictionary.findIndex((token) => token.text === "(");
    if (dictionary[0].text !== "Dict" || open < 0) this.unreadable = true;
    for (const [colon, key, , ...value] of open < 0 ? [] : argumentsOf(dictionary.slice(open + 1, -1))) {
      if (!META_KEYS.has(key?.text) || value.length === 0) continue;
      const meta = this.metaOf([colon, key], value);
      this.unreadable ||= !meta;
      this.meta = { ...this.meta, ...meta };
    }
  }
}
