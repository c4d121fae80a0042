// Questions about Julia code. The tree answers them; a pattern only tells when there is no need to parse.
import type { Seen } from "../model";
import { type Call, Facts } from "./julia-facts";

/** Something that code may do. */
export interface Sign {
  /** Matches the text of all code that does it, be it under an alias. */
  readonly hint: RegExp;
  /** How often the code does it. */
  count(facts: Facts): number;
}

export class Code {
  private parsed: Facts | undefined;
  private readonly hinted = new Map<RegExp, boolean>();

  /** @param texts They share a module. @param outer The code that they are a part of, for its aliases. */
  constructor(
    readonly texts: readonly string[],
    private readonly outer?: Code,
  ) {}

  /** Nothing if the hint shows that they are of no interest. */
  factsIf(hint: RegExp): Facts | undefined {
    return (this.outer ?? this).matches(hint) || this.matches(hint) ? this.facts : undefined;
  }

  count(sign: Sign): number {
    const facts = this.factsIf(sign.hint);
    return facts ? sign.count(facts) : 0;
  }

  shows(sign: Sign): boolean {
    return this.count(sign) > 0;
  }

  private get facts(): Facts {
    return (this.parsed ??= new Facts(this.texts, this.outer?.facts.aliases));
  }

  private matches(hint: RegExp): boolean {
    if (!this.hinted.has(hint))
      this.hinted.set(
        hint,
        this.texts.some((text) => hint.test(text)),
      );
    return this.hinted.get(hint)!;
  }
}

let lastSandbox: Code | undefined;

/** The code of a sandbox. Each of its examples asks for it, so the last one is kept. */
export function sandboxCode(text: string): Code {
  return lastSandbox?.texts[0] === text ? lastSandbox : (lastSandbox = new Code([text]));
}

/** For `Caveat.when`: the example's input shows the sign, or one of its outputs matches the pattern. */
export function inExample(sign: Sign, printed?: RegExp): (seen: Seen) => boolean {
  return ({ input, expected, actual, code }) =>
    [expected, actual].some((text) => printed?.test(text)) || new Code([input], sandboxCode(code)).shows(sign);
}

/** For `Caveat.unless`. */
export function inSandbox(sign: Sign): (code: string) => boolean {
  return (code) => sandboxCode(code).shows(sign);
}

/** A call of a function or macro whose whole name matches. */
export function calling(name: RegExp, test: (call: Call, facts: Facts) => boolean = () => true): Sign {
  const whole = new RegExp(`^(?:${name.source})$`);
  return {
    hint: hintOfCall(name),
    count: (facts) => facts.calls.filter((call) => whole.test(call.name) && test(call, facts)).length,
  };
}

/** The name before its arguments, renamed, or as the value of an alias or the end of a pipe. */
function hintOfCall({ source }: RegExp): RegExp {
  if (source.startsWith("@")) return new RegExp(source.slice(1));
  return new RegExp(`\\b(?:${source})(?:[.){]*[({]| +as\\b)|[=>]\\s*(?:\\w+\\.)*(?:${source})(?![\\w(])`);
}

/** A name or an operator of which a part matches. */
export function naming(part: RegExp): Sign {
  return { hint: part, count: ({ names }) => [...names].filter((name) => part.test(name)).length };
}

export function anyOf(...signs: Sign[]): Sign {
  return {
    hint: new RegExp(signs.map(({ hint }) => hint.source).join("|")),
    count: (facts) => signs.reduce((sum, sign) => sum + sign.count(facts), 0),
  };
}

/** A pattern for just this text. */
export function literally(text: string): RegExp {
  return new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
}
