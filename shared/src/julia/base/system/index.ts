import type { Topic } from "../../registry/definitions";
import { environment } from "./environment";
import { failureNumbers, failures } from "./failures";
import { collector, finalizers } from "./garbage";
import { logLevels } from "./logging/levels";
import { loggers } from "./logging/loggers";
import { generalLogMacro, logMacros } from "./logging/messages";
import { printers } from "./logging/printers";
import { libc, machine, process } from "./machine";
import { memory } from "./memory";
import { pointers } from "./pointers";

export const systemTopics: readonly Topic[] = [
  pointers,
  memory,
  collector,
  finalizers,
  machine,
  process,
  libc,
  environment,
  failures,
  failureNumbers,
  logLevels,
  logMacros,
  generalLogMacro,
  loggers,
  printers,
];
