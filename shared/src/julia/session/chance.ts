// Which steps test random numbers from a generator that code we do not see may have seeded. All our runs may agree on
// such a step while that one seed makes it print something else: `rand() == 0.236…` is true for the seed it came from.
import { Expr, isExpr, QuoteNode } from "../runtime/expr";
import type { Module } from "../runtime/module";
import { Sym, type Value } from "../runtime/values";
import { hiddenDraws } from "../runtime/world";
import { endsWithSemicolon, parseAll, ParseError } from "../syntax";

/** The names of what singles out a few values among many, which the runs with extreme draws do not find. */
const MATCH =
  /^(?:[=!]==?|[≈≉≠≡≢∈∉∋⊆⊇∩]|in|is(?!a$)\w+|find\w+|count|haskey|get!?|occursin|contains|intersect|setdiff|indexin)$/;
const [LESS, GREATER] = [/^(?:<=?|≤)$/, /^(?:>=?|≥)$/];
const NARROWING = /abs|norm|^(?:&&?|\^)$/;
const NEGATION = /^(?:!|!==?|[≠≢∉≉])$/;
const DEFINING_HEAD = /^(?:[^=<>!]*=|[<>]{2,3}=|function)$/;

/** What a step's syntax tree says of it. */
interface Reading {
  /** Its names and operators, without the dots of broadcasting, as often as they occur. */
  readonly names: readonly string[];
  readonly hasTest: boolean;
  /** It has an assignment, a definition or a change in place. */
  readonly isLasting: boolean;
}

const undotted = ({ name }: Sym) => name.replace(/^\.(?=[^.])/, "");

function parsed(code: string): Value | undefined {
  try {
    return parseAll(code, { anyVersion: true });
  } catch (thrown) {
    if (thrown instanceof ParseError) return undefined;
    throw thrown;
  }
}

/** The most comparisons of one direction that a single formula has. Items of a list are formulas apart. */
function boundsIn(node: Value | undefined, direction: RegExp): number {
  if (node instanceof Sym) return Number(direction.test(undotted(node)));
  if (!(node instanceof Expr)) return 0;
  const counts = node.args.map((arg) => boundsIn(arg, direction));
  const isNamedCall = isExpr(node, "call") && !(node.args[0] instanceof Sym && /^\W/.test(node.args[0].name));
  const isList = isNamedCall || isExpr(node, "tuple", "vect", "block", "toplevel");
  return counts.reduce((total, count) => (isList ? Math.max(total, count) : total + count), 0);
}

function read(code: string): Reading {
  const names: string[] = [];
  let defines = false;
  // In the head of a loop or of a comprehension, `=` assigns nothing that lasts.
  function visit(node: Value | undefined, isLoopHead = false): void {
    if (node instanceof Sym) names.push(undotted(node));
    if (node instanceof QuoteNode) visit(node.value);
    if (!(node instanceof Expr)) return;
    const { head, args } = node;
    if (head === "&&" || head === ".&&") names.push("&&");
    defines ||= !isLoopHead && DEFINING_HEAD.test(head);
    const isHeadAt = (at: number) =>
      isExpr(node, "generator", "filter") ? at > 0 : head === "for" ? at === 0 : isLoopHead && head === "block";
    args.forEach((arg, at) => visit(arg, isHeadAt(at)));
  }
  const tree = parsed(code);
  visit(tree);
  const count = (pattern: RegExp) => names.filter((name) => pattern.test(name)).length;
  const [less, greater] = [boundsIn(tree, LESS), boundsIn(tree, GREATER)];
  const isNarrowed = Math.max(less, greater) > 1 || (less + greater > 0 && count(NARROWING) > 0);
  return { names, hasTest: count(MATCH) > 0 || isNarrowed, isLasting: defines || count(/.!$/) > 0 };
}

class NotedStep {
  private cachedReading?: Reading;

  constructor(
    private readonly code: string,
    readonly drew: boolean,
  ) {}

  get reading(): Reading {
    return (this.cachedReading ??= read(this.code));
  }
}

/** Follows the numbers by names alone: steps that mention one variable, function or type share what they drew. */
export class ChanceTracker {
  private readonly steps: NotedStep[] = [];
  private drawsSeen = 0;

  constructor(private readonly module: Module) {}

  /** Takes note of a step that has run, and says whether a seed could overturn what it printed. */
  mayBeOverturned(code: string, printed: string): boolean {
    const { count } = hiddenDraws();
    const step = new NotedStep(code, count > this.drawsSeen);
    this.steps.push(step);
    this.drawsSeen = count;
    if (count === 0 || (printed === "" && endsWithSemicolon(code))) return false;
    const { hasTest, names } = step.reading;
    // What held for every draw, the extreme ones too, is a law and no coincidence.
    if (hasTest && printed === "true" && !names.some((name) => NEGATION.test(name))) return false;
    const isTelling = ({ reading }: NotedStep) => reading.isLasting && reading.hasTest;
    if (!hasTest && (printed === "" || !this.steps.some(isTelling))) return false;
    const related = this.relatedToLast();
    return related.some(({ drew }) => drew) && (hasTest || related.some(isTelling));
  }

  private relatedToLast(): NotedStep[] {
    const { steps, module } = this;
    const names = steps.map(({ reading }) => reading.names);
    const isOwn = (name: string) => name !== "ans" && module.bindings.get(name)?.isOwned;
    const related = new Set([steps.length - 1]);
    for (const at of related) {
      const own = new Set(names[at].filter(isOwn));
      if (at > 0 && names[at].includes("ans")) related.add(at - 1);
      names.forEach((others, other) => others.some((name) => own.has(name)) && related.add(other));
    }
    return [...related].map((at) => steps[at]);
  }
}
