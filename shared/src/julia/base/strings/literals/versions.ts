// `VersionNumber`
import { method, procedure, since, topic, type, variable } from "../../../registry/definitions";
import { macro } from "../../../registry/macros";
import { typeNamed } from "../../../registry/type-handles";
import { apply } from "../../../runtime/calls";
import { UInt32, UInt64 } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isValidText } from "../../../runtime/utf8";
import { Bits, nothing, type Struct, Tuple, type Value } from "../../../runtime/values";
import { targetVersion } from "../../../runtime/version-table";
import { vary } from "../../../runtime/world";
import { writeText } from "../../../show/printing";
import { textOf } from "../text";

const VersionNumber = typeNamed("VersionNumber");

type Identifier = bigint | string;

interface Version {
  readonly numbers: readonly number[];
  readonly prerelease: readonly Identifier[];
  readonly build: readonly Identifier[];
}

function valueOf({ numbers, prerelease, build }: Version): Struct {
  if (numbers.some((number) => number < 0 || number >= 2 ** 32 - 1)) unsupported("a version with such a number");
  const identifiers = (list: readonly Identifier[]) =>
    new Tuple(list.map((each) => (typeof each === "string" ? each : new Bits(UInt64, each))));
  return VersionNumber.make(
    ...numbers.map((number) => new Bits(UInt32, number)),
    identifiers(prerelease),
    identifiers(build),
  );
}

const identifiersIn = (list: Value) =>
  (list as Tuple).items.map((each) => (typeof each === "string" ? each : BigInt(toIndex(each))));

function versionOf([major, minor, patch, prerelease, build]: readonly Value[]): Version {
  return {
    numbers: [major, minor, patch].map(toIndex),
    prerelease: identifiersIn(prerelease),
    build: identifiersIn(build),
  };
}

const DOTTED = "[\\da-z-]+(?:\\.[\\da-z-]+)*";

function parse(text: string): Struct | undefined {
  if (/∞|\n/.test(text) || !isValidText(text)) unsupported("this version number");
  const suffixes = `(?:(-)|(?:(?:-|(?=[a-z]))(${DOTTED}))?(?:\\+(${DOTTED}|))?)`;
  const found: (string | undefined)[] | null = new RegExp(
    `^v?(\\d+)(?:\\.(\\d+))?(?:\\.(\\d+))?${suffixes}$`,
    "i",
  ).exec(text);
  if (!found) return undefined;
  const split = (part?: string) => part?.split(".").map((each) => (/^\d+$/.test(each) ? BigInt(each) : each)) ?? [];
  return valueOf({
    numbers: found.slice(1, 4).map((part) => Number(part ?? 0)),
    prerelease: found[4] ? [""] : split(found[5]),
    build: split(found[6]),
  });
}

const parseOrThrow = (text: Value) =>
  parse(textOf(text)) ?? throwArgumentError(`invalid version string: ${textOf(text)}`);

function textOfVersion({ fields }: Struct): string {
  const { numbers, prerelease, build } = versionOf(fields);
  return (
    numbers.join(".") +
    (prerelease.length ? `-${prerelease.join(".")}` : "") +
    (build.length ? `+${build.join(".")}` : "")
  );
}

function construct(...parts: Value[]): Struct {
  const version = versionOf(parts);
  const isWellFormed = (each: Identifier) =>
    typeof each === "string" ? /^[\da-z-]*[a-z-][\da-z-]*$/i.test(each) : each >= 0;
  return [...version.prerelease, ...version.build].every(isWellFormed)
    ? valueOf(version)
    : unsupported("this version identifier");
}

/** The empty identifier comes first, then numbers, then words. */
function compareLists(a: readonly (Identifier | number)[], b: readonly (Identifier | number)[]): number {
  const rank = (each: Identifier | number) => (each === "" ? 0 : typeof each === "string" ? 2 : 1);
  const index = a.findIndex((each, position) => each !== b[position]);
  if (index < 0 || index >= b.length) return a.length - b.length;
  return rank(a[index]) - rank(b[index]) || (a[index] < b[index] ? -1 : 1);
}

/** A release follows its prereleases, and a bare `+` follows every build. */
function compare(left: Struct, right: Struct): number {
  const [a, b] = [versionOf(left.fields), versionOf(right.fields)];
  return (
    compareLists(a.numbers, b.numbers) ||
    Number(a.prerelease.length === 0) - Number(b.prerelease.length === 0) ||
    compareLists(a.prerelease, b.prerelease) ||
    Number(a.build[0] === "") - Number(b.build[0] === "") ||
    compareLists(a.build, b.build)
  );
}

const release = (numbers: readonly number[]) => valueOf({ numbers, prerelease: [], build: [] });
const LATE_PATCH = 99;

function runningVersion(): Struct {
  const { major, minor } = targetVersion();
  return release([major, minor, vary("arbitrary", "the patch number of Julia's version") === 0 ? 0 : LATE_PATCH]);
}

/** `thisminor` and `nextminor`, and their kin. */
function roundings(name: string, position: number) {
  const rounded = (v: Struct, step: number) =>
    release(
      versionOf(v.fields).numbers.map((number, index) =>
        index < position ? number : index === position ? number + step : 0,
      ),
    );
  return [
    method(`this${name}(v::VersionNumber)`, (v: Struct) => rounded(v, 0)),
    method(`next${name}(v::VersionNumber)`, (v: Struct) => rounded(v, compare(v, rounded(v, 0)) < 0 ? 0 : 1)),
  ];
}

const IDENTIFIERS = "Tuple{Vararg{Union{Integer,String}}}=()";

export const versionNumbers = topic("Base", () => [
  type(`struct VersionNumber; major::UInt32; minor::UInt32; patch::UInt32
    prerelease::Tuple{Vararg{Union{UInt64,String}}}; build::Tuple{Vararg{Union{UInt64,String}}}; end`),
  method(
    `VersionNumber(major::Integer, minor::Integer=0, patch::Integer=0, prerelease::${IDENTIFIERS}, build::${IDENTIFIERS})`,
    construct,
  ),
  method("VersionNumber(text::AbstractString)", parseOrThrow),

  method("VersionNumber(parts::Tuple)", (parts: Tuple) => apply(VersionNumber.whole, parts.items)),
  since(
    "versionsAreParsed",
    method("VersionNumber(v::VersionNumber)", (v) => v),
    method("parse(::Type{VersionNumber}, text::AbstractString)", (_, text) => parseOrThrow(text)),
    method("tryparse(::Type{VersionNumber}, text::AbstractString)", (_, text) => parse(textOf(text)) ?? nothing),
  ),
  macro("@v_str(text::String)", (text) => parseOrThrow(text)),
  method("typemin(::Type{VersionNumber})", () => parseOrThrow("0-")),
  variable("VERSION", runningVersion),
  procedure("print(io::IO, v::VersionNumber)", (io, v: Struct) => writeText(io, textOfVersion(v))),
  procedure("show(io::IO, v::VersionNumber)", (io, v: Struct) => writeText(io, `v"${textOfVersion(v)}"`)),
  method("==(a::VersionNumber, b::VersionNumber)", (a: Struct, b: Struct) => compare(a, b) === 0),
  method("isless(a::VersionNumber, b::VersionNumber)", (a: Struct, b: Struct) => compare(a, b) < 0),
  ["major", "minor", "patch"].map(roundings),
]);
