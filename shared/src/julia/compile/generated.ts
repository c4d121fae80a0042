// `@generated` functions: the body runs once on the argument types, and what it returns is compiled.
import { inAge } from "../runtime/ages";
import { isExpr } from "../runtime/expr";
import type { Entry } from "../runtime/method-table";
import { unsupported } from "../runtime/signals";
import { dispatchTypeOf } from "../runtime/subtype";
import type { Value } from "../runtime/values";
import { world } from "../runtime/world";
import { namesInClosures } from "./analysis";
import { expand } from "./macros";
import { compileBody, type CompiledBody } from "./method-body";
import type { Scope } from "./scope";
import type { FunctionDefinition } from "./signature";

/** `@generated` marks a definition by wrapping its body in this head. */
export const GENERATED = "generated_body";

export function compileGenerated(definition: FunctionDefinition, scope: Scope): CompiledBody | undefined {
  const { body } = definition;
  if (!isExpr(body, GENERATED)) return undefined;
  if (definition.keywords.length || definition.returnType)
    unsupported("a generated function with keywords or a result type");
  const generator = compileBody({ ...definition, body: body.args[0] }, scope, []);
  const definedAt = world.latestAge + 1;
  const bodies = new Map<string, CompiledBody>();
  return {
    bind: (isVariadic, statics): Entry =>
      function (...args: Value[]) {
        const types = args.map(dispatchTypeOf);
        const key = types.map((type) => type.id).join();
        if (!bodies.has(key)) {
          const code = inAge(definedAt, () => generator.bind(isVariadic, statics, []).apply(this, types));
          if (namesInClosures(code).size) unsupported("a closure or a comprehension in generated code");
          bodies.set(key, compileBody({ ...definition, body: expand(code, scope.unit) }, scope, []));
        }
        return bodies.get(key)!.bind(isVariadic, statics, []).apply(this, args);
      },
  };
}
