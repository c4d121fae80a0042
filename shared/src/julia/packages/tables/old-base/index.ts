// What the documents of Julia 0.4 to 0.7 use of a Base that 1.0 no longer has.
import { accessOf, elementTypeOf, read, tabulate } from "../../../base/arrays/helpers";
import { textOf } from "../../../base/strings/text";
import { joinPaths } from "../../../base/strings/files/paths";
import {
  before,
  constant,
  exported,
  method,
  type Package,
  procedure,
  since,
  topic,
} from "../../../registry/definitions";
import { builtIn, builtInFunction, call } from "../../../runtime/calls";
import { CharType, Float64, Int64 } from "../../../runtime/core-types";
import { applyType } from "../../../runtime/instantiate";
import { asOutput, type Output, show, shown, stdout, withContext } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import { DataType, type Type, UnionType } from "../../../runtime/types";
import type { Tuple, Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { vary } from "../../../runtime/world";
import { showNested } from "../../../show/values";
import { reexported } from "../common";
import { installIrisFile } from "../rdatasets/iris";

const RENAMED = {
  Void: "Nothing",
  Associative: "AbstractDict",
  Range: "AbstractRange",
  STDOUT: "stdout",
  STDERR: "stderr",
  endof: "lastindex",
  "unshift!": "pushfirst!",
  "shift!": "popfirst!",
};
const LONGEST_UNABRIDGED = 20;

const findall = builtInFunction("findall");

/** A vector on one line: `String["a", "b"]`. */
function showVector(io: Output, vector: Value): void {
  const [type, access] = [elementTypeOf(vector), accessOf(vector)];
  const [length] = access.dims;
  const isConcrete = type instanceof DataType && type.isConcrete;
  if (type instanceof UnionType || shown(type, io).includes(" where ") || !has("nullableShownWithType")) {
    unsupported("this array on one line in this version");
  }
  if (length > LONGEST_UNABRIDGED && io.property("limit") === true) unsupported("abridging an array in this version");
  const isImplicit = length > 0 && [Float64, Int64, CharType].some((each) => each === type);
  showNested(io, vector, (nested) => {
    const inner =
      isConcrete && nested.property("compact") === undefined ? withContext(nested, { compact: true }) : nested;
    const items = tabulate(length, (offset) => shown(read(access, offset), inner));
    io.write(`${isImplicit ? "" : shown(type, io)}[${items.join(has("spacesInShownLists") ? ", " : ",")}]`);
  });
}

/** Of what a package's folder holds, only the data file that the manuals of the table packages read is there. */
function packageDirectory(names: readonly Value[]): string {
  const run = vary("arbitrary", "the folder in which packages are installed");
  const root = run === 0 ? "/home/user/.julia" : `/${"opt".repeat(run)}`;
  for (const name of ["DataTables", "DataValueTables"]) installIrisFile(`${root}/${name}/test/data/iris.csv`);
  return joinPaths([root, ...names.map(textOf)]);
}

const oldNames = topic("OldBase", () => [
  exported(`${Object.keys(RENAMED).join(" ")} find showcompact`),
  Object.entries(RENAMED).map(([old, current]) => constant(old, () => builtIn(current))),
  since("arrayInitializers", reexported("Base", "uninitialized")),
  method("find(mask::AbstractVector{Bool})", (mask) => findall(mask)),
  method("find(f::Function, v::AbstractVector)", (f, v) => findall(f, v)),
  procedure("showcompact(x)", (x) => show(withContext(stdout, { compact: true }), x)),
  procedure("showcompact(io::IO, x)", (io, x) => show(withContext(asOutput(io), { compact: true }), x)),
  method("Pkg.dir(names::AbstractString...)", packageDirectory),
]);

const oldBehaviour = topic("OldBase", () => [
  before(
    "positionalElementTypeDeprecated",
    method("Array(type::Type, dims::Int...)", (type: Type, dims: Value[]) =>
      call(applyType(builtIn("Array"), [type]), ...dims),
    ),
  ),
  before(
    "spacesInShownLists",
    procedure("Base.show(io::IO, t::Tuple{Any,Any,Vararg{Any}})", (io, { items }: Tuple) =>
      asOutput(io).write(`(${items.map((item) => shown(item, asOutput(io))).join(",")})`),
    ),
  ),
  before(
    "inlineArraysReworked",
    procedure("Base.show(io::IO, v::AbstractVector)", (io, v) => showVector(asOutput(io), v)),
  ),
]);

const isOld = () => !has("versionOne");

export const oldBase: Package = {
  name: "OldBase",
  isStandard: false,
  isPreloaded: isOld,
  isAvailable: isOld,
  topics: [oldNames, oldBehaviour],
};
