import type * as CommandLine from "../cli/main";
import { beginLoading, endLoading } from "../engines/embedded/optimiser";
import type { WorkerThread } from "../engines/embedded/worker-thread";
import { Bundle } from "./bundle";

/** A missing code cache is written at the end of a check, which runs most of the code that any command needs. */
export function runCommandLine(isCheck: boolean, thread?: WorkerThread): void {
  const cli = new Bundle<typeof CommandLine>(__dirname, "cli");
  const loaders = thread?.settings.loaders;
  const cache = isCheck ? cli.pathOfMissingCache() : undefined;
  if (cache) {
    process.on("exit", (status) => {
      if (loaders) beginLoading(loaders);
      // After wrong use, too little has been compiled to be worth keeping.
      if (status < 2) cli.saveCache(cache);
    });
  }
  cli.instantiate().runCommandLine(thread);
  if (loaders) endLoading(loaders);
}
