import type { Package } from "../../registry/definitions";
import { categoricalArrays } from "./categorical-arrays";
import { csv } from "./csv";
import { dataTables } from "./data-tables";
import { dataValueTables } from "./data-value-tables";
import { dataValues } from "./data-values";
import { nullableArrays } from "./nullable-arrays";
import { nullables } from "./nullables";
import { oldBase } from "./old-base";
import { rDatasets } from "./rdatasets";

export const tablePackages: readonly Package[] = [
  oldBase,
  nullables,
  nullableArrays,
  categoricalArrays,
  dataTables,
  dataValues,
  dataValueTables,
  csv,
  rDatasets,
];
