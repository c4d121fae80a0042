import type { Topic } from "../../library/definitions";
import { exceptions } from "./exceptions";
import { messages } from "./messages";
import { methodErrors } from "./method-errors";

export const errorTopics: readonly Topic[] = [exceptions, messages, methodErrors];
