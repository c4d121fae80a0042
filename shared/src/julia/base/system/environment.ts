// `ENV`, as far as the sandbox itself has set it. Of the real environment, only the display size is read.
import { constant, method, since, topic, type } from "../../registry/definitions";
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction, call } from "../../runtime/calls";
import { Int64 } from "../../runtime/core-types";
import { raise } from "../../runtime/errors";
import { printed } from "../../runtime/output";
import { Unknowable, unsupported } from "../../runtime/signals";
import { nothing, singleton, Struct, Tuple, tuple, type Value } from "../../runtime/values";
import { sandboxState, world } from "../../runtime/world";
import { textOf } from "../strings/text";
import { finishingWith } from "../tasks/locks";

const EnvDict = typeNamed("EnvDict");

interface Setting {
  /** `undefined` for a variable that was removed. */
  readonly value: string | undefined;
  /** Code that we did not follow may have changed it since. */
  readonly interruptions: number;
}

const settings = sandboxState(() => new Map<string, Setting>());

/** Julia itself acts on these, in ways that are not modelled. */
const STEERS_JULIA = /^(JULIA_DEBUG|JULIA_\w+_COLOR|HOME|TMPDIR|TMP|TEMP|TEMPDIR|TZ)$/;

function read(name: Value): string | undefined {
  const setting = settings().get(textOf(name));
  if (setting?.interruptions === world.interruptions) return setting.value;
  throw new Unknowable(`the environment variable \`${textOf(name)}\` is not one that the example has just set`);
}

function set(name: Value, value: string | undefined): void {
  const key = textOf(name);
  if (!/^[^=\0]+$/.test(key) || value?.includes("\0") || STEERS_JULIA.test(key)) {
    unsupported(`setting the environment variable \`${key}\``);
  }
  settings().set(key, { value, interruptions: world.interruptions });
}

function withEnvironment(f: Value, changes: Struct[]): Value {
  const saved = changes.map(({ fields: [name] }) => [textOf(name), settings().get(textOf(name))] as const);
  if (new Map(saved).size < saved.length) unsupported("setting one variable twice in `withenv`");
  for (const { fields } of changes) set(fields[0], fields[1] === nothing ? undefined : printed(fields[1]));
  const restore = () => saved.forEach(([key, old]) => (old ? settings().set(key, old) : settings().delete(key)));
  return finishingWith(() => call(f), restore);
}

function remove(name: Value, fallback?: Value): Value {
  const value = read(name) ?? fallback ?? raise("KeyError", name);
  set(name, undefined);
  return value;
}

function flag(name: Value, fallback: Value): Value {
  const text = read(name);
  if (!text) return fallback;
  if (/^(t|true|y|yes|1|T|TRUE|True|Y|YES|Yes)$/.test(text)) return true;
  return /^(f|false|n|no|0|F|FALSE|False|N|NO|No)$/.test(text) ? false : nothing;
}

/** `displaysize()`. Without a terminal, Julia asks the environment. */
function screenSize(): Tuple {
  const size = (name: string, usual: number) => {
    const text = settings().has(name) ? read(name) : world.options.host.screen?.[name];
    return text === undefined ? usual : builtInFunction("parse")(Int64, text);
  };
  return tuple(size("LINES", 24), size("COLUMNS", 80));
}

const ENTRY = "::EnvDict, name::AbstractString";

export const environment = topic("Base", () => [
  type("struct EnvDict <: AbstractDict{String,String} end"),
  constant("ENV", () => singleton(EnvDict.of())),
  method(`getindex(${ENTRY})`, (_, name) => read(name) ?? raise("KeyError", name)),
  method(`get(${ENTRY}, default)`, (_, name, fallback) => read(name) ?? fallback),
  method(`get(default::Union{Function,Type}, ${ENTRY})`, (fallback, _, name) => read(name) ?? call(fallback)),
  method(`haskey(${ENTRY})`, (_, name) => read(name) !== undefined),
  method(
    "setindex!(env::EnvDict, value, name::AbstractString)",
    (env, value, name) => (set(name, printed(value)), env),
  ),
  method(`delete!(env${ENTRY})`, (env, name) => (set(name, undefined), env)),
  method(`pop!(${ENTRY}, default=_)`, (_: Value, name: Value, fallback?: Value) => remove(name, fallback)),
  ["iterate(::EnvDict, state...)", "length(::EnvDict)", "show(::IO, ::EnvDict)"].map((signature) =>
    method(signature, () => unsupported("listing the environment")),
  ),
  method("withenv(f::Function, changes::Pair{<:AbstractString}...)", withEnvironment),
  since("flagsFromEnvironment", method("get_bool_env(name::String, default::Bool)", flag)),
  method("displaysize()", screenSize),
]);
