// The text of transducers, reducing functions and eductions.
import { procedure, topic } from "../../registry/definitions";
import { builtIn, builtInFunction } from "../../runtime/calls";
import { FunctionType, TupleName } from "../../runtime/core-types";
import { Func } from "../../runtime/functions";
import { isOpaque } from "../../runtime/layout";
import { Base } from "../../runtime/module";
import { displayed, type Output, printed, shown, withContext } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { DataType } from "../../runtime/types";
import { JuliaArray, nothing, type Struct, typeOf, type Value } from "../../runtime/values";
import { qualifiedName } from "../../show/names";
import { isClassic, onlyIn } from "./generation";
import { hasIdentity } from "./initial-values";
import type { Eduction } from "./sources";
import { fieldsOf, kindOf, ownType, type Reduction, stagesOf } from "./values";

const INDENT = "    ";
const arrow = () => (isClassic() ? "|>" : "⨟");
const nameOf = (value: Value) => typeOf(value).name.name;

/** Where the text of a transducer goes. It spreads over lines only if it has an `indent`. */
interface Layout {
  readonly io: Output;
  readonly indent?: string;
  readonly arrow?: string;
}

/** The fields that the package lists, which for a few transducers depend on its generation. */
function argumentsOf(stage: Value): readonly Value[] {
  const [kind, fields] = [kindOf(stage), fieldsOf(stage)];
  if (kind === "Unique" || kind === "Dedupe") return isClassic() ? [] : fields;
  if (kind === "Scan" && /InitOf$/.test(kindOf(fields[1]) ?? "")) {
    if (isClassic()) return [fields[0], nothing];
    if (hasIdentity(fields[0])) return [fields[0]];
  }
  const isRenamed = (kind === "Keep" || kind === "TeeZip") && !isClassic();
  return isOpaque(typeOf(stage)) || isRenamed ? unsupported(`showing a ${nameOf(stage)}`) : fields;
}

function argumentText(value: Value, { io, indent }: Layout, isMultiline: boolean): string {
  if (value instanceof Func) return value.name || `${value.type.name.module.path}.λ❓`;
  if (isa(value, FunctionType)) unsupported("the name of this function");
  if (isa(value, ownType("Transducer").whole) && indent !== undefined) return pipelineText(value, { io, indent });
  const context = isMultiline ? io : withContext(io, { compact: true });
  return indent === undefined || value instanceof JuliaArray ? shown(value, context) : displayed(value, context);
}

function stageText(stage: Value, { io, indent }: Layout): string {
  const name = nameOf(stage);
  if (/^(OfType|NotA)$/.test(kindOf(stage) ?? "")) return `${name}(${shown(typeOf(stage).params[0], io)})`;
  if (kindOf(stage) === "UseSIMD") return `Transducers.UseSIMD{${typeOf(stage).params[0]}}()`;
  if (/^[GS]etIndex$/.test(kindOf(stage) ?? "")) unsupported(`showing a ${name}`);
  const values = argumentsOf(stage);
  const inner = indent === undefined ? undefined : indent + INDENT;
  const isMultiline = inner !== undefined && values.some((value) => kindOf(value) === "Composition");
  const texts = values.map((value) => argumentText(value, { io, indent: inner }, isMultiline));
  return isMultiline ? `${name}(\n${inner}${texts.join(`,\n${inner}`)}\n${indent})` : `${name}(${texts.join(", ")})`;
}

function pipelineText(transducer: Value, layout: Layout): string {
  const { io, indent } = layout;
  const [first, ...rest] = stagesOf(transducer);
  if (first === undefined) return "IdentityTransducer()";
  const deeper = indent === undefined ? undefined : indent + INDENT;
  const separator = () => ` ${layout.arrow ?? arrow()}${deeper === undefined ? " " : `\n${deeper}`}`;
  return (
    stageText(first, layout) + rest.map((stage) => separator() + stageText(stage, { io, indent: deeper })).join("")
  );
}

function summaryText(transducer: Value): string {
  const stages = stagesOf(transducer);
  if (stages.length === 0 || stages.some((stage) => kindOf(stage) === "Zip")) unsupported("this summary");
  const names = stages.map((stage) => (isClassic() ? nameOf(stage) : `::${nameOf(stage)}`));
  if (names.length < 3) return names.join(` ${arrow()} `);
  // For three stages, 0.4 repeats the first name.
  const middle = names.length === 3 && !isClassic() ? names[0] : `(${names.length - 2} transducers...)`;
  return [names[0], middle, names.at(-1)].join(` ${arrow()} `);
}

function inputTypeText(type: Value, io: Output): string {
  const isTuple = type instanceof DataType && type.name === TupleName;
  return isTuple ? `⦃${type.params.map((param) => inputTypeText(param, io)).join(", ")}⦄` : shown(type, io);
}

function bottomText(step: Value, io: Output): string {
  if (step instanceof Func) {
    const { module } = step.type.name;
    if (!step.isGlobal) unsupported("the name of an anonymous function");
    return module === Base ? step.name : `${module.path}.${step.name}`;
  }
  if (kindOf(step) !== "Completing") unsupported("showing this reducing function");
  return isClassic() ? shown(step, io) : "Transducers.Completing";
}

function reductionText({ xform, inner, inputType }: Reduction, io: Output, indent: string): string {
  const deeper = indent + INDENT;
  const type = isClassic() ? `{▶ ${inputTypeText(inputType() ?? unsupported("an inferred input type"), io)}}` : "";
  if (xform === undefined) return `BottomRF${type}(\n${deeper}${bottomText(inner, io)})`;
  if (/^(TeeZip|ZipSource)$/.test(kindOf(xform) ?? "")) unsupported("showing this reducing function");
  const parts = [stageText(xform, { io, indent: deeper }), reductionText(inner as Reduction, io, deeper)];
  return `Reduction${type}(\n${deeper}${parts.join(`,\n${deeper}`)})`;
}

/** A type's name as `print` gives it without its parameters. */
const typeText = (name: string, io: Output) => {
  const { whole } = ownType(name);
  return qualifiedName(name, typeOf(builtIn("Transducers.right")).name.module, whole, io);
};

function showCompleting(io: Output, step: Struct): void {
  const [f] = step.fields;
  io.write(
    isClassic() ? `${shown(step.type, io)}(${shown(f, io)})` : `${typeText("Completing", io)}(${printed(f, io)})`,
  );
}

function requireModern({ transducer }: Eduction): void {
  if (isClassic() || stagesOf(transducer).length === 0) unsupported("showing this eduction");
}

export const showing = topic("Transducers", () => [
  procedure("Base.show(io::IO, ::PlainText, xf::Transducer)", (io: Output, _: Value, xf: Value) =>
    io.write(pipelineText(xf, { io, indent: "" })),
  ),
  procedure("Base.show(io::IO, xf::Transducer)", (io: Output, xf: Value) =>
    io.write(io.property("limit") === true ? summaryText(xf) : pipelineText(xf, { io })),
  ),
  procedure("Base.summary(io::IO, xf::Transducer)", (io: Output, xf: Value) => io.write(summaryText(xf))),

  procedure("Base.show(io::IO, ::PlainText, rf::AbstractReduction)", (io: Output, _: Value, rf: Reduction) =>
    io.write(reductionText(rf, io, "")),
  ),
  procedure("Base.show(io::IO, step::Completing)", showCompleting),
  ["TeeRF", "ProductRF"].map((name) =>
    procedure(`Base.show(io::IO, rf::${name})`, (io: Output, rf: Struct) => {
      onlyIn("0.4");
      io.write(typeText(name, io) + shown(rf.fields[0], io));
    }),
  ),
  procedure("Base.show(io::IO, ::PlainText, f::ReducingFunctionTransform)", () => unsupported("showing `xf'`")),

  procedure("Base.show(io::IO, ed::Eduction)", (io: Output, ed: Eduction) => {
    requireModern(ed);
    io.write(`${shown(ed.source, io)} |> ${pipelineText(ed.transducer, { io, arrow: "|>" })}`);
  }),
  procedure("Base.show(io::IO, ::PlainText, ed::Eduction)", (io: Output, _: Value, ed: Eduction) => {
    requireModern(ed);
    builtInFunction("summary")(io, ed.source);
    io.write(` |>\n${INDENT}${pipelineText(ed.transducer, { io, indent: "", arrow: "|>" })}`);
  }),
]);
