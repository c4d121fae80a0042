import type { Package } from "../../../registry/definitions";
import { has } from "../../../runtime/version-table";
import { arranging } from "./arranging";
import { baseDrawing, drawing } from "./drawing";
import { samplers } from "./samplers";
import { seeding } from "./seeding";

export const random: Package = {
  name: "Random",
  isStandard: true,
  isPreloaded: () => !has("versionOne"),
  topics: [baseDrawing, drawing, seeding, arranging, samplers],
};
