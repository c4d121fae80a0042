import type { Value } from "../../../runtime/values";
import { kindOf } from "../values";
import { groupingStages } from "./grouping";
import { mappingStages } from "./mapping";
import { scanningStages } from "./scanning";
import { selectingStages } from "./selecting";
import type { Stage, Stages } from "./stage";
import { windowStages } from "./windows";
import { zippingStages } from "./zipping";

export const families = (): Stages[] => [
  mappingStages,
  selectingStages,
  windowStages,
  scanningStages,
  zippingStages,
  groupingStages,
];

/** The description of a built-in transducer. */
export function stageFor(transducer: Value): Stage | undefined {
  const kind = kindOf(transducer);
  return kind === undefined ? undefined : families().find((family) => kind in family)?.[kind];
}
