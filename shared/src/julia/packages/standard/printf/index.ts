// `@printf`, `@sprintf` and `Printf.format`.
import { BigFloat } from "../../../base/numbers/big-float";
import { isHardwareFloat } from "../../../base/numbers/reals";
import { textOf } from "../../../base/strings/text";
import { intrinsic } from "../../../registry/code";
import { exported, internalType, method, type Package, procedure, since, topic } from "../../../registry/definitions";
import { esc, macro } from "../../../registry/macros";
import { typeNamed } from "../../../registry/type-handles";
import { call } from "../../../runtime/calls";
import { Float64 } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { expr } from "../../../runtime/expr";
import { print, stdout } from "../../../runtime/output";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import type { Tuple, Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { convertArgument } from "./conversions";

const FormatType = typeNamed("Printf.Format");

const SPECIFICATION = /%%|%([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?(?:hh?|ll?|L|j|t|z)?([diuoxXeEfFgGaAcCsS])/g;

class Format {
  constructor(private readonly source: string) {
    if (source.replace(SPECIFICATION, "").includes("%")) unsupported("this format for `printf`");
  }

  get type(): DataType {
    return FormatType.of();
  }

  private checkCount(given: number): void {
    const wanted = [...this.source.matchAll(SPECIFICATION)]
      .filter(([whole]) => whole !== "%%")
      .reduce((sum, [whole]) => sum + whole.split("*").length, 0);
    if (wanted === given) return;
    if (!has("printfDynamicWidths")) unsupported("the error for the wrong number of arguments in this version");
    throwArgumentError(`Number of format specifiers and number of provided args differ: ${wanted} != ${given}`);
  }

  apply(args: readonly Value[]): string {
    this.checkCount(args.length);
    let used = 0;
    const next = () => args[used++];
    const size = (written: string) => {
      const value = written !== "*" ? Number(written) : has("printfDynamicWidths") ? toIndex(next()) : -1;
      return value < 0 ? unsupported("this `*` in a format") : value;
    };
    return this.source.replace(
      SPECIFICATION,
      (whole, flags: string, width: string, precision: string | undefined, letter: string) => {
        if (whole === "%%") return "%";
        const spec = {
          flags,
          letter,
          width: size(width),
          precision: precision === undefined ? undefined : size(precision),
        };
        return convertArgument(next(), spec);
      },
    );
  }
}

function formatting(source: Value | undefined, args: readonly Value[]): Value {
  const format = typeof source === "string" ? new Format(source) : unsupported("a format that is not a string literal");
  return intrinsic((values) => format.apply((values as Tuple).items), expr("tuple", ...args.map(esc)));
}

const formats = topic("Printf", () => [
  exported("@printf @sprintf"),
  macro("@sprintf(source, args...)", (source: Value, args: Value[]) => formatting(source, args)),
  macro("@printf(first, rest...)", (first: Value, rest: Value[]) =>
    typeof first === "string"
      ? intrinsic((text) => print(stdout.current, text), formatting(first, rest))
      : intrinsic((io, text) => print(io, text), esc(first), formatting(rest[0], rest.slice(1))),
  ),
  since(
    "printfRewritten",
    internalType("struct Format end"),
    method("tofloat(x)", (x) => (isHardwareFloat(x) || x instanceof BigFloat ? x : call(Float64, x))),
    method("Format(source::AbstractString)", (source) => new Format(textOf(source))),
    macro("@format_str(source)", (source: string) =>
      source.includes("\\") ? unsupported('an escape in `format"…"`') : new Format(source),
    ),
    method("format(f::Format, args...)", (format: Format, args: Value[]) => format.apply(args)),
    procedure("format(io::IO, f::Format, args...)", (io: Value, format: Format, args: Value[]) =>
      print(io, format.apply(args)),
    ),
  ),
]);

export const printf: Package = {
  name: "Printf",
  isStandard: true,
  isPreloaded: () => !has("versionOne"),
  topics: [formats],
};
