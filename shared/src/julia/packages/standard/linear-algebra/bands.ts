// Matrices that hold a diagonal and one or both of its neighbours.
import { coordinatesAt, dimsOf, elementTypeOf, LazyArray } from "../../../base/arrays/helpers";
import { minus, over, plus, times, zero } from "../../../base/numbers/operations";
import { before, method, opaqueType, procedure, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { type Output, show, shown } from "../../../runtime/output";
import { getindex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { Char, type Sym, sym, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { inexactSolution } from "./elimination";
import { dense, numberTypeIn, sideOf } from "./matrices";
import { refusal, refusals } from "./refusals";

const BANDED = ["Bidiagonal", "Tridiagonal", "SymTridiagonal"] as const;
type Kind = (typeof BANDED)[number];

/** The fields that hold the bands below, on and above the diagonal. */
const FIELDS = { Bidiagonal: ["ev", "dv", "ev"], Tridiagonal: ["dl", "d", "du"], SymTridiagonal: ["ev", "dv", "ev"] };

class Banded extends LazyArray {
  readonly type: DataType;
  readonly dims: readonly number[];
  readonly isLinear = false;

  /** @param bands The vectors below, on and above the diagonal. */
  constructor(
    readonly kind: Kind,
    readonly bands: readonly (Value | undefined)[],
  ) {
    super();
    const main = bands[1]!;
    const [side] = dimsOf(main);
    const fits = (band: Value | undefined) =>
      band === undefined || (typeOf(band) === typeOf(main) && dimsOf(band)[0] === side - 1);
    if (!fits(bands[0]) || !fits(bands[2])) unsupported(`a ${kind} matrix of such diagonals`);
    this.type = typeNamed(`LinearAlgebra.${kind}`).of(numberTypeIn(main), typeOf(main));
    this.dims = [side, side];
  }

  bandAt(row: number, column: number): Value | undefined {
    return this.bands[column - row + 1];
  }

  peek(offset: number): Value {
    const [row, column] = coordinatesAt(offset, this.dims);
    const band = this.bandAt(row, column);
    return band === undefined ? zero(elementTypeOf(this)) : getindex(band, Math.min(row, column) + 1);
  }

  override store(offset: number, value: Value): void {
    const [row, column] = coordinatesAt(offset, this.dims);
    const band = this.kind === "SymTridiagonal" && row !== column ? undefined : this.bandAt(row, column);
    builtInFunction("setindex!")(
      band ?? unsupported(`assigning to this element of a ${this.kind} matrix`),
      value,
      Math.min(row, column) + 1,
    );
  }

  override getField(name: string): Value | undefined {
    if (name === "uplo" && this.kind === "Bidiagonal")
      return new Char((this.bands[0] === undefined ? "U" : "L").charCodeAt(0));
    return this.bands.find((band, at) => band !== undefined && FIELDS[this.kind][at] === name);
  }

  map(f: (band: Value, at: number) => Value): Banded {
    return new Banded(
      this.kind,
      this.bands.map((band, at) => (band === undefined ? band : f(band, at))),
    );
  }
}

const bandOf = (matrix: Value, k: number) => builtInFunction("LinearAlgebra.diag")(matrix, k);

function bidiagonal(main: Value, other: Value, { name }: Sym): Banded {
  if (!/^[UL]$/.test(name)) unsupported("the error for this side of a diagonal");
  return new Banded("Bidiagonal", name === "U" ? [undefined, main, other] : [other, main, undefined]);
}

function sum(operator: typeof plus, a: Banded, b: Banded): Value {
  const isAlike = a.dims[0] === b.dims[0] && (a.bands[0] === undefined) === (b.bands[0] === undefined);
  return isAlike ? a.map((band, at) => operator(band, b.bands[at]!)) : unsupported("this sum of banded matrices");
}

function showBanded(io: Output, a: Banded): void {
  if (!has("bandsShownAsCalls"))
    return a.kind === "Bidiagonal" ? unsupported("a `Bidiagonal` on one line") : void show(io, dense(a));
  if (a.kind === "SymTridiagonal") unsupported("a `SymTridiagonal` on one line");
  const [lower, main, upper] = a.bands;
  const parts = a.kind === "Tridiagonal" ? a.bands : [main, upper ?? lower, sym(upper === undefined ? "L" : "U")];
  io.write(`${a.kind}(${parts.map((part) => shown(part!, io)).join(", ")})`);
}

const VECTOR = "AbstractVector{<:Number}";

export const bandedMatrices = topic("LinearAlgebra", () => [
  method(
    `Tridiagonal(lower::${VECTOR}, main::${VECTOR}, upper::${VECTOR})`,
    (...bands) => new Banded("Tridiagonal", bands),
  ),
  method("Tridiagonal(a::Matrix)", (a) =>
    new Set(dimsOf(a)).size === 1
      ? new Banded(
          "Tridiagonal",
          [-1, 0, 1].map((k) => bandOf(a, k)),
        )
      : unsupported("the bands of a matrix that is not square"),
  ),
  method(
    `SymTridiagonal(main::${VECTOR}, other::${VECTOR})`,
    (main, other) => new Banded("SymTridiagonal", [other, main, other]),
  ),
  method(`Bidiagonal(main::${VECTOR}, other::${VECTOR}, side::Symbol)`, bidiagonal),
  method(
    "Bidiagonal(a::Matrix, side::Symbol)",
    (a, side: Sym) => (sideOf(a), bidiagonal(bandOf(a, 0), bandOf(a, side.name === "U" ? 1 : -1), side)),
  ),

  BANDED.map((kind) => {
    const a = `a::${kind}`;
    return [
      opaqueType(`struct ${kind}{T,V<:AbstractVector{T}} <: AbstractMatrix{T} end`),
      method(
        `Base.replace_in_print_matrix(${a}, i::Integer, j::Integer, text::AbstractString)`,
        (a: Banded, i: number, j: number, text: Value) =>
          a.bandAt(i, j) === undefined ? builtInFunction("replace_with_centered_mark")(text) : text,
      ),
      procedure(`Base.show(io::IO, ${a})`, showBanded),
      method(`Base.copy(${a})`, (a: Banded) => a.map((band) => builtInFunction("copy")(band))),
      method(`Base.-(${a})`, (a: Banded) => a.map((band) => minus(band))),
      method(`Base.*(${a}, x::Number)`, (a: Banded, x) => a.map((band) => times(band, x))),
      method(`Base.*(x::Number, ${a})`, (x, a: Banded) => a.map((band) => times(x, band))),
      method(`Base./(${a}, x::Number)`, (a: Banded, x) => a.map((band) => over(band, x))),
      method(`Base.+(${a}, b::${kind})`, (a: Banded, b: Banded) => sum(plus, a, b)),
      method(`Base.-(${a}, b::${kind})`, (a: Banded, b: Banded) => sum(minus, a, b)),
      method(`Base.*(${a}, v::Vector{<:Number})`, (a, v) => times(dense(a), v)),
      method(`Base.\\(${a}, v::Vector{<:Number})`, (a, v) => inexactSolution(dense(a), v)),
      method(`det(${a})`, refusal("det")),
      method(`Broadcast.broadcastable(${a})`, refusal("broadcast")),
      before("diagonalsSliceDensely", method(`Base.similar(${a}, ::Type, ::Dims)`, refusal("similar"))),
      ["adjoint", "transpose"].map((name) => method(`Base.${name}(${a})`, refusal(name))),
      refusals(a),
    ];
  }),
]);
