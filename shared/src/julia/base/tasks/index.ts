import type { Topic } from "../../registry/definitions";
import { atomicNumbers, atomics } from "./atomics";
import { channels } from "./channels";
import { locks, threadLocks } from "./locks";
import { oncePer, scopedValues } from "./scoped-values";
import { tasks } from "./tasks";
import { threads } from "./threads";

export const taskTopics: readonly Topic[] = [
  tasks,
  channels,
  locks,
  threadLocks,
  threads,
  atomics,
  atomicNumbers,
  scopedValues,
  oncePer,
];
