// Commands as values. Nothing here runs one.
import { constant, method, opaqueType, procedure, topic, type } from "../../../registry/definitions";
import { esc, macro, template } from "../../../registry/macros";
import { typeNamed } from "../../../registry/type-handles";
import { builtIn, builtInFunction, call } from "../../../runtime/calls";
import { PairName, StringType } from "../../../runtime/core-types";
import { findTarget } from "../../../runtime/dispatch";
import { throwArgumentError } from "../../../runtime/errors";
import { expr } from "../../../runtime/expr";
import { applyType } from "../../../runtime/instantiate";
import { elementsOf } from "../../../runtime/iteration";
import type { Keywords } from "../../../runtime/method-table";
import { type Output, printed, shown } from "../../../runtime/output";
import { truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { JuliaArray, missing, nothing, pair, type Struct, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { checkSize } from "../../../runtime/world";
import { quoted } from "../basics/escaping";
import { concatenated, isString, stringVector, textOf } from "../text";
import { SHELL_SPECIALS, shellQuoted, shellWords } from "./shell";

const CmdType = typeNamed("Cmd");
const iterate = builtInFunction("iterate");

interface Settings {
  readonly dir: string;
  readonly env?: readonly string[];
  /** The names of the switches that are on, such as `ignorestatus`. */
  readonly switches: readonly string[];
}

const SWITCHES = ["ignorestatus", "detach", "windows_verbatim", "windows_hide"];

class Cmd {
  constructor(
    readonly words: readonly string[],
    readonly settings: Settings = { dir: "", switches: [] },
  ) {}

  get type(): DataType {
    return CmdType.of();
  }

  getField(name: string): Value | undefined {
    const { dir, env, switches } = this.settings;
    const ignorestatus = switches.includes("ignorestatus");
    return { exec: stringVector([...this.words]), dir, ignorestatus, env: env ? stringVector([...env]) : nothing }[
      name
    ];
  }

  with(keywords: Keywords): Cmd {
    const [dir, env] = [keywords.get("dir"), keywords.get("env")];
    if ([...keywords.keys()].some((key) => !["dir", "env", ...SWITCHES].includes(key)))
      unsupported("this keyword of `Cmd`");
    return new Cmd(this.words, {
      dir: dir === undefined ? this.settings.dir : textOf(dir),
      env: env === undefined ? this.settings.env : env === nothing ? undefined : assignmentsIn(env),
      switches: SWITCHES.filter((name) => truth(keywords.get(name) ?? this.settings.switches.includes(name))),
    });
  }
}

const isPair = (value: Value): value is Struct => typeOf(value).name === PairName;

function assignmentsIn(env: Value): string[] {
  return elementsOf(env).map((entry) => {
    if (env instanceof JuliaArray ? !isString(entry) : !isPair(entry)) unsupported("this environment for a command");
    return isPair(entry) ? entry.fields.map((part) => printed(part)).join("=") : textOf(entry);
  });
}

function setEnvironment(c: Cmd, env: Value, dir?: Value): Cmd {
  if (env instanceof Tuple && new Set(env.items.map(typeOf)).size > 1 && has("variablesOfOneType"))
    unsupported("an environment with values of several types");
  if (dir === undefined && c.settings.dir) unsupported("whether `setenv` keeps the directory");
  return c.with(
    new Map([
      ["env", env],
      ["dir", dir ?? ""],
    ]),
  );
}

function addEnvironment(c: Cmd, added: readonly Value[], inherits: Value): Cmd {
  if (!c.settings.env && inherits) unsupported("adding to the real environment");
  const env = call(applyType(builtIn("Dict"), [StringType, StringType]));
  const old = (c.settings.env ?? []).map((each) => pair(...(each.split("=") as [string, string])));
  for (const {
    fields: [name, value],
  } of [...old, ...(added as Struct[])]) {
    if (value === nothing || printed(value).includes("=")) unsupported("this value for `addenv`");
    builtInFunction("setindex!")(env, printed(value), printed(name));
  }
  return setEnvironment(c, env);
}

/** A collection stands for one word for each element. */
function alternatives(value: Value): readonly string[] {
  if (value instanceof Cmd)
    return value.settings.dir || value.settings.env || value.settings.switches.length
      ? unsupported("interpolating this command")
      : value.words;
  if (value === nothing && has("nothingIsPrintable"))
    throwArgumentError("`nothing` can not be interpolated into commands (`Cmd`)");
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

function textOfCommand({ words, settings: { dir, env } }: Cmd): string {
  if (words.some((word) => /\\+`/.test(word))) unsupported("showing a command with an escaped backtick");
  const text = `\`${words.map((word) => shellQuoted(word, SHELL_SPECIALS).replaceAll("`", "\\`")).join(" ")}\``;
  const settings = (env ? `,${shown(stringVector([...env]))}` : "") + (dir && `; dir=${quoted(dir)}`);
  return settings ? `setenv(${text}${settings})` : text;
}

const FORWARDED = ["length", "first", "last", "firstindex", "lastindex", "keys"];
const forwarded = (name: string, command: Cmd, args: Value[]) =>
  builtInFunction(name)(command.getField("exec")!, ...args);

export const commands = topic("Base", () => [
  type("abstract type AbstractCmd end"),
  opaqueType("struct Cmd <: AbstractCmd end"),
  macro("@cmd(line::String)", literal),
  method("cmd_gen(words::Tuple)", (words: Tuple) => new Cmd((words.items as Tuple[]).flatMap(expandWord))),
  method("Cmd(words::Vector{String})", (words) => new Cmd(elementsOf(words).map(textOf))),
  method("Cmd(c::Cmd; keywords...)", (c: Cmd, keywords: Keywords) => c.with(keywords)),
  ["ignorestatus", "detach"].map((name) => method(`${name}(c::Cmd)`, (c: Cmd) => c.with(new Map([[name, true]])))),
  method("setenv(c::Cmd, env::Union{AbstractDict,Tuple,Vector{String},Nothing}; dir=_)", setEnvironment),
  method("setenv(c::Cmd, env::Pair{<:AbstractString}...; dir=_)", (c: Cmd, env: Value[], dir?: Value) =>
    setEnvironment(c, env.length ? new Tuple(env) : nothing, dir),
  ),
  method("addenv(c::Cmd, env::Dict; inherit::Bool=true)", (c: Cmd, env, inherits) =>
    addEnvironment(c, elementsOf(env), inherits),
  ),
  method("addenv(c::Cmd, env::Pair{<:AbstractString}; inherit::Bool=true)", (c: Cmd, env, inherits) =>
    addEnvironment(c, [env], inherits),
  ),
  procedure("show(io::IO, c::Cmd)", (io: Output, c: Cmd) => io.write(textOfCommand(c))),
  method("==(a::Cmd, b::Cmd)", (a: Cmd, b: Cmd) => JSON.stringify(a) === JSON.stringify(b)),
  method('shell_escape(c::Cmd; special::AbstractString="")', (c: Cmd, special) =>
    c.words.map((word) => shellQuoted(word, textOf(special))).join(" "),
  ),
  method("shell_escape_posixly(c::Cmd)", (c: Cmd) => builtInFunction("shell_escape_posixly")(...c.words)),
  FORWARDED.map((name) => method(`${name}(c::Cmd)`, (c: Cmd) => forwarded(name, c, []))),
  ["iterate", "getindex"].map((name) =>
    method(`${name}(c::Cmd, rest...)`, (c: Cmd, rest: Value[]) => forwarded(name, c, rest)),
  ),
  method("eltype(::Type{Cmd})", () => StringType),
]);

/** Backticks call the macro by this name. */
export const commandLiterals = topic("Core", () => [constant("@cmd", () => builtIn("@cmd"))]);
