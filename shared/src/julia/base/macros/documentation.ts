// Docstrings: attaching one to a definition, and reading a plain one back.
import {
  definedName,
  intrinsic,
  isFunctionDefinition,
  isHeader,
  readHeader,
  readTypeDeclaration,
} from "../../registry/code";
import { internalType, method, procedure, since, topic, type } from "../../registry/definitions";
import { esc, macro, type MacroSite } from "../../registry/macros";
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction } from "../../runtime/calls";
import { SymbolType } from "../../runtime/core-types";
import { Expr, expr, isExpr, type QuoteNode } from "../../runtime/expr";
import { ownerOf } from "../../runtime/globals";
import { elementsOf } from "../../runtime/iteration";
import { type Binding, Module } from "../../runtime/module";
import { type Output, printed } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import { type Struct, Sym, sym, type Value, vectorOf } from "../../runtime/values";
import { sandboxState } from "../../runtime/world";
import { isOperator } from "../../syntax/operators";

const [DocBinding, UnknownBinding, Page] = ["Docs.Binding", "Docs.UnknownBinding", "Docs.Page"].map(typeNamed);
/** Built-in macros that pass a docstring on to the definition that they are given. */
const TRANSPARENT = /^@(?:inline|noinline|generated|kwdef|propagate_inbounds|pure|assume_effects)$/;
const WIDEST_LINE = 70;

const docs = sandboxState(() => ({
  /** For each documented global, its texts by the spelling of their signatures. */
  texts: new Map<Binding, Map<string, Value>>(),
  /** Something was documented, and we do not know what. */
  isIncomplete: false,
}));

const macroName = ({ args: [name] }: Expr) =>
  isExpr(name, ".") ? printed((name.args[1] as QuoteNode).value) : name instanceof Sym ? name.name : "";

/** The part of a definition or a reference that names what is documented: a name, or a function's header. */
function subjectOf(code: Value): Value | undefined {
  if (!(code instanceof Expr)) return code instanceof Sym ? code : undefined;
  const [first] = code.args;
  if (code.head === "macrocall") {
    if (code.args.length === 2) return first;
    return TRANSPARENT.test(macroName(code)) ? subjectOf(code.args.at(-1)!) : undefined;
  }
  if (code.head === "macro") return sym(`@${definedName(first)?.name}`);
  if (code.head === "module") return code.args[1];
  if (isExpr(code, "struct", "abstract", "primitive")) return readTypeDeclaration(code).name;
  if (isHeader(code)) return code;
  return /^(?:=|const|global|function|::|curly|quote)$/.test(code.head) ? subjectOf(first) : undefined;
}

/** A module's docstring belongs to the name that it has for itself. */
function documentedAs(binding: Binding): Binding {
  const owner = ownerOf(binding);
  return owner.value instanceof Module && owner.value.name === owner.name ? owner.value.binding(owner.name) : owner;
}

function bindingOf(subject: Value | undefined, module: Module): Binding | undefined {
  const name = subject === undefined ? undefined : definedName(subject);
  const binding = name && documentedAs(module.binding(name.name));
  return binding?.isOwned && !binding.module.isBuiltIn ? binding : undefined;
}

function attach(subject: Value | undefined, module: Module, text: Value): Value {
  const binding = bindingOf(subject, module);
  if (!binding) return ((docs().isIncomplete = true), UnknownBinding.make());
  const types = isHeader(subject!) ? readHeader(subject!).params.map(({ type }) => printed(type ?? sym("Any"))) : ["#"];
  const texts = docs().texts.get(binding) ?? new Map<string, Value>();
  if (texts.has(String(types))) unsupported("the warning about a replaced docstring");
  docs().texts.set(binding, texts.set(String(types), text));
  return DocBinding.make(binding.value === binding.module ? module : binding.module, sym(binding.name));
}

function documenting(text: Value, code: Value, { module }: MacroSite): Value {
  const isReference =
    code instanceof Sym ||
    (isExpr(code, "macrocall") && code.args.length === 2) ||
    (isExpr(code, "call", "where", ".", "tuple", "quote") && !isFunctionDefinition(code));
  const record = intrinsic((value) => attach(subjectOf(code), module, value), esc(text));
  return isReference ? record : expr(isExpr(code, "module") ? "toplevel" : "block", esc(code), record);
}

/** The paragraphs and indented lines of a docstring that has no other Markdown, and no line to wrap. */
function plainBlocks(text: string): { text: string; isCode: boolean }[] {
  return text
    .replace(/^\n+|\s+$/g, "")
    .split(/\n\n+/)
    .map((part) => {
      const isCode = /^ {4}\S.*$/.test(part);
      const line = isCode ? part.slice(4) : part.replaceAll("\n", " ");
      const isPlain = isCode || /^[A-Za-z](?:[A-Za-z\d,.;:'?]|\b-\b| (?! )|`[\w(), +*=^]+`(?!`))*$/.test(line);
      return isPlain && line.length <= WIDEST_LINE ? { text: line, isCode } : unsupported("rendering this docstring");
    });
}

function pageOf(binding: Binding | undefined): Value {
  const [text, ...others] = (binding && docs().texts.get(binding)?.values()) ?? [];
  const isKnown = typeof text === "string" && others.length === 0 && !docs().isIncomplete;
  return isKnown ? Page.make(text) : unsupported("reading this documentation");
}

const blocksOf = (page: Struct) => plainBlocks(page.fields[0] as string);

function hasDocumentation(module: Module, { name }: Sym): boolean {
  const binding = documentedAs(module.binding(name));
  if (docs().texts.has(binding)) return true;
  const isKnown = binding.isOwned && !binding.module.isBuiltIn && !docs().isIncomplete;
  return isKnown ? false : unsupported(`whether \`${name}\` is documented`);
}

export const documentation = topic("Base", () => [
  macro("@doc(text, code)", documenting),
  macro("@doc(name)", (code, { module }: MacroSite) =>
    intrinsic(() => pageOf(isHeader(code) ? undefined : bindingOf(subjectOf(code), module))),
  ),
  macro("@__doc__(code)", esc),
]);

export const docsModule = topic("Base.Docs", () => [
  type("struct Binding; mod::Module; var::Symbol; end"),
  internalType("struct UnknownBinding end"),
  procedure("Base.show(io::IO, b::Binding)", (io: Output, { fields: [module, name] }: Struct) =>
    io.write(`${printed(module)}.${isOperator(printed(name)) ? ":" : ""}${printed(name)}`),
  ),
  internalType("struct Page; text::String; end"),
  procedure("Base.show(io::IO, ::PlainText, page::Page)", (io: Output, _, page: Struct) => {
    const lines = blocksOf(page).map(({ text, isCode }) => `  ${isCode ? text : text.replaceAll("`", "")}`);
    io.write(lines.join("\n\n"));
  }),
  procedure("Base.show(io::IO, page::Page)", (io: Output, page: Struct) => {
    const lines = blocksOf(page).map(({ text, isCode }) =>
      isCode ? unsupported("this docstring as text") : `${text}\n`,
    );
    io.write(lines.join("\n"));
  }),
  since(
    "docQueries",
    method("hasdoc(m::Module, name::Symbol)", hasDocumentation),
    method("undocumented_names(m::Module)", (m: Module) => {
      const names = elementsOf(builtInFunction("names")(m));
      return vectorOf(
        SymbolType,
        names.filter((name) => !hasDocumentation(m, name as Sym)),
      );
    }),
  ),
]);
