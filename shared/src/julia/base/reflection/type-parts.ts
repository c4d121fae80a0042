// Taking types apart (`T.parameters`, `T.body`, `T.name.wrapper`) and putting them together.
import { constant, method, opaqueType, procedure, topic } from "../../registry/definitions";
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction } from "../../runtime/calls";
import { Any } from "../../runtime/core-types";
import { throwBoundsError } from "../../runtime/errors";
import { applyType, fieldTypesOf, supertypeOf } from "../../runtime/instantiate";
import { unionAllOf } from "../../runtime/intern";
import { elementsOf } from "../../runtime/iteration";
import { type Output, shown } from "../../runtime/output";
import { equals } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { dispatchTypeOf } from "../../runtime/subtype";
import {
  Bottom,
  DataType,
  type TypeLike,
  type TypeName,
  TypeVar,
  UnionAll,
  UnionType,
  unwrap,
} from "../../runtime/types";
import { unionOf } from "../../runtime/unions";
import { anyVector, type JuliaObject, nothing, type Sym, sym, Tuple, tuple, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { isIdentical } from "../../runtime/identity";
import { declared, isSteady, withKnownFields } from "./declarations";
import { homeOfType } from "./modules";

const [SimpleVectorType, TypeNameType] = ["Core.SimpleVector", "Core.TypeName"].map(typeNamed);
const [supertype, nameof] = ["supertype", "nameof"].map(builtInFunction);

class SimpleVector {
  constructor(readonly items: readonly Value[]) {}

  get type(): DataType {
    return SimpleVectorType.of();
  }

  isIdenticalTo(other: JuliaObject): boolean {
    return isIdentical(new Tuple(this.items), new Tuple((other as SimpleVector).items));
  }
}

/** `Core.TypeName` */
class NameOfType {
  constructor(readonly name: TypeName) {}

  get type(): DataType {
    return TypeNameType.of();
  }

  getField(field: string): Value | undefined {
    const { wrapper } = this.name;
    if (field === "names") return new SimpleVector(withKnownFields(wrapper).name.layout.fieldNames.map(sym));
    if (field === "module") return homeOfType(wrapper);
    return field === "wrapper" ? wrapper : field === "name" ? nameof(wrapper) : undefined;
  }

  isIdenticalTo(other: JuliaObject): boolean {
    return this.name === (other as NameOfType).name;
  }
}

function partOfDataType(type: DataType, part: string): Value | undefined {
  if (part === "parameters" && isSteady(type)) return new SimpleVector(type.params);
  if (part === "types") return new SimpleVector(fieldTypesOf(withKnownFields(type)));
  if (part === "super") return type.freeVariables.length ? supertypeOf(type) : supertype(type);
  return part === "name" ? new NameOfType(type.name) : part === "instance" ? type.instance : undefined;
}

function partOf(type: TypeLike, { name }: Sym): Value {
  let parts: Record<string, Value | undefined> = {};
  if (type instanceof DataType) parts = { [name]: partOfDataType(declared(type), name) };
  else if (type instanceof UnionType) parts = { a: type.members[0], b: unionOf(type.members.slice(1)) };
  else if (type instanceof TypeVar) {
    parts = { name: type.name.startsWith("#") ? undefined : sym(type.name), lb: type.lower, ub: type.upper };
  } else if (type instanceof UnionAll) {
    const body = unwrap(type);
    if (!(body instanceof DataType) || isSteady(declared(body))) parts = { var: type.variable, body: type.body };
  }
  return (Object.hasOwn(parts, name) ? parts[name] : undefined) ?? unsupported(`the field \`${name}\` of a type`);
}

function elementAt(vector: SimpleVector, index: number): Value {
  return vector.items[index - 1] ?? throwBoundsError(vector, index);
}

export const typeParts = topic("Base", () => [
  method("getproperty(type::Union{Type,TypeVar}, name::Symbol)", partOf),
  method("typename(type::Union{DataType,UnionAll})", (type: TypeLike) => new NameOfType(declared(type).name)),
  method("TypeVar(name::Symbol)", ({ name }: Sym) => new TypeVar(name, Bottom, Any)),
  method(
    "TypeVar(name::Symbol, upper::Union{Type,TypeVar})",
    ({ name }: Sym, upper: TypeLike) => new TypeVar(name, Bottom, upper),
  ),
  method(
    "TypeVar(name::Symbol, lower::Union{Type,TypeVar}, upper::Union{Type,TypeVar})",
    ({ name }: Sym, lower: TypeLike, upper: TypeLike) => new TypeVar(name, lower, upper),
  ),
  method("(::Type{UnionAll})(variable::TypeVar, body::Union{Type,TypeVar})", unionAllOf),
]);

export const typeInternals = topic("Core", () => [
  opaqueType("struct SimpleVector end"),
  opaqueType("struct TypeName end"),
  method("svec(items...)", (items: Value[]) => new SimpleVector(items)),
  // A signature that begins with a capital would be a constructor's.
  method("dispatch_typeof(x)", dispatchTypeOf),
  constant("Typeof", "dispatch_typeof"),
  method("apply_type(type, params...)", (type: Value, params: Value[]) => applyType(type, params)),

  ["length", "lastindex"].map((name) => method(`Base.${name}(v::SimpleVector)`, (v: SimpleVector) => v.items.length)),
  method("Base.firstindex(::SimpleVector)", () => 1),
  method("Base.getindex(v::SimpleVector, index::Int)", elementAt),
  method(
    "Base.getindex(v::SimpleVector, indices::AbstractVector{Int})",
    (v: SimpleVector, indices) => new SimpleVector(elementsOf(indices).map((index) => elementAt(v, index as number))),
  ),
  method("Base.iterate(v::SimpleVector, index::Int=1)", ({ items }: SimpleVector, index: number) =>
    index > items.length ? nothing : tuple(items[index - 1], index + 1),
  ),
  method("Base.collect(v::SimpleVector)", (v: SimpleVector) => anyVector([...v.items])),
  method("Base.==(a::SimpleVector, b::SimpleVector)", (a: SimpleVector, b: SimpleVector) =>
    equals(new Tuple(a.items), new Tuple(b.items)),
  ),
  procedure("Base.show(io::IO, v::SimpleVector)", (io: Output, v: SimpleVector) =>
    io.write(`svec(${v.items.map((item) => shown(item, io)).join(", ")})`),
  ),
  method("Base.==(a::TypeName, b::TypeName)", isIdentical),
  procedure("Base.show(io::IO, name::TypeName)", (io: Output, { name }: NameOfType) => {
    const text = shown(name.wrapper, io);
    io.write(has("typeNamesShownAsCalls") ? `typename(${text})` : text);
  }),
]);
