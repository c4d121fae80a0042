import type { Dialect } from "../../syntax/dialect";
import { has, mayHave } from "../runtime/version-table";

/** The syntax of the target version. */
export const TARGET: Dialect = { has, mayHave };
