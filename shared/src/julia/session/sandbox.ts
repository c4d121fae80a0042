// One module in which steps are evaluated and printed as Documenter does it.
import type { Outcome, Printed, Step, Unchecked } from "../../doctest/engine";
import { intrinsic } from "../compile/building";
import { evaluate } from "../compile/evaluate";
import { defineEval } from "../compile/modules";
import type { Registry } from "../registry/registry";
import { catchUp } from "../runtime/ages";
import { builtIn, call } from "../runtime/calls";
import { expr, isExpr } from "../runtime/expr";
import { readGlobal } from "../runtime/globals";
import { capture, displayed, type Output, stdout, withContext } from "../runtime/output";
import { JuliaError, unsupported } from "../runtime/signals";
import { JuliaArray, nothing, Sym, type Value } from "../runtime/values";
import { enterWorld, World, type WorldOptions } from "../runtime/world";
import { endsWithSemicolon, ParseError, parseExpression, parseStatement } from "../syntax";
import { describeValue } from "./describe";
import { Effects } from "./effects";
import { explainEquality } from "./explain";
import { applyFilters } from "./filters";
import { asDocumenterSeesIt, printedBy, printedError, uncheckedBy } from "./outcomes";

interface Statement {
  readonly code: Value;
  readonly source: string;
}

function readStatements(text: string): Statement[] {
  const statements: Statement[] = [];
  for (let offset = 0; ;) {
    const { value, end } = parseStatement(text, offset);
    if (value === undefined) return statements;
    statements.push({ code: value, source: text.slice(offset, end) });
    offset = end;
  }
}

/** How evaluation ended, before anything is printed. */
interface Ending {
  readonly value: Value;
  readonly threw: boolean;
  readonly isHidden?: boolean;
}

export class Sandbox {
  readonly world: World;
  private readonly effects: Effects;
  /** Set once an unchecked step may have changed anything. */
  private lost?: Unchecked;
  private compared?: readonly [Value, Value, Value];

  constructor(
    registry: Registry,
    options: WorldOptions & { readonly isTerminal?: boolean },
    private readonly describesValues = false,
  ) {
    this.world = new World(options);
    const { sandbox, main } = this.world;
    this.effects = new Effects(sandbox);
    enterWorld(this.world);
    capture().isTerminal = options.isTerminal ?? false;
    for (const module of [sandbox, main]) defineEval(module);
    for (const { name, isPreloaded } of registry.packages) {
      if (isPreloaded?.()) for (const module of [sandbox, main]) module.usings.push(registry.loadPackage(name));
    }
  }

  /** Whether an unchecked step has left all later ones unchecked. */
  get isLost(): boolean {
    return this.lost !== undefined;
  }

  run(step: Step): Outcome {
    if (this.lost) return this.lost;
    const { world } = this;
    enterWorld(world);
    [world.output, world.deadline, this.compared] = ["", world.options.host.now() + world.options.timeoutMs, undefined];
    if (step.resumes) world.interruptions++;
    const packagesBefore = world.packages.size;
    let statements: readonly Statement[] = [];
    let ending: Ending;
    try {
      if (step.kind === "filter") return this.filter(step);
      statements = readStatements(step.code);
      for (const { code } of statements) this.effects.note(code);
      ending = step.kind === "setup" ? this.setUp(step.code) : this.evaluateAll(statements, step.kind === "repl");
    } catch (thrown) {
      return this.giveUp(thrown, step, statements);
    }
    try {
      const packages = [...world.packages].slice(packagesBefore);
      return { ...this.print(ending), ...(packages.length ? { packages } : {}) };
    } catch (thrown) {
      return uncheckedBy(thrown);
    }
  }

  private giveUp(thrown: unknown, step: Step, statements: readonly Statement[]): Outcome {
    const syntaxError = thrown instanceof ParseError && step.kind === "repl" ? printedBy(thrown, step.code) : undefined;
    if (syntaxError) {
      Object.assign(this.world.sandbox.binding("ans"), {
        value: undefined,
        unknownBecause: "it follows a syntax error",
      });
      return syntaxError;
    }
    const outcome = uncheckedBy(thrown);
    this.world.interruptions++;
    const reason = outcome.reason.replace(/^(?:after an unchecked example: )?/, "after an unchecked example: ");
    const codes = statements.map(({ code }) => code);
    let isContained = step.kind === "filter";
    try {
      isContained ||= step.kind !== "setup" && codes.length > 0 && this.effects.forget(codes, reason);
    } catch {
      // Code too malformed to analyse may have done anything.
    }
    if (!isContained || this.world.scheduler?.isBusy)
      this.lost = { ...outcome, reason: step.kind === "setup" ? outcome.reason : reason };
    return outcome;
  }

  private catching(run: () => Value): Ending {
    try {
      return { value: run(), threw: false };
    } catch (thrown) {
      if (!(thrown instanceof JuliaError)) throw thrown;
      return { value: thrown.value, threw: true };
    }
  }

  private evaluateAll(statements: readonly Statement[], isAtPrompt: boolean): Ending {
    const { sandbox } = this.world;
    let ending: Ending = { value: nothing, threw: false };
    for (const { code, source } of statements) {
      if (ending.threw) return isAtPrompt ? unsupported("more input after an error at one prompt") : ending;
      this.compared = undefined;
      capture().count++;
      ending = this.catching(() => evaluate(this.watchingComparison(code), sandbox, isAtPrompt));
      this.world.scheduler?.afterStatement();
      if (!isAtPrompt) continue;
      Object.assign(sandbox.binding("ans"), { value: ending.value, isOwned: true, unknownBecause: undefined });
      ending = { ...ending, isHidden: endsWithSemicolon(source) };
    }
    return ending;
  }

  /** Keeps the operands of an outermost `==`, from which its result can be explained. */
  private watchingComparison(code: Value): Value {
    if (!isExpr(code, "call") || code.args.length !== 3 || !(code.args[0] instanceof Sym)) return code;
    const { name } = code.args[0];
    if ((name !== "==" && name !== "!=") || code.args.some((arg) => isExpr(arg, "...", "kw", "parameters")))
      return code;
    const compare = (a: Value, b: Value) => {
      const operator = readGlobal(this.world.sandbox.binding(name));
      const result = call(operator, a, b);
      if (operator === builtIn(name)) this.compared = [a, b, result];
      return result;
    };
    return intrinsic(compare, code.args[1], code.args[2]);
  }

  private setUp(source: string): Ending {
    const { sandbox } = this.world;
    const ending = this.catching(() => {
      const value = evaluate(parseExpression(source), sandbox);
      for (const code of value instanceof JuliaArray ? value.data : [value]) {
        evaluate(isExpr(code, "block") ? expr("toplevel", ...code.args) : code, sandbox);
      }
      return nothing;
    });
    return { ...ending, isHidden: true };
  }

  private filter({ code, texts = [] }: Step): Printed {
    let filtered = texts;
    const ending = this.catching(() => {
      filtered = applyFilters(evaluate(parseExpression(code), this.world.sandbox), texts);
      return nothing;
    });
    return ending.threw ? this.print(ending) : { kind: "printed", text: "", threw: false, filtered };
  }

  private print({ value, threw, isHidden }: Ending): Printed {
    const { output, sandbox } = this.world;
    catchUp();
    if (threw) return printedError(output, value);
    const context = withContext(stdout, { module: sandbox, limit: true });
    const text = value === nothing || isHidden ? "" : displayed(value, context);
    return { kind: "printed", text: asDocumenterSeesIt(output + text), threw, ...this.extras(value, text, context) };
  }

  /** What helps a reader but decides no verdict, so any failure in making it is ignored. */
  private extras(value: Value, text: string, context: Output): Pick<Printed, "explanation" | "value"> {
    const optional = <T>(make: () => T) => {
      try {
        return make();
      } catch {
        return undefined;
      }
    };
    const explanation = this.compared && optional(() => explainEquality(...this.compared!));
    // Showing a hidden value of a user's type would run code that Julia does not run.
    const isDescribed =
      this.describesValues && value !== nothing && (text !== "" || this.world.addedMethods.size === 0);
    const description = isDescribed
      ? optional(() => describeValue(value, asDocumenterSeesIt(text || displayed(value, context)), context))
      : undefined;
    return { ...(explanation ? { explanation } : {}), ...(description ? { value: description } : {}) };
  }
}
