// `show`, `summary` and the display of an array at the prompt.
import { method, procedure, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { ArrayName } from "../../../runtime/core-types";
import { Func } from "../../../runtime/functions";
import { elementsOf } from "../../../runtime/iteration";
import { asOutput, type Output, show, shown, withContext } from "../../../runtime/output";
import { truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isType } from "../../../runtime/types";
import { JuliaArray, type Tuple, tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { showNested } from "../../../show/values";
import { accessFromAnyOrigin, LazyArray, originOf, sizesOf } from "../common/access";
import { countOf, dimsText } from "../common/shapes";
import { elementTypeOf } from "../common/types";
import { Flipped } from "../wrappers/transposing";
import { cellOf, measure } from "./cells";
import { isImplicitByDefault, showInline, showList } from "./inline";
import { matrixText, screenOf } from "./matrix";
import { pagesOf } from "./slices";

const [summary, showarg, printArray, printMatrix, replaceInMatrix] = [
  "summary",
  "showarg",
  "print_array",
  "print_matrix",
  "replace_in_print_matrix",
].map(builtInFunction);

function bodyText(io: Output, array: Value): string {
  const access = accessFromAnyOrigin(array);
  const [{ dims }, origin] = [access, originOf(array)];
  if (dims.length === 0) return access.peek(0) === undefined ? "#undef" : shown(access.peek(0)!, io);
  const [rows, columns = 1] = dims;
  const pageText = (page: number) => {
    const cell = (row: number, column: number) => {
      const plain = cellOf(access.peek(row + rows * (column + columns * page)), io);
      if (array instanceof JuliaArray || dims.length > 2) return plain;
      return {
        ...plain,
        text: replaceInMatrix(array, row + origin[0], column + (origin[1] ?? 1), plain.text) as string,
      };
    };
    return matrixText({ rows, columns, cell }, io);
  };
  if (dims.length <= 2) return pageText(0);
  const texts = pagesOf(dims, io).map((page) => {
    if (!("index" in page)) return has("semicolonsInShownArrays") ? `${";".repeat(page.dotsAlong)} … ` : "...";
    return `[:, :, ${page.coordinates.map((at, d) => at + origin[d + 2]).join(", ")}] =\n${pageText(page.index)}`;
  });
  return texts.join("\n\n");
}

function displayArray(io: Output, array: Value): void {
  const dims = sizesOf(array);
  const isEmpty = countOf(dims) === 0;
  const isBrief = io.property("compact") === true || (typeOf(array).name === ArrayName && dims.length === 1);
  if (isEmpty && isBrief && has("implicitArrayPrefixes")) return void show(io, array);
  summary(io, array);
  if (isEmpty) return;
  if (screenOf(io).height <= 0) return io.write(": …");
  io.write(":");
  const isCompact = io.property("compact") ?? ((dims[1] ?? 1) > 1 || !has("vectorsShownInFull") || undefined);
  showNested(io, array, (nested) => {
    const properties = { typeinfo: elementTypeOf(array), ...(isCompact === undefined ? {} : { compact: isCompact }) };
    io.write("\n");
    printArray(withContext(nested, properties), array);
  });
}

/** The dot that stands for a structural zero, in the middle of the text that it replaces. */
function centeredMark(text: string): string {
  const { length } = [...text];
  return length === 0 ? text : "⋅".padStart(Math.ceil(length / 2)).padEnd(length);
}

export const arrayShowing = topic("Base", () => [
  procedure("show(io::IO, A::AbstractArray)", (io, A) => showInline(asOutput(io), A)),
  procedure("show(io::IO, ::PlainText, A::AbstractArray)", (io, _, A) => displayArray(asOutput(io), A)),
  procedure("show(io::IO, ::PlainText, r::AbstractRange)", (io, _, r) => show(io, r)),
  procedure("summary(io::IO, A::AbstractArray)", (io, A) => {
    asOutput(io).write(`${dimsText(sizesOf(A))} `);
    showarg(io, A, true);
    if (typeOf(A).name.isUserDefined) builtInFunction("show_indices")(io, builtInFunction("axes")(A));
  }),
  procedure("showarg(io::IO, x, toplevel)", (io: Output, x, toplevel) =>
    io.write(`${truth(toplevel) ? "" : "::"}${isType(x) ? `Type{${shown(x, io)}}` : shown(typeOf(x), io)}`),
  ),
  method("typeinfo_implicit(type::Type)", isImplicitByDefault),
  procedure("show_vector(io::IO, v)", (io: Output, v) => showList(io, v, elementsOf(v))),
  method("dims2string(dims::Dims)", (dims: Tuple) => dimsText(dims.items as number[])),
  method("alignment(io::IO, x)", (io, x) => tuple(...measure(x, asOutput(io)))),
  procedure("print_array(io::IO, A::AbstractArray)", (io: Output, A) => io.write(bodyText(io, A))),
  procedure("print_array(io::IO, A::AbstractVecOrMat)", (io, A) => printMatrix(io, A)),
  procedure("print_matrix(io::IO, A::AbstractVecOrMat)", (io: Output, A) => io.write(bodyText(io, A))),
  method("replace_in_print_matrix(A::AbstractArray, i::Integer, j::Integer, text::AbstractString)", (A, i, j, text) => {
    if (!(A instanceof LazyArray) || !typeOf(A).isTransient) return text;
    if (A instanceof Flipped) return replaceInMatrix(A.parent!, j, i, text);
    return (replaceInMatrix.value() as Func).table.isExtended ? unsupported("showing a wrapper of this array") : text;
  }),
  method("replace_with_centered_mark(text::String)", centeredMark),
]);
