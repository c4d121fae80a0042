// Making modules, and asking about them and their global variables.
import { evaluateAtRunTime, MacroError, newModule } from "../../registry/code";
import { method, since, topic } from "../../registry/definitions";
import { ownerInBase } from "../../runtime/base-names";
import { call } from "../../runtime/calls";
import { PairName, StringType, SymbolType } from "../../runtime/core-types";
import { raise } from "../../runtime/errors";
import { LineNumberNode } from "../../runtime/expr";
import { Func } from "../../runtime/functions";
import { assignGlobal, isGlobalDefined, ownerOf, peekGlobal, readGlobal } from "../../runtime/globals";
import { Base, Core, Module } from "../../runtime/module";
import { JuliaError, unsupported } from "../../runtime/signals";
import type { TypeLike } from "../../runtime/types";
import { byteStringOf, decode } from "../../runtime/utf8";
import { nothing, type Sym, sym, Tuple, type Value, vectorOf } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { world } from "../../runtime/world";
import { parseAll } from "../../syntax";
import { resolve } from "../strings/files/locations";
import { readFileBytes } from "../strings/files/overlay";
import { textOf } from "../strings/text";
import { declared } from "./declarations";

export function homeOfType(type: TypeLike): Module {
  const { name } = declared(type);
  if (name.isUserDefined) return name.module;
  if (name === PairName) return has("pairInCore") ? Core : Base;
  if (ownerInBase(name.name) === "Base" && name.module === Base) return Base;
  return Core.isExported(name.name) ? Core : unsupported(`which module declares \`${name.name}\``);
}

function homeOfName(module: Module, name: string): Module {
  if (!module.isBuiltIn) return module;
  return module === Base && ownerInBase(name) === "Base" ? Base : unsupported(`which module owns \`${name}\``);
}

/** Documenter's sandbox has a name and members of its own making. */
function ownModule(module: Module): Module {
  const isMadeByProgram = !module.isBuiltIn && module !== world.main && module !== world.sandbox;
  return isMadeByProgram ? module : unsupported(`this question about the module ${module.name}`);
}

function ancestry(module: Module): Module[] {
  if (module === world.sandbox) unsupported("the name of the module in which examples run");
  return module.parent ? [...ancestry(module.parent), module] : [module];
}

const rootOf = (module: Module): Module => (module.parent ? rootOf(module.parent) : module);

function parentOf(module: Module): Module {
  if (module !== Base) return module.parent ?? module;
  return has("parentOfBaseInDoubt") ? unsupported("the parent of `Base` in this version") : world.main;
}

function namesOf(module: Module): Value {
  const { name, exports, publicNames } = ownModule(module);
  return vectorOf(SymbolType, [...new Set([name, ...exports, ...publicNames])].sort().map(sym));
}

function isConstant(module: Module, { name }: Sym): boolean {
  const binding = module.binding(name);
  const value = peekGlobal(binding);
  const owner = ownerOf(binding);
  if (!owner.module.isBuiltIn) return owner.isConst;
  return value instanceof Func || value instanceof Module || unsupported(`whether \`${name}\` is constant`);
}

function isDefinedGlobal(module: Module, { name }: Sym, allowsImport: boolean): boolean {
  const binding = module.binding(name);
  if (!isGlobalDefined(module, name)) return false;
  return allowsImport || (homeOfName(module, name) === module && !binding.origin);
}

function setGlobal(module: Module, { name }: Sym, value: Value): Value {
  const binding = module.binding(name);
  if (!binding.isOwned || binding.declaredType) unsupported("`setglobal!` on an undeclared or typed global");
  assignGlobal(binding, value);
  return value;
}

function includeString(module: Module, text: string, file: string, transform?: Value): Value {
  if (module.isBuiltIn) unsupported("`include_string` in a built-in module");
  let [result, line]: [Value, number] = [nothing, 1];
  for (const statement of parseAll(text, { file }).args) {
    if (statement instanceof LineNumberNode) line = statement.line;
    else {
      try {
        result = evaluateAtRunTime(transform ? call(transform, statement) : statement, module);
      } catch (thrown) {
        if (thrown instanceof MacroError) unsupported("an error from a macro in included code");
        throw thrown instanceof JuliaError ? raise("LoadError", file, line, thrown.value) : thrown;
      }
    }
  }
  return result;
}

function evaluateFile(path: string, args: Value): Value {
  const module = newModule("__anon__", world.main, true);
  module.defineConstant("ARGS", args);
  return includeString(module, decode(byteStringOf(readFileBytes(path))), resolve(path));
}

function makeModule({ name }: Sym, usesBase: boolean, usesCore: boolean): Module {
  const module = new Module(name, world.main, false);
  module.usings.push(...(usesBase ? [Base] : usesCore ? [Core] : []));
  if (usesCore) module.defineConstant(name, module);
  return module;
}

export const modules = topic("Base", () => [
  method("Module(name::Symbol=:anonymous, usesBase::Bool=true)", (name: Sym, usesBase: boolean) =>
    makeModule(name, usesBase, true),
  ),
  since("modulesWithoutCore", method("Module(name::Symbol, usesBase::Bool, usesCore::Bool)", makeModule)),
  method("nameof(m::Module)", (m: Module) => sym(m === world.sandbox ? ancestry(m)[0].name : m.name)),
  method("nameof(f::Function)", (f) =>
    f instanceof Func && f.name !== "" && f.name !== ":" ? sym(f.name) : unsupported("the name of this function"),
  ),
  method("fullname(m::Module)", (m: Module) => new Tuple(ancestry(m).map(({ name }) => sym(name)))),
  method("parentmodule(m::Module)", parentOf),
  method("parentmodule(type::Union{DataType,UnionAll})", homeOfType),
  method("parentmodule(f::Function)", (f: Func) =>
    f.type.name.isUserDefined ? f.type.name.module : homeOfName(f.type.name.module, f.name),
  ),
  method("names(m::Module)", namesOf),
  method("propertynames(m::Module)", namesOf),
  method("moduleroot(m::Module)", rootOf),
  ["pathof", "pkgdir"].map((name) => method(`${name}(m::Module)`, (m: Module) => (ownModule(m), nothing))),
  method("isexported(m::Module, name::Symbol)", (m: Module, { name }: Sym) =>
    m.isBuiltIn
      ? m.isExported(name) || unsupported("what a built-in module does not export")
      : m.exports.has(name) || name === m.name,
  ),
  method(
    "ispublic(m::Module, name::Symbol)",
    (m: Module, { name }: Sym) => m.isExported(name) || ownModule(m).publicNames.has(name) || name === m.name,
  ),
  method("isconst(m::Module, name::Symbol)", isConstant),
  method("isdefinedglobal(m::Module, name::Symbol, allowsImport::Bool=true)", isDefinedGlobal),
  method("getglobal(m::Module, name::Symbol)", (m: Module, { name }: Sym) => readGlobal(m.binding(name))),
  method("setglobal!(m::Module, name::Symbol, value)", setGlobal),
  method("which(m::Module, name::Symbol)", (m: Module, { name }: Sym) => {
    const binding = m.binding(name);
    return peekGlobal(binding) === undefined
      ? unsupported("the error of `which`")
      : homeOfName(ownerOf(binding).module, name);
  }),

  method('include_string(m::Module, code::AbstractString, file::AbstractString="string")', (m: Module, code, file) =>
    includeString(m, textOf(code), textOf(file)),
  ),
  method(
    'include_string(transform::Function, m::Module, code::AbstractString, file::AbstractString="string")',
    (transform, m: Module, code, file) => includeString(m, textOf(code), textOf(file), transform),
  ),
  method("evalfile(path::AbstractString, args::Vector{String}=_)", (path, args: Value | undefined) =>
    evaluateFile(textOf(path), args ?? vectorOf(StringType, [])),
  ),
]);
