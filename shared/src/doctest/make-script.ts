import type { Meta, ModuleMeta } from "./model";
import {
  argumentsOf,
  assignmentOf,
  closerOf,
  type Expression,
  isSelfContainedQuote,
  statementsOf,
  textOf,
} from "./reading/julia-expressions";
import { type Token, tokenize } from "./reading/julia-tokens";
import { META_KEYS } from "./reading/options";
import { decodeString } from "./reading/string-literals";

/** One call of `makedocs` or `doctest` that runs doctests. */
export interface DoctestCall {
  /** The folder of its pages, relative to `docs/`; `false` for none, and `true` for one that we cannot tell. */
  readonly pages: string | boolean;
  readonly docstrings: boolean;
}

/** What a script tells Documenter about doctests, as far as reading shows. */
export interface MakeScript {
  /** Whether it calls `makedocs` or `doctest` at all. */
  readonly usesDocumenter: boolean;
  readonly calls: readonly DoctestCall[];
  readonly modules: readonly ModuleMeta[];
  readonly meta: Meta;
  readonly filters: readonly string[];
  /** It has a setup or filters that only running it would reveal. */
  readonly unreadable: boolean;
}

const DEFAULT_PAGES = "src";

/** Reads `docs/make.jl`, a test file or the like. Nothing in it is run. */
export function readMakeScript(code: string): MakeScript {
  return new ScriptReader(code).read();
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
    this.tokens.forEach(({ kind, text }, index) => {
      const isCall = kind === "word" && this.tokens[index + 1]?.text === "(";
      if (!isCall || !/^(setdocmeta!|makedocs|doctest)$/.test(text)) return;
      const list = argumentsOf(this.tokens.slice(index + 2, closerOf(this.tokens, index + 1)));
      if (text === "setdocmeta!") this.readModuleMeta(list);
      else this.readCall(text, list);
    });
    const { usesDocumenter, calls, modules, meta, unreadable } = this;
    return { usesDocumenter, calls, modules, meta, filters: [...this.filters], unreadable };
  }

  /** The value of a variable that is assigned once and never added to; any other expression stands for itself. */
  private resolve(expression: Expression): Expression {
    const [{ kind, text: name }] = expression;
    if (expression.length > 1 || kind !== "word") return expression;
    const { tokens } = this;
    const uses = [...tokens.keys()].filter((at) => tokens[at].text === name);
    const assigned = uses.filter((at) => tokens[at + 1]?.text === "=" && tokens[at].within?.opener !== "(");
    const changed = uses.some((at) => tokens[at - 1]?.text === "(" && /^(?!setdocmeta).*!$/.test(tokens[at - 2]?.text));
    if (assigned.length !== 1 || changed) return expression;
    return assignmentOf(statementsOf(tokens.slice(assigned[0]))[0])?.value ?? expression;
  }

  private metaOf(key: Expression | undefined, written: Expression | undefined): Meta {
    const field = key?.length === 2 ? META_KEYS.get(key[1].text) : undefined;
    const value = written && this.resolve(written);
    const mustBeQuote = field === "setup" || field === "teardown";
    if (field && value && (!mustBeQuote || isSelfContainedQuote(value))) return { [field]: textOf(this.code, value) };
    this.unreadable = true;
    return {};
  }

  private readModuleMeta([module, key, value]: readonly Expression[]): void {
    const meta = this.metaOf(key, value);
    if (Object.keys(meta).length > 0) this.modules.push({ module: module[module.length - 1].text, ...meta });
  }

  private readCall(name: string, list: readonly Expression[]): void {
    this.usesDocumenter = true;
    const keywords = new Map<string, Expression>();
    const positional: Expression[] = [];
    for (const argument of list) {
      const keyword = assignmentOf(argument);
      const shorthand =
        argument.length === 1 && /^(doctestfilters|modules|doctest|meta|source)$/.test(argument[0].text);
      if (keyword || shorthand) keywords.set(argument[0].text, this.resolve(keyword?.value ?? argument));
      else if (argument[argument.length - 1].text === "...") this.unreadable = true;
      else positional.push(argument);
    }
    const valueOf = (keyword: string) => keywords.get(keyword)?.[0].text;
    if (valueOf("doctest") === "false" || valueOf("draft") === "true") return;
    this.readFilters(keywords.get("doctestfilters"));
    this.readDefaultMeta(keywords.get("meta"));
    if (name === "makedocs") {
      const docstrings = keywords.has("modules") && !/^(Module)?\[\s*\]$/.test(this.textOf(keywords.get("modules")));
      this.calls.push({ pages: keywords.has("root") || this.folderOf(keywords.get("source")), docstrings });
    } else if (positional.length > 1) {
      this.calls.push({ pages: positional[0][0].text !== "nothing", docstrings: true });
    } else {
      const manual = valueOf("manual") ?? "true";
      this.calls.push({ pages: manual === "true" ? DEFAULT_PAGES : manual !== "false", docstrings: true });
    }
  }

  private textOf(expression: Expression | undefined): string {
    return expression ? textOf(this.code, expression) : "";
  }

  private folderOf(source: Expression | undefined): string | true {
    if (!source) return DEFAULT_PAGES;
    const literal = source.length === 1 ? source[0].literal : undefined;
    return literal?.interpolations.length === 0 ? decodeString(this.code, literal).text : true;
  }

  private readFilters(filters: Expression | undefined): void {
    if (!filters) return;
    const needsScript = ({ kind, text, literal }: Token) =>
      kind === "word" ? !/^(Regex|Any|String)$/.test(text) : Boolean(literal?.interpolations.length);
    if (filters.some(needsScript)) this.unreadable = true;
    else this.filters.add(textOf(this.code, filters));
  }

  /** `meta = Dict(:DocTestSetup => …, …)` */
  private readDefaultMeta(dictionary: Expression | undefined): void {
    if (!dictionary) return;
    const open = dictionary.findIndex((token) => token.text === "(");
    if (dictionary[0].text !== "Dict" || open < 0) this.unreadable = true;
    for (const [colon, key, , ...value] of open < 0 ? [] : argumentsOf(dictionary.slice(open + 1, -1))) {
      if (META_KEYS.has(key?.text) && value.length > 0)
        this.meta = { ...this.meta, ...this.metaOf([colon, key], value) };
    }
  }
}
