// The default text of composite values, and that of functions and modules.
import { method, procedure, since, topic } from "../registry/definitions";
import { isPrimitiveFunction } from "../runtime/base-names";
import { builtIn, builtInFunction } from "../runtime/calls";
import { Any, FunctionType } from "../runtime/core-types";
import type { Func } from "../runtime/functions";
import { wrapInVariables } from "../runtime/intern";
import { isOpaque } from "../runtime/layout";
import type { Method } from "../runtime/method-table";
import { Base, Core, type Module } from "../runtime/module";
import { asOutput, type Output, render, show, shown, withContext } from "../runtime/output";
import { unsupported } from "../runtime/signals";
import { isSubtype } from "../runtime/subtype";
import { Struct, type Tuple, tuple, typeOf, type Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { vary, world } from "../runtime/world";
import { isIdentifier } from "../syntax/identifiers";
import { isOperator } from "../syntax/operators";
import { closureNumber, modulePath, qualifiedName } from "./names";

const ENCLOSING = "#enclosing";

/** Shows the parts of a container, or says that it is inside itself. The default `context` hides its `typeinfo`. */
export function showNested(
  io: Output,
  container: Value,
  showParts: (inner: Output) => void,
  context: Record<string, Value> = { typeinfo: Any },
): void {
  const enclosing = (io.property(ENCLOSING) as Tuple | undefined)?.items ?? [];
  const depth = enclosing.indexOf(container);
  if (depth >= 0) io.write(`#= circular reference @-${depth + 1} =#`);
  else showParts(withContext(io, { [ENCLOSING]: tuple(container, ...enclosing), ...context }));
}

export function showDefault(io: Output, value: Value): void {
  const type = typeOf(value);
  if (!(value instanceof Struct) || isOpaque(type)) unsupported(`showing a ${type.name.name}`);
  io.write(`${shown(type, io)}(`);
  showNested(io, value, (inner) => {
    for (let index = 0; index < value.fields.length; index++) {
      if (index > 0) io.write(", ");
      if (value.fields[index] === undefined) io.write("#undef");
      else show(inner, value.fields[index]);
    }
  });
  io.write(")");
}

export function functionName(f: Func, io: Output): string {
  const { module } = f.type.name;
  if (module.isBuiltIn && Base.isExported(f.name) && Base.library!.find(f.name) === f) return f.name;
  if (module === Base) unsupported("the module of a function that Base does not export");
  const name = qualifiedName(f.name, module, f, io);
  if (name !== f.name && !isIdentifier(f.name)) unsupported("the qualified name of an operator");
  return isIdentifier(f.name) || isOperator(f.name) ? name : unsupported("the name of this function");
}

/** Unlike its type, a function of another module was long shown behind that module even where it is visible. */
function functionText(f: Func, io: Output): string {
  const [name, { module }] = [functionName(f, io), f.type.name];
  const isAtHome =
    module === world.sandbox ||
    module === world.main ||
    (/^(Base|Core)\b/.test(module.path) && (Base.isExported(name) || Core.isExported(name)));
  if (name !== f.name || isAtHome || io.property("compact") === true || !has("versionOne")) return name;
  if (has("visibleFunctionsUnqualified")) return name;
  return isIdentifier(name) ? `${module.path}.${name}` : unsupported("the qualified name of an operator");
}

function showFunction(io: Output, f: Func): void {
  if (f === builtIn(":")) io.write("Colon()");
  else io.write(f.isGlobal ? functionText(f, io) : `${shown(f.type, io)}()`);
}

function displayFunction(io: Output, f: Func): void {
  if (io.property("compact") === true) return showFunction(io, f);
  if (isPrimitiveFunction(f.type)) return io.write(`${f.name} (built-in function)`);
  if (f.table.builtIn && !isIdentifier(f.name) && !/^[-+*/^<>=@]/.test(f.name)) unsupported("showing this function");
  const count = f.table.builtIn
    ? 2 + 7 * vary("arbitrary", "the number of methods of a built-in function")
    : f.table.userMethods.length;
  const methods = `${count} method${count === 1 ? "" : "s"}`;
  if (f.name.startsWith("@")) return io.write(`${f.name} (macro with ${methods})`);
  if (!f.isGlobal && f.name !== "") unsupported("the name of a local function");
  io.write(`${f.name || `#${closureNumber()}`} (generic function with ${methods})`);
}

/** A struct of the program's own that is a `Function`. */
function displayCallable(io: Output, f: Value): void {
  if (io.property("compact") === true) return void show(io, f);
  const type = typeOf(f);
  if (type.name.layout.supertype !== FunctionType) unsupported("the methods of a struct with this supertype");
  const isFor = ({ signature: { variables, callee } }: Method) => isSubtype(type, wrapInVariables(variables, callee));
  const count = type.name.methods?.userMethods.filter(isFor).length ?? 0;
  io.write(`(::${shown(type)}) (generic function with ${count} method${count === 1 ? "" : "s"})`);
}

const isPlainFunction = (value: Value): value is Func => typeOf(value).name.functionName !== undefined;

export const valueShowing = topic("Base", () => [
  procedure("show(io::IO, x)", (io, x) =>
    isPlainFunction(x) ? showFunction(asOutput(io), x) : showDefault(asOutput(io), x),
  ),
  procedure("show_default(io::IO, x)", (io, x) => showDefault(asOutput(io), x)),
  procedure("show(io::IO, ::PlainText, f::Function)", (io, _, f) => {
    if (isPlainFunction(f)) displayFunction(asOutput(io), f);
    else if (typeOf(f).name.isUserDefined) displayCallable(asOutput(io), f);
    else show(io, f);
  }),
  procedure("print(io::IO, f::Function)", (io, f) =>
    isPlainFunction(f) && f.name !== "" && f.name !== ":" ? asOutput(io).write(f.name) : show(io, f),
  ),
  procedure("show(io::IO, ::Nothing)", (io) => asOutput(io).write("nothing")),
  procedure("show(io::IO, m::Module)", (io, m: Module) => asOutput(io).write(modulePath(m))),
  procedure("summary(io::IO, x)", (io, x) => show(io, typeOf(x))),
  since(
    "functionsSummarized",
    procedure("summary(io::IO, f::Function)", () => unsupported("the summary of a function")),
  ),
  method("summary(x)", (x) => render((io) => builtInFunction("summary")(io, x))),
]);
