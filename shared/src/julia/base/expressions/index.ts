import type { Topic } from "../../registry/definitions";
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
