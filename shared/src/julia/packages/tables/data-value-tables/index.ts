// DataValueTables: DataTables under other names, with columns of `DataValue`s.
import { tablePackage } from "../data-tables";
import { DATA_VALUE_TABLES } from "../data-tables/table";
import { DATA_VALUE_NAMES } from "../data-values";

export const dataValueTables = tablePackage(DATA_VALUE_TABLES, DATA_VALUE_NAMES);
