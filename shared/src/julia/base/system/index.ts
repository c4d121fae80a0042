import type { Topic } from "../../library/definitions";
import { collector, finalizers } from "./garbage";
import { libc, machine, process } from "./machine";
import { pointers } from "./pointers";

export const systemTopics: readonly Topic[] = [pointers, collector, finalizers, machine, process, libc];
