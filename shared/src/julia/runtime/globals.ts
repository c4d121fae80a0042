// Reading and assigning global variables, and finding the ones that `using` brings.
import { noteDeclaration } from "./ages";
import { ownerInBase } from "./base-names";
import { raise, throwError } from "./errors";
import { agreedOn } from "./facts/listing";
import { isIdentical } from "./identity";
import { Base, type Binding, Core, type Module } from "./module";
import { convert } from "./protocols";
import { Unknowable, unsupported } from "./signals";
import { sym, typeOf, type Value } from "./values";
import { has } from "./version-table";
import { world, writeOutput } from "./world";

/** The binding that holds the value, at the end of a chain of imports. */
export function ownerOf(binding: Binding): Binding {
  return binding.origin ? ownerOf(binding.origin.binding) : binding;
}

/** The distinct bindings that the modules in use export under a name. */
export function exportedBindings(module: Module, name: string): Binding[] {
  const offered = module.usings.filter((used) => used.isExported(name)).map((used) => used.binding(name));
  if (offered.length < 2) return offered;
  const values = offered.map(peekGlobal);
  return offered.filter((_, index) => values.indexOf(values[index]) === index);
}

/** The value of a global, or `undefined` where Julia certainly has none. */
export function peekGlobal(binding: Binding): Value | undefined {
  if (binding.value !== undefined) return binding.value;
  const { module, name } = binding;
  if (binding.unknownBecause) throw new Unknowable(binding.unknownBecause);
  if (module.library) {
    return (
      module.library.find(name) ??
      module.library.findListed(name) ??
      unsupported(`\`${module === Base ? "" : `${module.name}.`}${name}\``)
    );
  }
  if (!binding.origin && !binding.isOwned) {
    const offered = exportedBindings(module, name);
    if (offered.length === 1) binding.origin = { binding: offered[0], by: "implicit" };
    else if (offered.length > 1 && !has("bindingPartitions")) warnOfTwoExports(binding, offered);
    else if (offered.length === 0) requireKnownAbsence(binding);
  }
  if (!binding.origin) return undefined;
  const value = peekGlobal(binding.origin.binding);
  const owner = ownerOf(binding);
  // These two are the only variables of Base that change.
  if (owner.module.isBuiltIn && owner.name !== "stdout" && owner.name !== "stderr") binding.value = value;
  return value;
}

/** After the warning the name is the module's own, without a value. */
function warnOfTwoExports(binding: Binding, offered: readonly Binding[]): void {
  // Julia looks a function's globals up when it compiles it, which we do not follow.
  if (binding.isReadByFunction || offered.length > 2) unsupported("a name that several modules export");
  const [earlier, later] = offered.map(({ module }) => module.name);
  const { name, module } = binding;
  writeOutput(
    `WARNING: both ${later} and ${earlier} export "${name}"; uses of it in module ${module.name} must be qualified\n`,
  );
  binding.isOwned = binding.isAmbiguous = true;
}

function requireKnownAbsence({ module, name }: Binding): void {
  const used = module.usings.find((other) => other.isBuiltIn && other !== Base && other !== Core);
  if (world.options.openWorld || module === world.main) {
    throw new Unknowable(`\`${name}\` may be defined by a package that is not loaded`);
  }
  if (used) unsupported(`\`${name}\`, if ${used.name} defines it,`);
  if (!has("versionOne")) unsupported(`\`${name}\`, if this version of Julia has it,`);
}

export function readGlobal(binding: Binding): Value {
  return binding.value ?? peekGlobal(binding) ?? raise("UndefVarError", sym(binding.name), binding.module);
}

/** Makes a name the module's own, as any definition of it does. */
export function claimGlobal(binding: Binding): void {
  if (binding.module.isBuiltIn) unsupported("changing a variable of a built-in module");
  if (binding.origin) {
    if (binding.origin.by !== "implicit" || !has("bindingPartitions")) throwAssignmentToImport(binding);
    [binding.origin, binding.value] = [undefined, undefined];
  }
  if (!binding.isOwned) noteDeclaration(binding);
  binding.isOwned = true;
}

/** As `claimGlobal`, before any value. An assignment that is refused throws only when its value is ready. */
export function declareGlobal(binding: Binding, isAssigned: boolean): void {
  if (binding.isVariable || binding.isConst || binding.module.isBuiltIn) return;
  if (binding.origin && !(binding.origin.by === "implicit" && has("bindingPartitions"))) return;
  const mayExist = (world.options.openWorld || binding.module === world.main) && !binding.isOwned;
  if (mayExist && !isAssigned) return;
  claimGlobal(binding);
  binding.isVariable = isAssigned && has("typedGlobals");
  if (mayExist) binding.unknownBecause ??= `\`${binding.name}\` may have been given a value by code that was not run`;
}

/** Some releases find the module of a borrowed name only if a module in use exports it. */
const isNamedAlone = ({ module, name }: Binding) =>
  has("importsNamedAlone") && !has("bindingPartitions") && exportedBindings(module, name).length === 0;

/** `Base.sum`, as an error names a variable that a module has borrowed. */
export function borrowedName(binding: Binding): string {
  if (isNamedAlone(binding)) return binding.name;
  const { module, name } = ownerOf(binding);
  if (!module.isBuiltIn) return `${module.name}.${name}`;
  const isOfBase = module === Base && !Core.isExported(name);
  const home = isOfBase && has("importedVariableInErrors") ? "Base" : isOfBase ? ownerInBase(name) : undefined;
  return `${home ?? unsupported(`which module owns \`${name}\``)}.${name}`;
}

function throwAssignmentToImport(binding: Binding): never {
  if (isNamedAlone(binding)) throwError(`cannot assign a value to imported variable ${binding.name}`);
  const kind = has("importedVariableInErrors") ? "imported variable" : "variable";
  throwError(`cannot assign a value to ${kind} ${borrowedName(binding)} from module ${binding.module.name}`);
}

export function assignGlobal(binding: Binding, value: Value): void {
  if (binding.isConst) return reassignConstant(binding, value, false);
  if (!binding.isOwned) claimGlobal(binding);
  binding.value = binding.declaredType ? convert(binding.declaredType, value) : value;
  binding.unknownBecause = undefined;
}

export function assignConstant(binding: Binding, value: Value): void {
  if (binding.isConst) return reassignConstant(binding, value, true);
  if (binding.isVariable || (binding.isOwned && (binding.value !== undefined || binding.unknownBecause))) {
    unsupported("declaring a variable constant after it was assigned");
  }
  claimGlobal(binding);
  binding.module.defineConstant(binding.name, value);
}

function reassignConstant(binding: Binding, value: Value, isDeclaration: boolean): void {
  const old = readGlobal(binding);
  const name = has("qualifiedNamesInConstantErrors") ? `${binding.module.name}.${binding.name}` : binding.name;
  if (has("bindingPartitions")) {
    if (!isDeclaration) {
      throwError(
        `invalid assignment to constant ${name}. This redefinition may be permitted using the \`const\` keyword.`,
      );
    }
    noteDeclaration(binding);
  } else if (!isIdentical(old, value)) {
    const isRedefinable = typeOf(old) === typeOf(value) && typeOf(old).name.layout.supertype.name.name !== "Type";
    if (!isRedefinable) throwError(`invalid redefinition of constant ${name}`);
    const advice = "This may fail, cause incorrect answers, or produce other errors.";
    writeOutput(`WARNING: redefinition of constant ${name}. ${advice}\n`);
    // Compiled code may keep either value.
    if (binding.isReadByFunction) unsupported("redefining a constant that a function uses");
  }
  binding.value = value;
}

export function isGlobalDefined(module: Module, name: string): boolean {
  if (module.isBuiltIn && !module.isExported(name)) {
    const isListed = module === Base ? agreedOn((listing) => listing.entry(name) !== undefined) : undefined;
    return isListed ?? unsupported(`whether ${module.name} has \`${name}\``);
  }
  return peekGlobal(module.binding(name)) !== undefined;
}
