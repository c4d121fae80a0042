import type { Topic } from "../../library/definitions";
import { exceptions } from "./exceptions";
import { messages } from "./messages";
import { methodErrors } from "./method-errors";
import { missingMethods } from "./missing-methods";
import { retrying } from "./retry";

export const errorTopics: readonly Topic[] = [exceptions, messages, methodErrors, missingMethods, retrying];
