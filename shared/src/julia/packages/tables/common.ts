// What several of these packages share.
import { constant, type Definition, exported, internalType, method } from "../../registry/definitions";
import { typeNamed } from "../../registry/type-handles";
import { builtIn, builtInFunction } from "../../runtime/calls";
import type { Output } from "../../runtime/output";
import { singleton, type Value } from "../../runtime/values";
import { vary } from "../../runtime/world";

/** Makes `using` bring names that belong to another module, as the same values. */
export function reexported(module: string, names: string): Definition {
  const prefix = module === "Base" ? "" : `${module}.`;
  return [exported(names), names.split(/\s+/).map((name) => constant(name, () => builtIn(prefix + name)))];
}

/** Writes our best guess at a text, of which no part is vouched for. */
export function writeUnvouched(io: Output, reason: string, guess: () => string): void {
  const run = vary("arbitrary", reason);
  io.write(run === 0 ? guess() : "?".repeat(run));
}

const materialize = builtInFunction("Broadcast.materialize");

/**
 * Makes every broadcast that involves a value of `type` go to `compute`, at once and with its operands computed.
 *
 * @param beaten The styles of other operands, besides those of Base's arrays and scalars, that give way to it.
 */
export function ownBroadcast(
  module: string,
  type: string,
  compute: (f: Value, operands: Value[]) => Value,
  beaten: readonly string[] = [],
): Definition {
  const style = `${type}Style`;
  const rule = "(::Type{Broadcast.BroadcastStyle})";
  return [
    internalType(`struct ${style} <: Broadcast.BroadcastStyle end`),
    method(`${rule}(::Type{<:${type}})`, () => singleton(typeNamed(`${module}.${style}`).of())),
    ["Broadcast.DefaultArrayStyle", ...beaten].map((other) =>
      method(`${rule}(own::${style}, ::${other})`, (own) => own),
    ),
    method(`Broadcast.broadcasted(::${style}, f, args...)`, (_: Value, f: Value, args: Value[]) =>
      compute(
        f,
        args.map((arg) => materialize(arg)),
      ),
    ),
  ];
}
