// Types as text.
import { procedure, topic } from "../registry/definitions";
import { builtIn } from "../runtime/calls";
import { Any, AnyTuple, NamedTupleName, TupleName } from "../runtime/core-types";
import { runsOwnMethod } from "../runtime/dispatch";
import { Func } from "../runtime/functions";
import { fieldNamesOf, Vararg } from "../runtime/instantiate";
import { freeVariablesOf, isWholeType, mentionsUserType, parameterKey, rebuiltTypes } from "../runtime/intern";
import { asOutput, type Output, show, shown, withContext } from "../runtime/output";
import { unsupported } from "../runtime/signals";
import {
  Bottom,
  DataType,
  isType,
  isTypeLike,
  type TypeLike,
  type TypeName,
  TypeVar,
  UnionAll,
  UnionType,
  unwrap,
  VarargType,
} from "../runtime/types";
import { membersInOrder } from "../runtime/unions";
import { Tuple, type Value } from "../runtime/values";
import { type Change, has } from "../runtime/version-table";
import { isIdentifier } from "../syntax/identifiers";
import { closureNumber, qualifiedName } from "./names";
import { type Alias, findAlias } from "./type-aliases";
import { functionName } from "./values";

/** Types that we always declare with a parameter that older versions lack. */
const LAST_PARAMETER_SINCE = new Map<string, Change>([
  ["StepRangeLen", "rangeLengthParameter"],
  ["LinRange", "rangeLengthParameter"],
  ["Count", "countHasStepType"],
  ["ReinterpretArray", "reinterpretCanReshape"],
]);

/** The property of a stream that lists the variables whose bounds are given elsewhere. */
export const BOUND_VARIABLES = "#bound variables";

const FORMER_NAMES = new Map([
  ["Nothing", "Void"],
  ["AbstractDict", "Associative"],
  ["AbstractRange", "Range"],
]);

const isShownByProgram = (type: TypeLike, io: Output) =>
  mentionsUserType(type) && runsOwnMethod(show.value(), io, type);

class TypePrinter {
  private whole?: Value;
  private readonly bound: TypeVar[];
  private readonly comma = has("spacesInTypes") ? ", " : ",";

  constructor(
    private readonly io: Output,
    private readonly usesAliases = io.property("compact") !== false,
  ) {
    this.bound = [...((io.property(BOUND_VARIABLES) as Tuple | undefined)?.items ?? [])] as TypeVar[];
  }

  print(type: Value): string {
    this.whole ??= type;
    if (type instanceof TypeVar) return this.bound.includes(type) ? this.variableName(type) : this.withBounds(type);
    if (type instanceof VarargType) return this.vararg(type);
    if (type === Bottom) return "Union{}";
    if (type !== this.whole && isType(type) && isShownByProgram(type, this.io)) return shown(type, this.io);
    if (type instanceof UnionAll) return this.unionAll(type);
    if (type instanceof DataType || type instanceof UnionType) return this.applied(type, []);
    return shown(type, this.io);
  }

  private variableName(variable: TypeVar): string {
    if (variable.name.startsWith("#")) unsupported("the name that Julia makes up for a type variable");
    if (this.bound.some((other) => other !== variable && other.name === variable.name)) {
      unsupported("the renaming of a type variable that hides another");
    }
    return variable.name;
  }

  private withBounds(variable: TypeVar): string {
    const { lower, upper } = variable;
    const bound = (type: TypeLike) => {
      const text = this.print(type);
      return type instanceof UnionAll && (!isWholeType(type) || text.includes(" where ")) ? `(${text})` : text;
    };
    const name = this.variableName(variable);
    if (lower === Bottom) return upper === Any ? name : `${name}<:${bound(upper)}`;
    return upper === Any ? `${name}>:${bound(lower)}` : `${bound(lower)}<:${name}<:${bound(upper)}`;
  }

  private vararg(type: VarargType): string {
    const element = this.print(type.element);
    if (type.count !== undefined) return `Vararg{${element}${this.comma}${this.print(type.count)}}`;
    if (has("varargIsNoType")) return type === Vararg ? "Vararg" : `Vararg{${element}}`;
    return type === Vararg ? "Vararg" : `Vararg{${element}${this.comma}N} where N`;
  }

  private unionAll(type: UnionAll): string {
    const body = unwrap(type);
    const isWhole = body instanceof DataType && isWholeType(type);
    if (isWhole && (!rebuiltTypes.has(type) || has("wholeTypesShownByName"))) return this.nameOf(body.name);
    // Inside another type, Julia keeps whichever spelling it met first.
    if (isWhole && type !== this.whole) unsupported("the spelling of this type inside another");
    const variables: TypeVar[] = [];
    for (let each: TypeLike = type; each instanceof UnionAll; each = each.body) variables.push(each.variable);
    this.bound.push(...variables);
    // `applied` takes from the list the variables that it needs no `where` for.
    const spelled = [...variables];
    const text = this.applied(body as DataType | UnionType, spelled);
    const clauses = spelled.map((variable) => this.withBounds(variable));
    this.bound.length -= variables.length;
    if (clauses.length > 1 && has("whereClausesInBraces")) return `${text} where {${clauses.join(", ")}}`;
    return clauses.reduceRight((inner, clause) => `${inner} where ${clause}`, text);
  }

  private nameOf(name: TypeName): string {
    if (name.traits.internal) unsupported("the name of a type that Julia keeps to itself");
    if (name.isSuperseded) unsupported("the name of a type that was redefined");
    const former = name.isUserDefined ? undefined : FORMER_NAMES.get(name.name);
    return former && !has("baseTypesRenamed") ? former : qualifiedName(name.name, name.module, name.wrapper, this.io);
  }

  /** A type with a variable that nothing binds has none. */
  private aliasOf(type: TypeLike): Alias | undefined {
    const body = unwrap(type);
    if (!(body instanceof DataType || body instanceof UnionType) || !this.usesAliases) return undefined;
    const isClosed = freeVariablesOf(type).every((variable) => this.bound.includes(variable));
    return isClosed && has("typeAliasesShown") ? findAlias(body, this.io) : undefined;
  }

  /** Members that have an alias come after the others, those without parameters first, and variables come last. */
  private union(type: UnionType): string {
    const members = membersInOrder(type);
    if (members.some((member) => unwrap(member) instanceof UnionType) && has("nestedUnionsFlattened"))
      unsupported("a union with `where` inside another");
    const ranks = members.map((member) =>
      member instanceof TypeVar ? Infinity : (this.aliasOf(member)?.variables.length ?? -1),
    );
    const aliased = ranks.filter((rank) => rank >= 0 && rank < Infinity);
    if (new Set(aliased).size < aliased.length) unsupported("a union of several types that have aliases");
    const order = members.map((_, at) => at);
    if (aliased.length) order.sort((a, b) => Number(ranks[a] > ranks[b]) - Number(ranks[a] < ranks[b]));
    return `Union{${order.map((at) => this.print(members[at])).join(", ")}}`;
  }

  private applied(type: DataType | UnionType, variables: TypeVar[]): string {
    const alias = this.aliasOf(type);
    if (alias) return alias.name + this.parameters(alias.params, alias.variables, variables);
    if (type instanceof UnionType) return this.union(type);
    if (type.name.functionName !== undefined) return this.functionType(type);
    if (type.name === TupleName) return this.tuple(type);
    if (type.name.name === "Fix" && !type.name.isUserDefined) return this.fixType(type);
    const isNamedTuple =
      type.name === NamedTupleName && type.params[0] instanceof Tuple && type.params[1] instanceof DataType;
    if (isNamedTuple && has("namedTupleTypesShownAsMacro")) return this.namedTuple(type);
    const addedBy = type.name.isUserDefined ? undefined : LAST_PARAMETER_SINCE.get(type.name.name);
    const params = addedBy && !has(addedBy) ? type.params.slice(0, -1) : type.params;
    return this.nameOf(type.name) + this.parameters(params, type.name.variables, variables);
  }

  /** Leaves out trailing parameters that are as open as declared, and writes `<:B` for a variable that is used once. */
  private parameters(params: readonly Value[], declared: readonly TypeVar[], variables: TypeVar[]): string {
    const texts: (string | undefined)[] = params.map(() => undefined);
    let count = params.length;
    const isUsedOnce = (variable: TypeVar, index: number) =>
      ![...params.filter((_, at) => at !== index), ...variables.flatMap(({ lower, upper }) => [lower, upper])].some(
        (other) => freeVariablesOf(other).includes(variable),
      );
    for (let index = count - 1; index >= 0 && variables.length && has("trailingVariablesHidden"); index--) {
      const variable = variables.at(-1)!;
      if (params[index] !== variable || !isUsedOnce(variable, index)) continue;
      const isAsDeclared = [variable.upper, variable.lower].every(
        (bound, side) => parameterKey(bound) === parameterKey(side ? declared[index].lower : declared[index].upper),
      );
      if (index === count - 1 && isAsDeclared) count--;
      else if (!variable.name.startsWith("#")) continue;
      else
        texts[index] =
          variable.lower === Bottom ? `<:${this.print(variable.upper)}` : `>:${this.print(variable.lower)}`;
      variables.pop();
    }
    const all = params.slice(0, count).map((param, index) => texts[index] ?? this.print(param));
    return all.length ? `{${all.join(this.comma)}}` : "";
  }

  /** `Fix1` and `Fix2` were types of their own before they became aliases. */
  private fixType({ params: [position, ...params], freeVariables }: DataType): string {
    const isAlias = position === 1 || position === 2;
    if (freeVariables.length || (isAlias && has("generalFix") && !this.usesAliases))
      unsupported("this form of the type `Fix`");
    const prefix = this.io.property("compact") === true ? "" : "Base.";
    const head = isAlias ? `Fix${position}{` : `Fix{${this.print(position)}, `;
    return `${prefix}${head}${params.map((param) => this.print(param)).join(this.comma)}}`;
  }

  private tuple(type: DataType): string {
    const { params } = type;
    if (type === AnyTuple) return "Tuple";
    const last = params.at(-1);
    const repeats = params.length - 1 - params.findLastIndex((param) => param !== last);
    if (repeats > 3 && !isTypeLike(last!) && has("longTupleTypesReworked")) unsupported("this long tuple type");
    if (repeats > 3 && repeats === params.length) return `NTuple{${repeats}${this.comma}${this.print(last!)}}`;
    if (repeats > 3 && has("repeatsShownAsVararg")) {
      const others = params.slice(0, -repeats).map((param) => this.print(param));
      return `Tuple{${others.join(", ")}, Vararg{${this.print(last!)}, ${repeats}}}`;
    }
    if (params.length === 1 && last instanceof VarargType && last.count !== undefined && has("varargShownAsNTuple")) {
      return `NTuple{${this.print(last.count)}, ${this.print(last.element)}}`;
    }
    return `Tuple{${params.map((param) => this.print(param)).join(this.comma)}}`;
  }

  private namedTuple(type: DataType): string {
    const types = (type.params[1] as DataType).params;
    const fields = fieldNamesOf(type).map((name, index) => {
      if (!isIdentifier(name) || !isTypeLike(types[index])) unsupported("this form of named tuple type");
      return types[index] === Any ? name : `${name}::${this.print(types[index])}`;
    });
    return `@NamedTuple{${fields.join(", ")}}`;
  }

  private functionType({ name, instance }: DataType): string {
    if (instance === builtIn(":")) return "Colon";
    if (instance instanceof Func) return `typeof(${functionName(instance, this.io)})`;
    if (name.functionName !== "" || name.traits.opaque) unsupported("the name of a closure's type");
    const number = closureNumber();
    return `var"#${number}#${number + 1}"`;
  }
}

/** At the prompt, an alias is explained, and so is the type of a function. */
function displayType(io: Output, type: TypeLike): void {
  if (isShownByProgram(type, io)) return void show(io, type);
  let text = new TypePrinter(io).print(type);
  const body = unwrap(type);
  let note = "";
  if ((body instanceof DataType || body instanceof UnionType) && has("typeAliasesShown")) {
    const plain = new TypePrinter(io, false).print(type);
    const isAliased = findAlias(body, io) !== undefined && plain !== text;
    if (isAliased && io.property("compact") === true && !has("aliasesDisplayedCompactly"))
      unsupported("an alias in a compact display, in this version");
    if (isAliased && io.property("compact") !== true) {
      const compact = new TypePrinter(withContext(io, { compact: true })).print(type);
      if (compact !== text && has("aliasesDisplayedCompactly")) text = compact;
      note = ` (alias for ${plain})`;
    }
  }
  if (
    type instanceof DataType &&
    type.instance instanceof Func &&
    text !== "Colon" &&
    io.property("compact") !== true &&
    has("functionTypesExplained")
  ) {
    note = ` (singleton type of function ${type.instance.name}, subtype of Function)`;
  }
  io.write(text + note);
}

export const typeShowing = topic("Base", () => [
  procedure("show(io::IO, type::Union{Type,TypeVar,Core.TypeofVararg})", (io, type) =>
    asOutput(io).write(new TypePrinter(asOutput(io)).print(type)),
  ),
  procedure("show(io::IO, ::PlainText, type::Type)", (io, _, type: TypeLike) => displayType(asOutput(io), type)),
]);
