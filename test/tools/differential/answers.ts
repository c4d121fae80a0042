// What the real Julia prints for programs. Answers are kept on disk, so that asking again costs nothing.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import type { Outcome } from "../../../shared/src/doctest/engine";
import { SANDBOX_NAME } from "../../../shared/src/julia/runtime/world";
import type { Program } from "./grammar";

/** Interpreting is over ten times cheaper, but may differ where inference or fused arithmetic decides. */
export type Mode = "interpreted" | "compiled";

const DRIVER = join(__dirname, "answers.jl");
const PATIENCE_MS = 60_000;
/** Julia never frees a module, and slows down as they pile up. */
const PROGRAMS_PER_PROCESS = 500;
const NO_ANSWER = "none";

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

/** Takes questions off the front of the list as one Julia answers them, until it is done, crashes or hangs. */
async function ask(julia: string, mode: Mode, questions: string[], keep: (question: string, answer: string) => void) {
  const flags = ["--startup-file=no", "--depwarn=no", ...(mode === "interpreted" ? ["--compile=min", "-O0"] : [])];
  const child = spawn(julia, [...flags, DRIVER, SANDBOX_NAME], { stdio: ["pipe", "pipe", "ignore"] });
  await new Promise((started, failed) => child.on("spawn", started).on("error", failed));
  const watchdog = setTimeout(() => child.kill("SIGKILL"), PATIENCE_MS);
  const notAsked = Math.max(0, questions.length - PROGRAMS_PER_PROCESS);
  child.stdin.on("error", () => {}).end(questions.slice(0, PROGRAMS_PER_PROCESS).join("\n") + "\n");
  for await (const answer of createInterface({ input: child.stdout })) {
    if (!/^[\da-f ]*$/.test(answer)) throw new Error(`A program wrote among Julia's answers: ${answer}`);
    keep(questions.shift(), answer);
    watchdog.refresh();
  }
  clearTimeout(watchdog);
  if (questions.length > notAsked) keep(questions.shift(), NO_ANSWER);
}

export async function answersOf(programs: Program[], julia: string, mode: Mode): Promise<Outcome[][]> {
  const name = `${mode}-${digest(julia + readFileSync(DRIVER, "utf8")).slice(0, 12)}.tsv`;
  const file = join(__dirname, "../../../.cache/differential", name);
  mkdirSync(dirname(file), { recursive: true });
  const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n") : [];
  const known = new Map(lines.map((line) => line.split("\t") as [string, string]));
  const questions = [...new Set(programs.map(encode))].filter((question) => !known.has(digest(question)));
  while (questions.length) {
    await ask(julia, mode, questions, (question, answer) => {
      known.set(digest(question), answer);
      if (answer !== NO_ANSWER) appendFileSync(file, `${digest(question)}\t${answer}\n`);
    });
  }
  return programs.map((program) => {
    const answer = known.get(digest(encode(program)));
    return answer === NO_ANSWER
      ? program.map(() => ({ kind: "unchecked", reason: "Julia crashed or hung" }))
      : answer.split(" ").map(decode);
  });
}
