import type { Topic } from "../../registry/definitions";
import { propagation } from "./propagation";
import { skipping } from "./skipping";

export const missingTopics: readonly Topic[] = [propagation, skipping];
