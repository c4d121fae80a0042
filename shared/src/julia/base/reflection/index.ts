import type { Topic } from "../../library/definitions";

export const reflectionTopics: readonly Topic[] = [];
