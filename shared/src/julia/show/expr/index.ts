import type { Topic } from "../../library/definitions";

export const exprShowTopics: readonly Topic[] = [];
