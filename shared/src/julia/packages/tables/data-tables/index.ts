// DataTables, with the columns that its manual describes: most constructors make them able to hold nulls.
import { type Definition, exported, type Package, topic } from "../../../registry/definitions";
import { CATEGORICAL_NAMES } from "../categorical-arrays";
import { reexported } from "../common";
import { csvMethods } from "../csv";
import { NULLABLE_ARRAY_NAMES } from "../nullable-arrays";
import { NULLABLE_NAMES } from "../nullables";
import { constructionMethods } from "./construction";
import { describingMethods } from "./describing";
import { displayMethods } from "./display";
import { editingMethods } from "./editing";
import { groupingMethods } from "./grouping";
import { indexingMethods } from "./indexing";
import { joiningMethods } from "./joining";
import { reshapingMethods } from "./reshaping";
import { rowMethods } from "./rows";
import { sortingMethods } from "./sorting";
import { DATA_TABLES, type Face } from "./table";

const FUNCTIONS = `aggregate by categorical! colwise combine completecases deleterows! describe eltypes groupby head melt
  names! ncol nonunique nrow nullable! order rename rename! showall showcols tail unstack`;

/** @param arrayNames What the package of its columns exports. */
export function tablePackage(face: Face, arrayNames: string): Package {
  const { name, flavour } = face;
  const names = (): Definition => [
    exported(`${name} Abstract${name} Sub${name} Grouped${name} ${name}Row GroupApplied ${FUNCTIONS}`),
    reexported(flavour.arrayPackage, arrayNames),
    reexported("Nullables", NULLABLE_NAMES),
    reexported("CategoricalArrays", CATEGORICAL_NAMES),
    // Later versions of Base export these too, so one function has to serve both.
    reexported("Base", "eachcol eachrow stack unique!"),
  ];
  const parts = [
    names,
    constructionMethods,
    indexingMethods,
    editingMethods,
    sortingMethods,
    groupingMethods,
    joiningMethods,
    reshapingMethods,
    rowMethods,
    displayMethods,
    describingMethods,
    csvMethods,
  ];
  return {
    name: face.package,
    isStandard: false,
    requires: [flavour.arrayPackage, "Nullables", "CategoricalArrays", "CSV"],
    topics: [topic(face.package, () => parts.map((part) => part(face)))],
  };
}

export const dataTables = tablePackage(DATA_TABLES, NULLABLE_ARRAY_NAMES);
