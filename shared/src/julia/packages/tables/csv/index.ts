// CSV, for the tables that are built in. Each table package adds its own methods, so any other use is unsupported.
import { asOutput } from "../../../runtime/output";
import { type Definition, method, opaqueType, type Package, procedure, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import type { Keywords } from "../../../runtime/method-table";
import { Struct, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { writeUnvouched } from "../common";
import { type AnyTable, type Face, materialized } from "../data-tables/table";
import { bytesFrom, parseTable } from "./reading";
import { writeTable } from "./writing";

const Sink = typeNamed("CSV.Sink");

export function csvMethods(face: Face): Definition {
  return [
    method(
      `CSV.read(source::Union{AbstractString,IO}, ::Type{${face.name}}; options...)`,
      (source: Value, _: Value, options: Keywords) => parseTable(face, bytesFrom(source), options),
    ),
    method(
      `CSV.write(target::Union{AbstractString,IO}, t::Abstract${face.name}; options...)`,
      (target: Value, table: AnyTable, options: Keywords) => {
        writeTable(target, materialized(table), options);
        return has("tablePackagesRewritten") ? target : new Struct(Sink.of(), []);
      },
    ),
  ];
}

const sinks = topic("CSV", () => [
  opaqueType("mutable struct Sink end"),
  procedure("Base.show(io::IO, ::Sink)", (io) =>
    writeUnvouched(asOutput(io), "how CSV shows a sink", () => "CSV.Sink(…)"),
  ),
]);

export const csv: Package = { name: "CSV", isStandard: false, topics: [sinks] };
