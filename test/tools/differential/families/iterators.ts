// Iterators, and what collecting them gives.
import { choices, type Family } from "../grammar";

export const iterators: Family = {
  depth: 1,
  templates: choices`
    collect(«zip Iterators.product»(#iterable, #iterable))  collect(«enumerate pairs Iterators.reverse Iterators.Stateful»(#iterable))
    collect(Iterators.«take drop partition»(#iterable, #index))  collect(Iterators.«takewhile dropwhile filter»(#predicate, #numbers))
    collect(Iterators.flatten((#iterable, #iterable)))  collect(Iterators.take(Iterators.«cycle(#iterable) repeated(#scalar) countfrom(#real,#small)», #n))
    «length eltype size isempty first Base.IteratorSize»(«zip(#iterable,#iterable) enumerate(#iterable) Iterators.take(#iterable,#n) Iterators.drop(#iterable,#n)»)
    «length eltype first»(Iterators.«product(#iterable,#iterable) partition(#iterable,2) flatten((#iterable,#iterable))»)  «zip enumerate»(#iterable)
    collect(Iterators.accumulate(#binary, #numbers))  iterate(«#vector #tuple #string #range»)  collect(«#Number Any», #numbers)  collect(#iterable)
    let s = Iterators.Stateful(#iterable); (popfirst!(s), collect(s), isempty(s)) end  foreach(println, #iterable)  «collect sum»(skipmissing(#gaps))
  `,
};
