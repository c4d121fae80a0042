// Signatures are parsed only when a call may need them, so a mistake in one would otherwise wait for a user.
import assert from "node:assert/strict";
import { flatten } from "../../shared/src/julia/registry/catalogue";
import { keyOfValue } from "../../shared/src/julia/registry/keys";
import { nativeMethods } from "../../shared/src/julia/registry/native-methods";
import { outline } from "../../shared/src/julia/registry/outline";
import { compileSource, sourceMethods } from "../../shared/src/julia/registry/source-methods";
import { DataType, TypeVar, unionMembers, unwrap } from "../../shared/src/julia/runtime/types";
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
        if (definition.kind === "method")
          nativeMethods(definition, outline(definition.signature), registry["scopeOf"](module));
        else if (definition.kind === "source") {
          sourceMethods(definition, registry["scopeOf"](module));
          compileSource(definition, registry["scopeOf"](module));
        } else if (definition.kind === "type" || typeof definition.value === "string") {
          const name = keyOfValue(module, definition).slice(module.length + 1);
          assert.notEqual(registry.moduleAt(module).library.find(name), undefined);
        }
      });
      assert.deepEqual(faults, []);
    });
  }

  it("declares each type once, since signatures are read once for all versions", () => {
    const types = library().topics.flatMap(({ module, define }) =>
      flatten(define()).flatMap(({ definition }) => (definition.kind === "type" ? keyOfValue(module, definition) : [])),
    );
    assert.deepEqual(
      types.filter((key, index) => types.indexOf(key) < index),
      [],
    );
  });

  it("lets the types that a method names through that method's sieves", () => {
    outcomesOf(["nothing"], "1.12");
    const registry = library();
    const membersOf = (type) =>
      type instanceof TypeVar ? membersOf(type.upper) : unionMembers(unwrap(type)).map(unwrap);
    const rows = Object.values(registry.catalogue.methods).flatMap((json) => JSON.parse(json));
    const faults = rows.flatMap(([topic, position, , , , ...sieves]) => {
      const filed = registry.filedAt(topic, position);
      if (!filed.guards.every(({ change, holds }) => mayHave(change) === holds)) return [];
      const [{ signature }] = registry.compile(topic, filed);
      const isRefused = (sieve, index) =>
        membersOf(signature.params[index]).some(
          (type) => type instanceof DataType && registry.sifter.passedBy(type)?.has(sieve) === false,
        );
      return sieves.some(isRefused) ? [filed.definition.signature] : [];
    });
    assert.ok(rows.length > 1000);
    assert.deepEqual(faults, []);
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
