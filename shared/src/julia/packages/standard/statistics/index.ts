import type { Package } from "../../../registry/definitions";
import { has } from "../../../runtime/version-table";
import { means } from "./means";
import { orderStatistics } from "./quantiles";
import { spreads } from "./spread";

export const statistics: Package = {
  name: "Statistics",
  isStandard: true,
  isPreloaded: () => !has("versionOne"),
  topics: [means, spreads, orderStatistics],
};
