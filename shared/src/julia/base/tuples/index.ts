import type { Topic } from "../../registry/definitions";
import { tupleComparisons } from "./comparisons";
import { namedTuples } from "./named-tuples";
import { pairs } from "./pairs";
import { tuples } from "./tuples";

export const tupleTopics: readonly Topic[] = [tuples, tupleComparisons, namedTuples, pairs];
