// `show` of dictionaries and sets, as the code that would make them.
import { procedure, topic } from "../../../registry/definitions";
import { Any } from "../../../runtime/core-types";
import { elementsOf } from "../../../runtime/iteration";
import { type Output, shown, withContext } from "../../../runtime/output";
import { eltypeOf, lengthOf } from "../../../runtime/protocols";
import { isa } from "../../../runtime/subtype";
import { isTypeLike, UnionAll, unwrap } from "../../../runtime/types";
import { typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { showNested } from "../../../show/values";
import { isImplicitType, showList } from "../../arrays/helpers";
import { pairsTypeText } from "../dictionaries/pairs";

const MOST_ENTRIES = 10;

/** Whether the context has already said what the elements of a collection are. */
function isElementTypeKnown(io: Output, collection: Value): boolean {
  const typeinfo = io.property("typeinfo") ?? Any;
  return (
    typeinfo !== Any &&
    isTypeLike(typeinfo) &&
    !(typeinfo instanceof UnionAll && unwrap(typeinfo) === unwrap(typeOf(collection).name.wrapper)) &&
    isa(collection, typeinfo) &&
    eltypeOf(typeinfo) === eltypeOf(collection)
  );
}

function showDictionary(io: Output, d: Value): void {
  const [entries, entryType] = [elementsOf(d), eltypeOf(d)];
  const isEvident = entries.length > 0 && isImplicitType(entryType);
  const hasParameters = !isEvident && !isElementTypeKnown(io, d);
  const name = pairsTypeText(d, hasParameters, io) ?? shown(typeOf(d), io);
  io.write(`${hasParameters ? name : name.replace(/\{.*/s, "")}(`);
  const isCut = io.property("limit") === true && entries.length >= MOST_ENTRIES;
  showNested(io, d, (inner) => {
    const informed = withContext(inner, { typeinfo: entryType });
    const texts = (isCut ? entries.slice(0, MOST_ENTRIES) : entries).map((entry) => shown(entry, informed));
    io.write(texts.join(has("spaceBetweenEntries") ? ", " : ",") + (isCut ? "…" : ""));
  });
  io.write(")");
}

const showAsVector = (io: Output, collection: Value) => showList(io, collection, elementsOf(collection));

function showSet(io: Output, set: Value): void {
  if (lengthOf(set) === 0)
    return io.write(io.property("typeinfo") === typeOf(set) ? "Set()" : `${shown(typeOf(set), io)}()`);
  io.write("Set(");
  showAsVector(io, set);
  io.write(")");
}

export const inlineShowing = topic("Base", () => [
  procedure("show(io::IO, d::AbstractDict)", showDictionary),
  procedure("show(io::IO, set::Set)", showSet),
  ["KeySet", "ValueIterator"].map((name) => procedure(`show(io::IO, view::${name})`, showAsVector)),
]);
