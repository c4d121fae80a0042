// What the real Julia prints for programs. Answers are kept on disk, so that asking again costs nothing.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import type { Outcome } from "../../../shared/src/doctest/engine";
import { SANDBOX_NAME } from "../../../shared/src/julia/runtime/world";
import { outcomesInJulia } from "../../real-julia/comparison";
import type { Program } from "./grammar";

/** `compiled` is the julia engine. Interpreting is over ten times cheaper, but may differ where inference decides. */
export type Mode = "interpreted" | "compiled";

const DRIVER = join(__dirname, "answers.jl");
const PATIENCE_MS = 60_000;
/** Julia never frees a module, and slows down as they pile up. */
const PROGRAMS_PER_PROCESS = 500;

const encode = (program: Program) => program.map((input) => Buffer.from(input).toString("hex")).join(" ");
const digest = (text: string) => createHash("sha1").update(text).digest("hex");

function decode(hex: string): Outcome {
  const lines = Buffer.from(hex, "hex").toString().split("\n");
  const text = lines
    .map((line) => line.trimEnd())
    .join("\n")
    .trimEnd()
    .replace(new RegExp(`(?:Main\\.)?${SANDBOX_NAME}[,.]`, "g"), "")
    .replace(new RegExp(`(?:Main\\.)?${SANDBOX_NAME}`, "g"), "Main");
  return { kind: "printed", text, threw: /^ERROR: /m.test(text) };
}

type Keep = (answer: Outcome[] | undefined) => void;

/** Answers programs from the front of the list in one Julia, until it is done, crashes or hangs. */
async function interpret(programs: Program[], julia: string, keep: Keep) {
  const flags = ["--startup-file=no", "--depwarn=no", "--compile=min", "-O0"];
  const child = spawn(julia, [...flags, DRIVER, SANDBOX_NAME], { stdio: ["pipe", "pipe", "ignore"] });
  await new Promise((started, failed) => child.on("spawn", started).on("error", failed));
  const watchdog = setTimeout(() => child.kill("SIGKILL"), PATIENCE_MS);
  let unanswered = programs.length;
  child.stdin.on("error", () => {}).end(programs.map(encode).join("\n") + "\n");
  for await (const line of createInterface({ input: child.stdout })) {
    // Anything else is what a program wrote past the capture, as through `Core.println`.
    const answer = /\banswer:([\da-f ]*)$/.exec(line)?.[1];
    if (answer === undefined) continue;
    keep(answer.split(" ").map(decode));
    unanswered--;
    watchdog.refresh();
  }
  clearTimeout(watchdog);
  if (unanswered) keep(undefined);
}

async function compile(programs: Program[], julia: string, keep: Keep) {
  for await (const outcomes of outcomesInJulia(programs, julia)) keep(outcomes);
}

export async function answersOf(programs: Program[], julia: string, mode: Mode): Promise<Outcome[][]> {
  const name = `${mode}-${digest(julia + readFileSync(DRIVER, "utf8")).slice(0, 12)}.jsonl`;
  const file = join(__dirname, "../../../.cache/differential", name);
  mkdirSync(dirname(file), { recursive: true });
  const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n").filter(Boolean) : [];
  const known = new Map<string, Outcome[]>(lines.map((line) => JSON.parse(line)));
  const keyOf = (program: Program) => digest(encode(program));
  const open = programs.filter((program) => !known.has(keyOf(program)));
  while (open.length) {
    await (mode === "interpreted" ? interpret : compile)(open.slice(0, PROGRAMS_PER_PROCESS), julia, (answer) => {
      const program = open.shift();
      const outcomes = answer ?? program.map((): Outcome => ({ kind: "unchecked", reason: "Julia crashed or hung" }));
      known.set(keyOf(program), outcomes);
      appendFileSync(file, `${JSON.stringify([keyOf(program), outcomes])}\n`);
    });
  }
  return programs.map((program) => known.get(keyOf(program)));
}
