import type { Package } from "../../../registry/definitions";
import { adjusters } from "./adjusters";
import { arithmetic } from "./arithmetic";
import { compounds } from "./compound";
import { formats } from "./formats";
import { locales } from "./locales";
import { parsing } from "./parsing";
import { periods } from "./periods";
import { queries } from "./queries";
import { types } from "./types";

export { makeDate, makeDateTime, makeTime } from "./values";

export const dates: Package = {
  name: "Dates",
  isStandard: true,
  topics: [types, periods, compounds, arithmetic, queries, locales, adjusters, formats, parsing],
};
