import type { Topic } from "../library/definitions";
import { exprShowTopics } from "./expr";
import { printing } from "./printing";
import { typeShowing } from "./types";
import { valueShowing } from "./values";

export const showTopics: readonly Topic[] = [printing, valueShowing, typeShowing, ...exprShowTopics];
