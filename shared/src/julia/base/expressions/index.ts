import type { Topic } from "../../library/definitions";

export const expressionTopics: readonly Topic[] = [];
