import { Command, CommanderError, Option } from "commander";
import { version } from "../../../package.json";
import { InputError } from "../check/input-error";
import { DEFAULT_TIMEOUT_SECONDS, ENGINE_MODES } from "../check/settings";
import type { WorkerThread } from "../engines/embedded/worker-thread";
import { countArgument, secondsArgument, shardArgument, versionArgument } from "./arguments";
import { REPORTER_NAMES } from "./reporters/reporter";
import { addTableCommand } from "./table-command";
import { printError, printInputError } from "./terminal";

const WRONG_USE = 2;

// Each command is loaded when it runs, so that none pays for the start-up of another.

function addCheckCommand(program: Command, thread: WorkerThread | undefined): void {
  program
    .command("check")
    .description("check doctests")
    .argument("[paths...]", "files, folders or FILE:LINE (default: the current folder)")
    .addOption(new Option("--engine <name>", "what runs the examples (default: auto)").choices(ENGINE_MODES))
    .option("--julia-version <X.Y>", "the Julia that the outputs are written for", versionArgument)
    .option("--julia <command>", "the Julia to run, with any flags for it")
    .option("--project <folder>", "the Julia environment (default: docs/, else the package)")
    .addOption(new Option("--reporter <name>", "the form of the report").choices(REPORTER_NAMES).default("pretty"))
    .option("--fix", "rewrite the outputs that failed")
    .option("--strict", "fail when an example is unchecked")
    .addOption(new Option("--watch", "check again whenever a file changes").conflicts("shard"))
    .option("--filter <text>", "only the blocks whose path, label or input holds the text")
    .option("--shard <I/N>", "only part I of N, for a CI matrix", shardArgument)
    .option("--jobs <N>", "how many sandboxes run at once", countArgument)
    .option("--timeout <seconds>", `the time for each example (default: ${DEFAULT_TIMEOUT_SECONDS})`, secondsArgument)
    .option("--repl-blocks", "also check julia and julia-repl blocks that have prompts")
    .option("--julia-blocks", "also run julia blocks that have no prompts; one that throws fails")
    .option("--example-blocks", "also run @example, @repl and @setup blocks, and the code of Literate scripts")
    .option("--run-make", "run docs/make.jl up to makedocs or doctest, and check there; nothing is built")
    .option("--cache", "keep passes between runs, and run only what a change may affect")
    .option("--no-cache", "run everything, whatever jldoctest.toml says")
    .option("--verbose", "list each unchecked example")
    .action(async (paths, options) => {
      process.exitCode = await (await import("./check")).runCheck(paths, options, thread);
    });
}

function addInitCommand(program: Command): void {
  program
    .command("init")
    .description("write a jldoctest.toml for this package, and print the steps for CI")
    .action(async () => (await import("./init")).runInit());
}

function addEvalCommand(program: Command): void {
  program
    .command("eval")
    .description("evaluate Julia code with the embedded engine, and print as the REPL would")
    .argument("[code]", "with none, a prompt opens")
    .option("--julia-version <X.Y>", "the Julia to behave like (default: as for check)", versionArgument)
    .option("--timeout <seconds>", "the time for each input", secondsArgument, DEFAULT_TIMEOUT_SECONDS)
    .action(async (code, { juliaVersion, timeout }) => {
      const { runEval } = await import("./eval");
      process.exitCode = await runEval(code, { version: juliaVersion, timeoutMs: 1000 * timeout });
    });
}

function addLspCommand(program: Command): void {
  program
    .command("lsp")
    .description("run the language server")
    .option("--stdio", "speak over standard input and output")
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async () => {
      await import("../lsp/main");
    });
}

function exitStatusAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USE;
  if (error instanceof InputError) printInputError(error);
  else printError(`jldoctest has a bug; please report it.\n${error instanceof Error ? error.stack : error}`);
  return WRONG_USE;
}

/** @param thread The interpreter's thread, if it has been started for a check. */
export function runCommandLine(thread?: WorkerThread): void {
  const program = new Command("jldoctest")
    .description("Checks the jldoctest examples in Markdown pages and Julia docstrings.")
    .version(version)
    .showHelpAfterError("Add --help for the usage.")
    .exitOverride();
  addCheckCommand(program, thread);
  addInitCommand(program);
  addEvalCommand(program);
  addTableCommand(program);
  addLspCommand(program);

  // A reader such as `head` may leave before the report ends.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") printError(`jldoctest: The report could not be written: ${error.message}.`);
    process.exit(error.code === "EPIPE" ? undefined : WRONG_USE);
  });

  program.parseAsync().catch((error) => {
    process.exitCode = exitStatusAfter(error);
  });
}
