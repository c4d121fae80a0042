// Turns a method of the prelude into methods. Its body is parsed and compiled at its first call.
import { compileBodies } from "../compile/definitions";
import { libraryScope } from "../compile/evaluate";
import { expand } from "../compile/macros";
import type { CompiledBody } from "../compile/method-body";
import { arities, readDefinition, signatureFrom } from "../compile/signature";
import type { Expr } from "../runtime/expr";
import type { Method } from "../runtime/method-table";
import type { Module } from "../runtime/module";
import { VarargType } from "../runtime/types";
import type { SourceDefinition } from "./definitions";
import { parseLibrarySource, readSignature } from "./native-methods";
import { headingOf } from "./outline";

export function compileSource({ signature, source }: SourceDefinition, module: Module): CompiledBody[] {
  const code = parseLibrarySource(source.replace(signature, () => headingOf(signature).parsable));
  return compileBodies(readDefinition(expand(code, { module }) as Expr), libraryScope(module), []);
}

export function sourceMethods(definition: SourceDefinition, module: Module): Method[] {
  const { header, types } = readSignature(headingOf(definition.signature), module);
  let bodies: CompiledBody[] | undefined;
  return arities(header).map((count, index) => {
    const signature = signatureFrom(types, header, count);
    const isVariadic = signature.params.at(-1) instanceof VarargType;
    return {
      signature,
      acceptsKeywords: header.keywords.length > 0,
      bind: (statics, _, keywords) =>
        (bodies ??= compileSource(definition, module))[index].bind(isVariadic, statics, [], keywords),
    };
  });
}
