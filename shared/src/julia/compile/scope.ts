// Which variable a name means: a slot of this call, a captured box, or a global.
import { Box } from "../runtime/functions";
import type { Binding, Module } from "../runtime/module";
import { unsupported } from "../runtime/signals";
import type { Sym, Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { vary, world, writeOutput } from "../runtime/world";
import { findDeclarations } from "./analysis";
import { Temporary } from "./building";
import { type Code, FIRST_ARGUMENT, type Frame } from "./frame";
import { ScopedSym } from "./hygiene";

export class Variable {
  /** The annotation in `x::T`, which every assignment converts to. */
  declaredType?: Value;
  isArgument = false;
  isStaticParameter = false;
  /** Some statement stores into it. */
  isAssigned = false;
  /** It belongs to a block inside a function, not to the function as a whole. */
  isOfBlock = false;

  constructor(
    readonly name: Sym,
    readonly owner: FunctionContext,
    readonly slot: number,
    readonly isBoxed: boolean,
  ) {}

  /** Whether Julia's closures hold its value, of a known type, and not a box. There are more cases than these. */
  get isHeldByValue(): boolean {
    return this.isArgument && !this.isStaticParameter && !this.isAssigned;
  }
}

/** Counts the jumps compiled so far, so that only code that can jump pays for looking. */
export class JumpTarget {
  count = 0;
  isThrownTo = false;
}

/** One function body, or one top-level statement. */
export class FunctionContext {
  frameSize = FIRST_ARGUMENT;
  readonly exit = new JumpTarget();
  loop?: JumpTarget;
  /** The branch of a condition that is being compiled. */
  branch?: Value;
  /** The names after `@label` and after `@goto`. */
  readonly labels = { defined: new Set<string>(), wanted: new Set<string>() };
  readonly temporaries = new Map<Sym, Variable>();

  /** @param captured The outer variables in use, in the order of the closure's boxes. */
  constructor(
    private readonly mayBeCaptured: ReadonlySet<Sym>,
    readonly isTopLevel: boolean,
    readonly captured: Variable[] = [],
  ) {}

  newVariable(name: Sym): Variable {
    return new Variable(name, this, this.frameSize++, this.mayBeCaptured.has(name));
  }

  captureIndex(variable: Variable): number {
    if (!variable.isBoxed) unsupported("`end` inside a function inside an index");
    if (!this.captured.includes(variable)) this.captured.push(variable);
    return this.captured.indexOf(variable);
  }
}

export interface Unit {
  readonly module: Module;
  /** At the prompt, a loop assigns to a global that exists. */
  readonly isInteractive: boolean;
  /** From the first line of a block on, Julia can say where a syntax error is. */
  hasPassedLine?: boolean;
}

function warnOfAmbiguity({ name }: Sym): void {
  const line = 1 + vary("arbitrary", "the place of a warning");
  writeOutput(
    `┌ Warning: Assignment to \`${name}\` in soft scope is ambiguous because a global variable by the same name exists: ` +
      `\`${name}\` will be treated as a new local. Disambiguate by using \`local ${name}\` to suppress this warning or ` +
      `\`global ${name}\` to assign to the existing global variable.\n└ @ none:${line}\n`,
  );
}

/** `global`: the outermost scope. `soft`: a loop or `try` with only such scopes around it. */
type ScopeKind = "global" | "soft" | "hard";

export class Scope {
  private readonly variables = new Map<Sym, Variable>();
  private readonly globals = new Set<Sym>();
  private readonly assignedGlobals = new Set<Sym>();
  /** The variables that start afresh each time the scope is entered. */
  private readonly fresh: Variable[] = [];

  constructor(
    readonly unit: Unit,
    readonly context: FunctionContext,
    readonly kind: ScopeKind,
    private readonly parent?: Scope,
  ) {}

  get module(): Module {
    return this.unit.module;
  }

  nested(kind: "soft" | "hard", context = this.context): Scope {
    return new Scope(this.unit, context, this.kind === "hard" ? "hard" : kind, this);
  }

  declare(name: Sym): Variable {
    const variable = this.declareArgument(name);
    variable.isOfBlock = !this.context.isTopLevel && this.parent?.context === this.context;
    this.fresh.push(variable);
    return variable;
  }

  /** Declares a variable whose slot the caller fills. */
  declareArgument(name: Sym): Variable {
    const variable = this.context.newVariable(name);
    this.variables.set(name, variable);
    return variable;
  }

  /** Declares what the body's assignments and its `local` and `global` statements bring into this scope. */
  declareFrom(body: Value): this {
    const { assigned, locals, globals, types } = findDeclarations(body);
    for (const name of globals) {
      if (locals.has(name) || this.variables.has(name)) unsupported("a variable declared both local and global");
      this.globals.add(name);
    }
    for (const name of [...locals, ...assigned]) {
      const variable = this.variables.get(name);
      if (variable?.isStaticParameter || (variable?.isArgument && locals.has(name))) {
        unsupported("a local variable with the name of a parameter");
      }
    }
    for (const name of locals) if (!this.variables.has(name)) this.declare(name);
    for (const name of assigned) if (!this.find(name)) this.declareAssigned(name);
    for (const [name, type] of types) {
      const variable = this.variables.get(name);
      if (variable) variable.declaredType = type;
      else if (this.kind !== "global" && !globals.has(name)) unsupported("a type declared for an outer variable");
    }
    return this;
  }

  private declareAssigned(name: Sym): void {
    if (this.kind === "global") {
      if (name instanceof ScopedSym) name.hiddenName ??= `#${++world.gensymCount}#${name.name}`;
      this.assignedGlobals.add(name);
    } else if (this.kind === "soft" && this.isExistingGlobal(name)) {
      // At the prompt the name stays global without a declaration, so a hard scope inside still gets a local.
      if (!has("versionOne")) this.globals.add(name);
      else if (!this.unit.isInteractive || !has("softScopeAtPrompt")) {
        if (has("softScopeAtPrompt")) warnOfAmbiguity(name);
        this.declare(name);
      }
    } else this.declare(name);
  }

  private isExistingGlobal(name: Sym): boolean {
    if (this.parent) return this.parent.isExistingGlobal(name);
    const binding = this.globalBinding(name);
    if (name instanceof ScopedSym) return false;
    const isDefined = binding.value !== undefined || binding.unknownBecause !== undefined;
    return this.assignedGlobals.has(name) || (binding.isOwned && isDefined);
  }

  private find(name: Sym): Variable | "global" | undefined {
    return this.variables.get(name) ?? (this.globals.has(name) ? "global" : this.parent?.findFromInside(name));
  }

  /** A `global` at the top level says nothing about the scopes inside it. */
  private findFromInside(name: Sym): Variable | "global" | undefined {
    return this.kind === "global" ? this.variables.get(name) : this.find(name);
  }

  /** The local variable that a name means here, if it means one. */
  lookUp(name: Sym): Variable | undefined {
    if (name instanceof Temporary) {
      const { temporaries } = this.context;
      if (!temporaries.has(name)) temporaries.set(name, this.context.newVariable(name));
      return temporaries.get(name);
    }
    const found = this.find(name);
    return found === "global" ? undefined : found;
  }

  /** The local variables that a program can name here, innermost first. */
  get localNames(): Sym[] {
    const names = [...this.variables.keys(), ...(this.parent?.localNames ?? [])];
    return [...new Set(names)].filter(
      (name) => this.lookUp(name) && !(name instanceof ScopedSym) && !name.name.startsWith("#"),
    );
  }

  globalBinding(name: Sym): Binding {
    if (!(name instanceof ScopedSym)) return this.module.binding(name.name);
    return name.hiddenName ? this.module.binding(name.hiddenName) : name.module.binding(name.name);
  }

  get hasBoxes(): boolean {
    return this.fresh.some(({ isBoxed }) => isBoxed);
  }

  get freshCount(): number {
    return this.fresh.length;
  }

  /** Gives the scope's variables fresh storage, so that each closure made in a loop has its own. */
  get reset(): ((frame: Frame) => void) | undefined {
    const { fresh } = this;
    if (fresh.length === 0) return undefined;
    return (frame) => {
      for (let i = 0; i < fresh.length; i++) frame[fresh[i].slot] = fresh[i].isBoxed ? new Box() : undefined;
    };
  }

  entering(body: Code): Code {
    const { reset } = this;
    return reset ? (frame) => (reset(frame), body(frame)) : body;
  }
}
