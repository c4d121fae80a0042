// `A'` and `transpose(A)`, whose types belong to LinearAlgebra.
import { exported, method, opaqueType, procedure, since, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { Any, ArrayName, Missing, NumberType, Real } from "../../../runtime/core-types";
import { isIdentical } from "../../../runtime/identity";
import { type Output, shown } from "../../../runtime/output";
import { getindex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import { DataType, type TypeLike, unionMembers } from "../../../runtime/types";
import { Tuple, typeOf, type Value } from "../../../runtime/values";
import { known } from "../../known-types";
import { type Access, accessOf, dimsOf, LazyArray, valuesOf } from "../common/access";
import { arrayLike } from "../common/results";
import type { Dims } from "../common/shapes";
import { arrayParameters, elementTypeOf, isArray, rankOf } from "../common/types";
import { showWrapper } from "./showing";

const [adjoint, transpose, copy, map, similar, reshape, zero, minus] = [
  "adjoint",
  "transpose",
  "copy",
  "map",
  "similar",
  "reshape",
  "zero",
  "-",
].map(builtInFunction);
const [Adjoint, Transpose] = ["Adjoint", "Transpose"].map((name) => typeNamed(`LinearAlgebra.${name}`));

type Kind = typeof Adjoint;

/** The elements are flipped too, so that those of an array of arrays change their type. */
function flippedType(kind: Kind, type: TypeLike): TypeLike {
  if (type === Any || unionMembers(type).every((member) => isSubtype(member, NumberType) || member === Missing))
    return type;
  const { element, rank = 3 } = arrayParameters(type);
  const isPlain = type instanceof DataType && type.name === ArrayName && element !== undefined && rank <= 2;
  return isPlain ? kind.of(flippedType(kind, element), type) : unsupported("transposing an array of such elements");
}

export class Flipped extends LazyArray {
  readonly type: DataType;
  readonly dims: Dims;
  readonly isLinear: boolean;
  /** `adjoint` or `transpose` */
  readonly flip: (value: Value) => Value;
  private readonly source: Access;

  constructor(
    readonly kind: Kind,
    override readonly parent: Value,
  ) {
    super(parent);
    this.source = accessOf(parent);
    this.type = kind.of(flippedType(kind, elementTypeOf(parent)), typeOf(parent));
    this.dims = [this.source.dims[1] ?? 1, this.source.dims[0]];
    this.isLinear = rankOf(parent) === 1;
    this.flip = kind === Adjoint ? adjoint : transpose;
  }

  private offsetInParent(offset: number): number {
    const [rows, columns] = this.dims;
    return Math.floor(offset / rows) + (offset % rows) * columns;
  }

  peek(offset: number): Value | undefined {
    const element = this.source.peek(this.offsetInParent(offset));
    return typeof element === "object" ? this.flip(element) : element;
  }

  override store(offset: number, value: Value): void {
    this.source.store(this.offsetInParent(offset), this.flip(value));
  }

  isIdenticalTo(other: object): boolean {
    return isIdentical(this.parent, (other as Flipped).parent);
  }
}

export const isRowVector = (value: Value): value is Flipped => value instanceof Flipped && value.isLinear;

/** The row vector of the same kind as `model` that has the elements of a vector of numbers. */
export function rowLike(model: Flipped, elements: Value): Value {
  const isReal = isSubtype(elementTypeOf(elements), Real);
  if (!isSubtype(elementTypeOf(elements), NumberType)) unsupported("a row vector of other things than numbers");
  return new Flipped(model.kind, isReal || model.kind === Transpose ? elements : map(adjoint.value(), elements));
}

function flipped(kind: Kind, array: Value): Value {
  if (!(array instanceof Flipped)) return new Flipped(kind, array);
  return array.kind === kind || isSubtype(elementTypeOf(array), Real) ? array.parent : new Flipped(kind, array);
}

function copied(array: Flipped): Value {
  if (array.isLinear) return new Flipped(array.kind, copy(array.parent));
  if (!isSubtype(elementTypeOf(array), NumberType)) {
    return arrayLike(
      array.parent,
      valuesOf(array).map((element) => (isArray(element) ? copy(element) : element)),
      array.dims,
      elementTypeOf(array.parent),
    );
  }
  return arrayLike(array.parent, valuesOf(array), array.dims);
}

const asVector = (row: Flipped) => arrayLike(row.parent, valuesOf(row), dimsOf(row.parent), elementTypeOf(row));
const nameOf = (array: Flipped) => (known.Adjoint.isTypeOf(array) ? "adjoint" : "transpose");

export const transposing = topic("LinearAlgebra", () => [
  exported("Adjoint Transpose"),
  opaqueType("struct Adjoint{T,S} <: AbstractMatrix{T} end"),
  opaqueType("struct Transpose{T,S} <: AbstractMatrix{T} end"),
  method("Adjoint(A::AbstractVecOrMat)", (A) => new Flipped(Adjoint, A)),
  method("Transpose(A::AbstractVecOrMat)", (A) => new Flipped(Transpose, A)),
  method("Base.adjoint(A::AbstractVecOrMat)", (A) => flipped(Adjoint, A)),
  method("Base.transpose(A::AbstractVecOrMat)", (A) => flipped(Transpose, A)),
  ["Adjoint", "Transpose"].flatMap((name) => {
    const row = `${name}{<:Any,<:AbstractVector}`;
    return [
      method(`Base.copy(A::${name})`, copied),
      method(`Base.conj(A::${name})`, (A: Flipped) => (name === "Adjoint" ? transpose : adjoint)(A.parent)),
      method(`Base.similar(v::${row})`, (v: Flipped) => new Flipped(v.kind, similar(v.parent))),
      method(
        `Base.similar(v::${row}, type::Type{<:Number})`,
        (v: Flipped, type) => new Flipped(v.kind, similar(v.parent, type)),
      ),
      method(`Base.zero(v::${row})`, (v: Flipped) => new Flipped(v.kind, zero(v.parent))),
      method(`Base.-(A::${name})`, (A: Flipped) => new Flipped(A.kind, minus(A.parent))),
      method(`Base.vec(v::${row})`, (v: Flipped) =>
        isSubtype(elementTypeOf(v), name === "Adjoint" ? Real : NumberType)
          ? v.parent
          : reshape(v, new Tuple([v.dims[1]])),
      ),
      method(`Base.map(f, v::${row})`, (f, v: Flipped) => rowLike(v, map(f, asVector(v)))),
      method(
        `Base.getindex(v::${row}, ::Colon, columns::Union{Colon,AbstractVector{Int}})`,
        (v: Flipped, _, columns) => new Flipped(v.kind, getindex(v.parent, columns)),
      ),
      since(
        "adjointSummaries",
        procedure(`Base.showarg(io::IO, A::${name}, toplevel)`, (io: Output, A: Flipped, toplevel) =>
          showWrapper(io, nameOf(A), A, [], toplevel),
        ),
      ),
      since(
        "adjointsShownAsCalls",
        procedure(`Base.show(io::IO, v::${row})`, (io: Output, v: Flipped) =>
          io.write(`${nameOf(v)}(${shown(v.parent, io)})`),
        ),
      ),
    ];
  }),
]);
