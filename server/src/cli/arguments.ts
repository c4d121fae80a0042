import { InvalidArgumentError } from "commander";
import { type JuliaVersion, parseVersion } from "../../../shared/src/version";
import type { Shard } from "../check/selection";
import { MAX_TIMEOUT_SECONDS } from "../check/settings";

function reject(wanted: string): never {
  throw new InvalidArgumentError(`It must be ${wanted}.`);
}

export function versionArgument(text: string): JuliaVersion {
  return parseVersion(text) ?? reject("a version such as 1.10");
}

export function countArgument(text: string): number {
  return /^[1-9]\d*$/.test(text) ? Number(text) : reject("a whole number above 0");
}

export function secondsArgument(text: string): number {
  const seconds = Number(text);
  return seconds > 0 && seconds <= MAX_TIMEOUT_SECONDS ? seconds : reject(`above 0 and up to ${MAX_TIMEOUT_SECONDS}`);
}

export function shardArgument(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  return index >= 1 && index <= count ? { index, count } : reject("I/N with I from 1 to N, such as 2/4");
}
