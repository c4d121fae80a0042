// Transducers that pass on some of their inputs, unchanged.
import { constant, internalType, method, record, type } from "../../../registry/definitions";
import { binary, builtIn, builtInFunction, unary } from "../../../runtime/calls";
import { truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa, isSubtype } from "../../../runtime/subtype";
import { type TypeLike, unionMembers } from "../../../runtime/types";
import { unionOf } from "../../../runtime/unions";
import { singleton, type Struct, type Value } from "../../../runtime/values";
import { Backlog } from "../element-types";
import { isClassic, onlyIn } from "../generation";
import { Cell, filtering, Reduced, stateful, stateless, stop } from "../reducer";
import { ownType } from "../values";
import { countAtLeast, sameType, type Stage, type Stages } from "./stage";

const [typeintersect, isIn, push] = ["typeintersect", "in", "push!"].map(builtInFunction);

const selector = (declare: Stage["declare"], wrap: Stage["wrap"], more?: Partial<Stage>): Stage => ({
  declare,
  wrap,
  outputType: sameType,
  outputs: "at most one",
  ...more,
});

const byPredicate = (name: string) => () => record(`struct ${name}{P} <: AbstractFilter; pred::P; end`);

const byCount = (name: string, least: number) => () => [
  type(`struct ${name} <: AbstractFilter; n::Int; end`),
  method(`${name}(n::Integer)`, (n) => ownType(name).make(countAtLeast(least, n))),
];

const byType = (name: string) => () => [
  record(`struct ${name}{T} <: AbstractFilter end`),
  method(`${name}(type::Type)`, (bound) => singleton(ownType(name).of(bound))),
];

/** 0.4 added an optional function, which changed the type. */
const withOptionalFunction = (name: string, fallback: string) => () => [
  internalType(`struct ${name} <: AbstractFilter; f; end`),
  method(`${name}()`, () => ownType(name).make(builtIn(fallback))),
  method(`${name}(f)`, (f) => (onlyIn("0.4"), ownType(name).make(f))),
];

function predicateOf({ fields: [predicate] }: Struct): (input: Value) => boolean {
  const test = unary(predicate);
  return (input) => truth(test(input));
}

const countOf = ({ fields: [count] }: Struct) => count as number;
const boundOf = (transducer: Struct) => transducer.type.params[0] as TypeLike;

/** `ReduceIf` passes on the input that ends the fold; `TakeWhile` and `AbortIf` do not. */
const endingWhen = (outcome: boolean, isPassedOn: boolean): Stage["wrap"] => {
  return (transducer, inner) => {
    const holds = predicateOf(transducer);
    return stateless(inner, (accumulator, input) => {
      if (holds(input) !== outcome) return inner.step(accumulator, input);
      return stop(inner, isPassedOn ? inner.step(accumulator, input) : accumulator);
    });
  };
};

const exposed = { hasPublicState: true };

export const selectingStages: Stages = {
  Filter: selector(byPredicate("Filter"), (transducer, inner) => filtering(inner, predicateOf(transducer))),
  OfType: selector(byType("OfType"), (transducer, inner) => filtering(inner, (x) => isa(x, boundOf(transducer))), {
    outputType: (transducer, input) => input && (typeintersect(boundOf(transducer), input) as TypeLike),
  }),
  NotA: selector(byType("NotA"), (transducer, inner) => filtering(inner, (x) => !isa(x, boundOf(transducer))), {
    outputType: (transducer, input) =>
      input && unionOf(unionMembers(input).filter((member) => !isSubtype(member, boundOf(transducer)))),
  }),

  Take: selector(
    byCount("Take", 0),
    (transducer, inner) =>
      stateful(
        inner,
        () => countOf(transducer),
        (cell, input) => {
          const precedesState = cell.result instanceof Cell;
          if (cell.state-- > 0) cell.emit(inner, input);
          if (cell.state > 0) return;
          if (precedesState && cell.result instanceof Reduced && !isClassic())
            unsupported("the package's error for a fold that ends twice at one input");
          cell.result = stop(inner, cell.result);
        },
      ),
    exposed,
  ),
  TakeWhile: selector(byPredicate("TakeWhile"), endingWhen(false, false)),
  AbortIf: selector(byPredicate("AbortIf"), endingWhen(true, false), { only: "0.4" }),
  ReduceIf: selector(byPredicate("ReduceIf"), endingWhen(true, true), { only: "0.4" }),
  TakeNth: selector(byCount("TakeNth", 1), (transducer, inner) =>
    stateful(
      inner,
      () => 0,
      (cell, input) => {
        if (cell.state++ % countOf(transducer) === 0) cell.emit(inner, input);
      },
    ),
  ),
  TakeLast: selector(byCount("TakeLast", 0), (transducer, inner) =>
    stateful(
      inner,
      () => new Backlog(countOf(transducer) || unsupported("`TakeLast(0)`")),
      (cell, input) => void cell.state.add(input),
      (cell) => cell.state.items().forEach((item) => cell.emit(inner, item)),
    ),
  ),

  Drop: selector(
    byCount("Drop", 0),
    (transducer, inner) =>
      stateful(
        inner,
        () => 0,
        (cell, input) => {
          if (cell.state < countOf(transducer)) cell.state++;
          else cell.emit(inner, input);
        },
      ),
    exposed,
  ),
  DropWhile: selector(
    byPredicate("DropWhile"),
    (transducer, inner) => {
      const holds = predicateOf(transducer);
      return stateful<boolean>(
        inner,
        () => true,
        (cell, input) => {
          cell.state &&= holds(input);
          if (!cell.state) cell.emit(inner, input);
        },
      );
    },
    exposed,
  ),
  DropLast: selector(byCount("DropLast", 0), (transducer, inner) =>
    stateful(
      inner,
      () => new Backlog(countOf(transducer)),
      (cell, input) => {
        const displaced = cell.state.add(input);
        if (displaced !== undefined) cell.emit(inner, displaced);
      },
    ),
  ),

  Unique: selector(
    () => [withOptionalFunction("Unique", "identity")(), constant("Distinct", "Unique")],
    ({ fields: [by] }, inner) => {
      const keyOf = unary(by);
      return stateful(
        inner,
        () => builtInFunction("Set")(),
        (cell, input) => {
          const key = keyOf(input);
          if (truth(isIn(key, cell.state))) return;
          push(cell.state, key);
          cell.emit(inner, input);
        },
      );
    },
  ),
  Dedupe: selector(withOptionalFunction("Dedupe", "=="), ({ fields: [eq] }, inner) => {
    const areSame = binary(eq);
    return stateful<Value | undefined>(
      inner,
      () => undefined,
      (cell, input) => {
        if (cell.state === undefined || !truth(areSame(cell.state, input))) cell.emit(inner, input);
        cell.state = input;
      },
    );
  }),
};
