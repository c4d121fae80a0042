import type { Topic } from "../../library/definitions";

export const stringTopics: readonly Topic[] = [];
