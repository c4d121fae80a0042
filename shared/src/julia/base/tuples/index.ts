import type { Topic } from "../../library/definitions";

export const tupleTopics: readonly Topic[] = [];
