// RDatasets, for the iris data alone.
import { exported, method, type Package, topic } from "../../../registry/definitions";
import { unsupported } from "../../../runtime/signals";
import type { Value } from "../../../runtime/values";
import { world } from "../../../runtime/world";
import { categorical } from "../categorical-arrays";
import { parseTable } from "../csv/reading";
import { DATA_TABLES, DATA_VALUE_TABLES } from "../data-tables/table";
import { irisText } from "./iris";

/** The real package gives a `DataFrame`, so ours answers only a program that has loaded another kind of table. */
function dataset(collection: Value, name: Value): Value {
  if (collection !== "datasets" || name !== "iris") unsupported("a data set other than iris");
  const face = [DATA_TABLES, DATA_VALUE_TABLES].find((each) => world.packages.has(each.package));
  const table = parseTable(face ?? unsupported("a data set as a DataFrame"), irisText(), new Map());
  if (face === DATA_TABLES) table.columns.push(categorical(table.columns.pop()!, true));
  return table;
}

const datasets = topic("RDatasets", () => [
  exported("dataset"),
  method("dataset(collection::String, name::String)", dataset),
]);

export const rDatasets: Package = { name: "RDatasets", isStandard: false, topics: [datasets] };
