// Commands joined to each other, to files and to streams. Nothing here runs one.
import { method, opaqueType, procedure, topic, type } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { Output, shown } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import { nothing, Struct, type Value } from "../../../runtime/values";
import { devnull } from "../streams/stream";
import { isString, textOf } from "../text";

const [OrCmds, ErrOrCmds, AndCmds] = ["OrCmds", "ErrOrCmds", "AndCmds"].map(typeNamed);
const [AbstractCmd, CmdRedirect, FileRedirect] = ["AbstractCmd", "CmdRedirect", "FileRedirect"].map(typeNamed);
const STREAMS = ["stdin", "stdout", "stderr"] as const;

function connected(command: Value, stream: (typeof STREAMS)[number], other: Value, appends = false): Value {
  if (AbstractCmd.includes(other)) {
    return stream === "stdin"
      ? OrCmds.make(other, command)
      : (stream === "stdout" ? OrCmds : ErrOrCmds).make(command, other);
  }
  if (!isString(other) && other !== devnull) unsupported("connecting a command to this");
  return CmdRedirect.make(command, isString(other) ? FileRedirect.make(textOf(other), appends) : other, stream);
}

function redirected(command: Value, input: Value, output: Value, errors: Value, appends: boolean): Value {
  if (appends && ![output, errors].every((each) => each === nothing || isString(each)))
    unsupported("appending to this");
  if (appends && output === nothing && errors === nothing) unsupported("the error for appending to nothing");
  return [input, output, errors].reduce<Value>(
    (result, other, index) =>
      other === nothing ? result : connected(result, STREAMS[index], other, index > 0 && appends),
    command,
  );
}

const piped = (from: Value, to: Value) =>
  AbstractCmd.includes(from)
    ? connected(from, "stdout", to)
    : AbstractCmd.includes(to)
      ? connected(to, "stdin", from)
      : unsupported("a pipeline without a command");

const showing = (type: string, text: (parts: string[], fields: Value[]) => string) =>
  procedure(`show(io::IO, c::${type})`, (io: Output, { fields }: Struct) =>
    io.write(
      text(
        fields.map((part) => shown(part, io)),
        fields,
      ),
    ),
  );

export const pipelines = topic("Base", () => [
  ["OrCmds", "ErrOrCmds", "AndCmds"].map((name) =>
    type(`struct ${name} <: AbstractCmd; a::AbstractCmd; b::AbstractCmd; end`),
  ),
  opaqueType("struct CmdRedirect <: AbstractCmd; cmd; handle; stream; end"),
  type("struct FileRedirect; filename::String; append::Bool; end"),
  method("pipeline(c::AbstractCmd; stdin=nothing, stdout=nothing, stderr=nothing, append::Bool=false)", redirected),
  method("pipeline(a, b, rest...)", (a: Value, b: Value, rest: Value[]) => rest.reduce(piped, piped(a, b))),
  method("&(a::AbstractCmd, b::AbstractCmd)", (a, b) => AndCmds.make(a, b)),
  showing("OrCmds", ([a, b]) => `pipeline(${a}, stdout=${b})`),
  showing("ErrOrCmds", ([a, b]) => `pipeline(${a}, stderr=${b})`),
  showing("AndCmds", ([a, b]) => `${a} & ${b}`),
  showing(
    "CmdRedirect",
    ([command, handle], [, , stream]) => `pipeline(${command}, ${stream}${stream === "stdin" ? "<" : ">"}${handle})`,
  ),
]);
