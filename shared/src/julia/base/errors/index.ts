import type { Topic } from "../../registry/definitions";
import { exceptions } from "./exceptions";
import { messages } from "./messages";
import { methodErrors } from "./method-errors";
import { retrying } from "./retry";

export const errorTopics: readonly Topic[] = [exceptions, messages, methodErrors, retrying];
