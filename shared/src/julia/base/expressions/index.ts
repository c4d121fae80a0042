import type { Topic } from "../../library/definitions";
import { nameInspection, namePredicatesInMeta } from "./names";
import { parsing } from "./parsing";
import { treeInspection, trees } from "./trees";

export const expressionTopics: readonly Topic[] = [
  trees,
  treeInspection,
  parsing,
  nameInspection,
  namePredicatesInMeta,
];
