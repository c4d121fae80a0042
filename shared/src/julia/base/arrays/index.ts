import type { Topic } from "../../library/definitions";

export const arrayTopics: readonly Topic[] = [];
