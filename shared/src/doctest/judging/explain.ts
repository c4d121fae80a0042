import type { JuliaVersion } from "../../version";
import type { Printed } from "../engine";
import { CONTINUATION, PROMPT } from "../reading/examples";
import { ELLIPSIS, hasStacktraceHeading, isSyntaxError, namesTheRepl, splitAtTail, STACKTRACE } from "./error-tails";
import type { Plan, PlannedExample } from "./plan";

/** Sentences on those rules of Documenter that an author trips over. */
export function noteRules({ kind, input, expected }: PlannedExample, { text, threw }: Printed, plan: Plan): string[] {
  const lines = expected.split("\n");
  const expectsError = expected.includes("ERROR: ");
  const lacksName = !expectsError && /^ERROR: (LoadError: )?UndefVarError/m.test(text);
  const notes: [applies: boolean, note: string][] = [
    [
      !threw && !expectsError && lines.includes(ELLIPSIS),
      "`[...]` stands for the rest of an error only; elsewhere use a filter.",
    ],
    [
      threw && !lines.includes(ELLIPSIS) && /\[\.\.|\.\.\]/.test(expected),
      "To cut an error short, write exactly `[...]` on a line of its own.",
    ],
    [
      threw && namesTheRepl(expected),
      "Under Documenter no input comes from `REPL[…]`. Cut the error short with `[...]`.",
    ],
    [threw && lines.some((line) => /\s$/.test(line)), "In an error, space at the end of a line counts."],
    [lines.some((line) => line.trimStart().startsWith("julia>")), `A prompt must start its line with \`${PROMPT}\`.`],
    [
      kind === "repl" && isSyntaxError(text) && lines.length > 1,
      "An input goes on only in lines that start with seven spaces.",
    ],
    [kind === "repl" && text === "" && input.endsWith(";"), "A final `;` hides the value."],
    [
      kind === "script" && !threw && input.endsWith(";"),
      "In a script, `;` hides nothing. End it with `nothing` to show no value.",
    ],
    [lacksName, "A block knows only what its setup and the earlier blocks of its label define."],
    [
      lacksName && plan.lacksSetupOfDocstrings === true,
      "The setup that `DocMeta.setdocmeta!` gives reaches only docstrings. A page needs `DocTestSetup` in a `@meta` block.",
    ],
    [text.startsWith(CONTINUATION), "Documenter reads an output that starts with seven spaces as more input."],
    [
      !threw && text !== "" && lines.slice(1).some((line) => line.startsWith("#")) && expected.startsWith(`${text}\n`),
      "A comment after the first prompt counts as output.",
    ],
  ];
  return notes.filter(([applies]) => applies).map(([, note]) => note);
}

/**
 * The ways to write what was printed as an expected output, best first. Stack frames hold paths, so they are cut; an
 * error that is expected already stays cut where its author cut it.
 */
export function waysToExpect(expected: string, printed: Printed, version: JuliaVersion): string[] {
  const { text, threw, continues, breaksAfter } = printed;
  if (!threw) return [text.trimEnd()];
  const { message, tail } = splitAtTail(text);
  if (tail === "" && !continues) return [message];
  const heading = `\n${STACKTRACE}`;
  const hasHeading = hasStacktraceHeading(version);
  const headed = tail.startsWith(heading) || (continues === "stacktrace" && tail === "" && !breaksAfter && hasHeading);
  const cut = `${message}\n${ELLIPSIS}`;
  const usual = [...(headed ? [`${message}${heading}\n${ELLIPSIS}`] : []), cut];
  if (!expected.includes("ERROR: ") || splitAtTail(expected).tail !== "") return usual;
  return [expected.includes(ELLIPSIS) ? cut : message, ...usual];
}
