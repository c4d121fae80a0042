// Commands as values. Nothing here runs one.
import { constant, method, opaqueType, procedure, topic, type } from "../../../library/definitions";
import { esc, macro, template } from "../../../library/macros";
import { typeNamed } from "../../../library/type-handles";
import { apply, builtIn, builtInFunction } from "../../../runtime/calls";
import { StringType } from "../../../runtime/core-types";
import { findTarget } from "../../../runtime/dispatch";
import { expr } from "../../../runtime/expr";
import { elementsOf } from "../../../runtime/iteration";
import { type Output, shown } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { missing, nothing, type Struct, type Tuple, type Value } from "../../../runtime/values";
import { checkSize } from "../../../runtime/world";
import { quoted } from "../basics/escaping";
import { concatenated, isString, stringVector, textOf } from "../text";
import { SHELL_SPECIALS, shellQuoted, shellWords } from "./shell";

const [CmdType, OrCmds, AndCmds] = ["Cmd", "OrCmds", "AndCmds"].map(typeNamed);
const iterate = builtInFunction("iterate");

class Cmd {
  constructor(
    readonly words: readonly string[],
    readonly directory = "",
    readonly ignoresStatus = false,
  ) {}

  get type(): DataType {
    return CmdType.of();
  }

  getField(name: string): Value | undefined {
    return { exec: stringVector([...this.words]), dir: this.directory, ignorestatus: this.ignoresStatus, env: nothing }[
      name
    ];
  }
}

/** A collection stands for one word for each element. */
function alternatives(value: Value): readonly string[] {
  if (value instanceof Cmd)
    return value.directory || value.ignoresStatus ? unsupported("interpolating this command") : value.words;
  if (value === nothing || value === missing) unsupported("interpolating this value into a command");
  const isSingle = isString(value) || findTarget(iterate.value(), [value]) === undefined;
  return (isSingle ? [value] : elementsOf(value)).map((each) => concatenated([each]));
}

function expandWord({ items }: Tuple): string[] {
  return items.map(alternatives).reduce<string[]>(
    (starts, ends) => {
      checkSize(starts.length * ends.length);
      return starts.flatMap((start) => ends.map((end) => start + end));
    },
    [""],
  );
}

function literal(line: string): Value {
  const words = shellWords(line, true).map((word) =>
    expr("tuple", ...word.map((piece) => (typeof piece === "string" ? piece : esc(piece.code)))),
  );
  return template("cmd_gen($words)", { words: expr("tuple", ...words) });
}

function textOfCommand({ words, directory }: Cmd): string {
  if (words.some((word) => word.includes("`"))) unsupported("showing a command with a backtick");
  const text = `\`${words.map((word) => shellQuoted(word, SHELL_SPECIALS)).join(" ")}\``;
  return directory ? `setenv(${text}; dir=${quoted(directory)})` : text;
}

const FORWARDED = ["length", "first", "last", "firstindex", "lastindex", "eachindex", "keys"];
const forwarded = (name: string, command: Cmd, args: Value[]) =>
  apply(builtIn(name), [command.getField("exec")!, ...args]);

export const commands = topic("Base", () => [
  type("abstract type AbstractCmd end"),
  opaqueType("struct Cmd <: AbstractCmd end"),
  macro("@cmd(line::String)", literal),
  method("cmd_gen(words::Tuple)", (words: Tuple) => new Cmd((words.items as Tuple[]).flatMap(expandWord))),
  method("Cmd(words::Vector{String})", (words) => new Cmd(elementsOf(words).map(textOf))),
  method(
    "Cmd(c::Cmd; dir::String=_, ignorestatus::Bool=_)",
    (c: Cmd, dir?: string, ignores?: boolean) => new Cmd(c.words, dir ?? c.directory, ignores ?? c.ignoresStatus),
  ),
  method("ignorestatus(c::Cmd)", (c: Cmd) => new Cmd(c.words, c.directory, true)),
  procedure("show(io::IO, c::Cmd)", (io: Output, c: Cmd) => io.write(textOfCommand(c))),
  method("==(a::Cmd, b::Cmd)", (a: Cmd, b: Cmd) => JSON.stringify(a) === JSON.stringify(b)),
  method('shell_escape(c::Cmd; special::AbstractString="")', (c: Cmd, special) =>
    c.words.map((word) => shellQuoted(word, textOf(special))).join(" "),
  ),
  FORWARDED.map((name) => method(`${name}(c::Cmd)`, (c: Cmd) => forwarded(name, c, []))),
  ["iterate", "getindex"].map((name) =>
    method(`${name}(c::Cmd, rest...)`, (c: Cmd, rest: Value[]) => forwarded(name, c, rest)),
  ),
  method("eltype(::Type{Cmd})", () => StringType),

  ["OrCmds", "AndCmds"].map((name) => type(`struct ${name} <: AbstractCmd; a::AbstractCmd; b::AbstractCmd; end`)),
  method("pipeline(first::AbstractCmd, rest::AbstractCmd...)", (first: Value, rest: Value[]) =>
    rest.reduce((a, b) => OrCmds.make(a, b), first),
  ),
  method("&(a::AbstractCmd, b::AbstractCmd)", (a, b) => AndCmds.make(a, b)),
  procedure("show(io::IO, c::OrCmds)", (io: Output, { fields: [a, b] }: Struct) =>
    io.write(`pipeline(${shown(a, io)}, stdout=${shown(b, io)})`),
  ),
  procedure("show(io::IO, c::AndCmds)", (io: Output, { fields: [a, b] }: Struct) =>
    io.write(`${shown(a, io)} & ${shown(b, io)}`),
  ),
]);

/** Backticks call the macro by this name. */
export const commandLiterals = topic("Core", () => [constant("@cmd", () => builtIn("@cmd"))]);
