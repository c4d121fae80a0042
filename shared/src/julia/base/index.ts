import type { Topic } from "../registry/definitions";
import { arrayTopics } from "./arrays";
import { collectionTopics } from "./collections";
import { coreTopics } from "./core";
import { errorTopics } from "./errors";
import { expressionTopics } from "./expressions";
import { macroTopics } from "./macros";
import { missingTopics } from "./missing";
import { numberTopics } from "./numbers";
import { reflectionTopics } from "./reflection";
import { stringTopics } from "./strings";
import { systemTopics } from "./system";
import { taskTopics } from "./tasks";
import { tupleTopics } from "./tuples";

export const baseTopics: readonly Topic[] = [
  ...coreTopics,
  ...errorTopics,
  ...missingTopics,
  ...tupleTopics,
  ...macroTopics,
  ...numberTopics,
  ...stringTopics,
  ...arrayTopics,
  ...collectionTopics,
  ...reflectionTopics,
  ...taskTopics,
  ...systemTopics,
  ...expressionTopics,
];
