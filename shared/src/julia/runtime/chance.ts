// Which steps test random numbers from a generator that code we do not see may have seeded. All our runs may agree on
// such a step while that one seed makes it print something else: `rand() == 0.236…` is true for the seed it came from.
import type { Module } from "./module";
import { sandboxState } from "./world";

/** How many numbers the sandbox has drawn from such a generator. */
export const hiddenDraws = sandboxState(() => ({ count: 0 }));

/** What singles out a few values among many, which the runs with extreme draws do not find. */
const MATCH =
  /[=!]=|[≈≉≠≡≢∈∉∋⊆⊇∩]|\b(?:in|is(?!a\b)\w+|find\w+|count|haskey|get!?|occursin|contains|intersect|setdiff|indexin)\b/;
const ORDER = /(?<![-=|])>(?!:)|<(?!:)|[≤≥]/;
const NARROWING = /abs|norm|[&^]|[<≤][^,;]*[<≤]|[>≥][^,;]*[>≥]/;
const NEGATION = /!=|[≠≢∉≉]|(?<!\w)!/;
/** An assignment, a definition or a change in place. */
const LASTING = /(?:^|;)[^=(\n]*(?:\([^()\n]*\) *)?(?<![!<>])=(?![=>])|\w!\(|\bfunction\b/m;

function hasTest(code: string): boolean {
  const bare = code.replace(/\bfor [^\n=]{0,80}? (?:in|∈) /g, "");
  return MATCH.test(bare) || (ORDER.test(bare) && NARROWING.test(bare));
}

interface NotedStep {
  readonly code: string;
  readonly drew: boolean;
}

/** Follows the numbers by names alone: steps that mention one variable, function or type share what they drew. */
export class ChanceTracker {
  private readonly steps: NotedStep[] = [];
  private drawsSeen = 0;

  constructor(private readonly module: Module) {}

  /** Takes note of a step that has run, and says whether a seed could overturn what it printed. */
  mayBeOverturned(code: string, printed: string): boolean {
    const { count } = hiddenDraws();
    this.steps.push({ code, drew: count > this.drawsSeen });
    this.drawsSeen = count;
    if (count === 0 || (printed === "" && code.trimEnd().endsWith(";"))) return false;
    const tests = hasTest(code);
    // What held for every draw, the extreme ones too, is a law and no coincidence.
    if (tests && printed === "true" && !NEGATION.test(code)) return false;
    const isTelling = (step: NotedStep) => LASTING.test(step.code) && hasTest(step.code);
    if (!tests && (printed === "" || !this.steps.some(isTelling))) return false;
    const related = this.relatedToLast();
    return related.some(({ drew }) => drew) && (tests || related.some(isTelling));
  }

  private relatedToLast(): NotedStep[] {
    const { steps, module } = this;
    const names = steps.map(({ code }): string[] => code.match(/[\w\u0080-\uffff]+/g) ?? []);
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
