import type { Topic } from "../../library/definitions";

export const numberTopics: readonly Topic[] = [];
