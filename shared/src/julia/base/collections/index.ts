import type { Topic } from "../../library/definitions";

export const collectionTopics: readonly Topic[] = [];
