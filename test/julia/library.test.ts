// Signatures are parsed only when a call may need them, so a mistake in one would otherwise wait for a user.
import assert from "node:assert/strict";
import { flatten, isMethod, keyOfValue } from "../../shared/src/julia/library/catalogue";
import { nativeMethods } from "../../shared/src/julia/library/native-methods";
import { outline } from "../../shared/src/julia/library/outline";
import { mayHave } from "../../shared/src/julia/runtime/version-table";
import { library } from "../../shared/src/julia/session/library";
import { outcomesOf } from "./engine";

function faultsOf(check) {
  return library().topics.flatMap(({ module, define }) =>
    flatten(define()).flatMap(({ definition, guards }) => {
      if (!guards.every(({ change, holds }) => mayHave(change) === holds)) return [];
      try {
        check(definition, module);
        return [];
      } catch (thrown) {
        const text = definition.signature ?? definition.declaration ?? definition.name;
        return [`${module}: ${text}: ${thrown.what ?? thrown.message}`];
      }
    }),
  );
}

describe("the library", () => {
  for (const version of ["0.6", "1.0", "1.5", "1.6", "1.7", "1.8", "1.9", "1.10", "1.11", "1.12"]) {
    it(`has only signatures and declarations that evaluate, as ${version}`, () => {
      outcomesOf(["nothing"], version);
      const registry = library();
      const faults = faultsOf((definition, module) => {
        if (isMethod(definition)) nativeMethods(definition, outline(definition.signature), registry["scopeOf"](module));
        else if (definition.kind === "type" || typeof definition.value === "string") {
          const name = keyOfValue(module, definition).slice(module.length + 1);
          assert.notEqual(registry.moduleAt(module).library.find(name), undefined);
        }
      });
      assert.deepEqual(faults, []);
    });
  }

  it("declares each type once, since signatures are read once for all versions", () => {
    const { types } = library().catalogue;
    assert.deepEqual(
      types.filter((key, index) => types.indexOf(key) < index),
      [],
    );
  });

  it("reads a signature's outline without parsing it", () => {
    const shape = outline('Base.f(x::T, ::Type{<:Dict}, y=",", z...; k=1) where {T<:Real}');
    assert.deepEqual(shape.required, [
      { head: "Real", isSelector: false },
      { head: "Dict", isSelector: true },
    ]);
    assert.deepEqual([shape.qualifier, shape.name, shape.mostArguments], ["Base.", "f", Infinity]);
  });
});
