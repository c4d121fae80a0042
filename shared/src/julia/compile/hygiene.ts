// A name that a macro wrote is a different symbol from the caller's, so scopes keep the two apart by themselves.
import { Any } from "../runtime/core-types";
import type { Module } from "../runtime/module";
import { Sym, sym, type Value } from "../runtime/values";
import { world } from "../runtime/world";

export class ScopedSym extends Sym {
  /** Set once the expansion assigns it at top level, where it becomes a global that nothing else can name. */
  hiddenName?: string;

  /** @param module Where the name is looked up if no scope binds it. */
  constructor(
    name: string,
    readonly module: Module,
  ) {
    super(name);
  }
}

/** One expansion of one macro. */
export class Hygiene {
  private readonly symbols = new Map<Sym, ScopedSym>();

  /** @param outer The context that `esc` returns to. */
  constructor(
    readonly module: Module,
    readonly outer: Hygiene | undefined,
  ) {}

  rename(symbol: Sym): Sym {
    let renamed = this.symbols.get(symbol);
    if (!renamed) this.symbols.set(symbol, (renamed = new ScopedSym(symbol.name, this.module)));
    return renamed;
  }
}

/** A top-level statement out of a macro, to be expanded only after those before it have run. */
export class Deferred {
  readonly type = Any;

  constructor(
    readonly statement: Value,
    readonly hygiene: Hygiene,
  ) {}
}

export const gensym = (tag = ""): Sym => sym(`##${tag && `${tag}#`}${++world.gensymCount}`);
