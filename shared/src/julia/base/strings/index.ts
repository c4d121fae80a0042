import type { Topic } from "../../library/definitions";
import { building } from "./basics/building";
import { escaping } from "./basics/escaping";
import { indexing } from "./basics/indexing";
import { chars } from "./characters/chars";
import { splitting } from "./patterns/splitting";

export const stringTopics: readonly Topic[] = [indexing, building, escaping, chars, splitting];
