import type { Step } from "../../../shared/src/doctest/engine";
import type { Example } from "../../../shared/src/doctest/model";
import type { EditorAction } from "../../../shared/src/protocol";
import { kindOf } from "../check/paths";
import type { FileSettings } from "../check/settings";
import { findEnvironment } from "../engines/julia/environment";
import type { FoundJulia } from "../engines/julia/find-julia";
import { fileOf } from "./checker";
import type { Page } from "./page";
import { stepsBefore } from "./steps";

/** An input that throws is shown and passed over, as an example may be meant to. */
const PRELUDE = `let
REPL = Base.require(Base.PkgId(Base.UUID("3fa0cd96-eef1-5676-8a61-b3b8758bbffb"), "REPL"))
soften = isdefined(REPL, :softscope) ? REPL.softscope : identity
echo(code) = (printstyled("julia> "; color = :green, bold = true); println(replace(code, "\\n" => "\\n       ")))
attempt(work) = try work() catch error; print("ERROR: "); Base.invokelatest(showerror, stdout, error); println() end
evaluate(code, change = identity) = Core.eval(Main, change(Meta.parse("begin\\n" * code * "\\nend")))
toplevel(block) = Expr(:toplevel, block.args...)
setup(code) = attempt(() -> (value = evaluate(code); Core.eval(Main, Meta.isexpr(value, :block) ? toplevel(value) : value)))
script(code) = (echo(code); attempt(() -> evaluate(code, toplevel)))
repl(code) = (echo(code); attempt(() -> evaluate(code, block -> Expr(:toplevel, map(soften, block.args)...))))`;

/** A Julia REPL in the example's environment, in which all before the example has run. */
export function terminalFor(page: Page, settings: FileSettings, example: Example, julia: FoundJulia): EditorAction {
  const wishes = { ...settings.environment, runMake: false };
  const {
    project,
    package: owner,
    imports,
  } = findEnvironment(fileOf(page, settings), page.editorSettings.project, wishes);
  const { steps } = stepsBefore(page, example, julia.version);
  const call = ({ kind, code }: Pick<Step, "kind" | "code">) => `${kind}(${literal(code)})`;
  // A line can wait at the prompt, whereas more would run as they arrive.
  const isOneLine = !/\p{Cc}/u.test(example.input);
  const program = [
    PRELUDE,
    // A `docs` project often lacks its own package.
    owner && `Base.find_package(${literal(owner.name)}) === nothing && pushfirst!(LOAD_PATH, ${literal(owner.root)})`,
    ...[...imports.map((code) => ({ kind: "script" as const, code })), ...steps].map(call),
    !isOneLine && `println(${literal(`\nThe example:\n\n${example.input}\n`)})`,
    "end",
  ];
  const { directory } = settings.surroundings;
  const flags = [...julia.args, ...(project ? [`--project=${project}`] : []), "--banner=no", "-i"];
  return {
    kind: "julia",
    executable: julia.executable,
    args: [...flags, "-e", program.filter(Boolean).join("\n")],
    cwd: kindOf(directory) === "folder" ? directory : owner?.root,
    input: isOneLine ? example.input : undefined,
  };
}

function literal(text: string): string {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${text.replace(/[\\"$]/g, "\\$&").replace(/\p{Cc}/gu, escape)}"`;
}
