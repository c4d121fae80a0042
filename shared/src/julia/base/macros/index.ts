import type { Topic } from "../../library/definitions";

export const macroTopics: readonly Topic[] = [];
