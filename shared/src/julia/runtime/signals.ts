// What evaluation throws. Neither extends Error: capturing a JavaScript stack would dominate the cost of `try`.
import type { Value } from "./values";

/** A Julia exception in flight. The only thing that Julia's `try` catches. */
export class JuliaError {
  /** The exceptions whose handlers this one ended, oldest first. */
  causes: readonly Value[] = [];

  /** @param isRethrown It takes the place of the exception that is being handled. */
  constructor(
    readonly value: Value,
    readonly isRethrown = false,
  ) {}
}

/** We cannot know what Julia would do. The example becomes unchecked. */
export class Unsupported {
  /** @param what A noun phrase, which the reason completes with "is not supported by the embedded engine". */
  constructor(readonly what: string) {}

  get reason(): string {
    return `${this.what} is not supported by the embedded engine`;
  }
}

/** As `Unsupported`, with the whole reason given: a limit was passed, or a value is unknown. */
export class Unknowable extends Unsupported {
  constructor(
    reason: string,
    readonly missingPackage?: string,
  ) {
    super(reason);
  }

  override get reason(): string {
    return this.what;
  }
}

export function unsupported(what: string): never {
  throw new Unsupported(what);
}
