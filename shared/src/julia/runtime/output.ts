// Streams that text is written to, and the text of a value.
import { builtIn, builtInFunction, lazyBuiltIn } from "./calls";
import type { Func } from "./functions";
import { applyType } from "./instantiate";
import { intern, mentionsUserType } from "./intern";
import { unsupported } from "./signals";
import { type DataType, type UnionAll, unwrap } from "./types";
import { mended } from "./utf8";
import { singleton, sym, type Value } from "./values";
import { checkSize, sandboxState, world, writeOutput } from "./world";

/** The property of a stream on which an exception may leave out what only Julia can list after its message. */
export const MESSAGE_ONLY = "#message only";

const [textOutputType, capturedOutputType, contextType] = ["TextOutput", "CapturedOutput", "IOContext"].map(
  lazyBuiltIn,
);

/** Every built-in `IO` that can be written to extends this. */
export abstract class Output {
  abstract readonly type: DataType;

  abstract write(text: string): void;

  /** What an `IOContext` holds under a key, such as `compact`, `limit`, `typeinfo` or `module`. */
  property(_key: string): Value | undefined {
    return undefined;
  }
}

/** `IOContext` */
export class ContextOutput extends Output {
  readonly stream: Output;
  readonly properties: ReadonlyMap<string, Value>;

  constructor(inner: Output, properties: Iterable<readonly [string, Value]>) {
    super();
    this.stream = inner instanceof ContextOutput ? inner.stream : inner;
    this.properties = new Map([...(inner instanceof ContextOutput ? inner.properties : []), ...properties]);
  }

  get type(): DataType {
    return intern((unwrap(contextType() as UnionAll) as DataType).name, [this.stream.type]);
  }

  write(text: string): void {
    this.stream.write(text);
  }

  override property(key: string): Value | undefined {
    return this.properties.get(key);
  }

  getField(name: string): Value | undefined {
    return name === "io" ? this.stream : undefined;
  }
}

export function withContext(io: Output, properties: Record<string, Value>): Output {
  return new ContextOutput(io, Object.entries(properties));
}

/** How the sandbox's output is taken. */
export const capture = sandboxState(() => ({
  /** It goes to a terminal, where `display` shows too, and not to Documenter. */
  isTerminal: false,
  /** Documenter captures each statement anew, with new streams and a new logger. */
  count: 0,
}));

/** State that lasts as long as one capture. */
export function captureState<T>(make: () => T): () => T {
  const latest = sandboxState(() => ({ count: capture().count, state: make() }));
  return () => {
    const { count, isTerminal } = capture();
    if (latest().count !== count && !isTerminal) Object.assign(latest(), { count, state: make() });
    return latest().state;
  };
}

/** A stream that Documenter captures. It closes it after the statement. */
export class CapturedOutput extends Output {
  private readonly count = capture().count;

  get type(): DataType {
    return capturedOutputType() as DataType;
  }

  write(text: string): void {
    if (this.count !== capture().count && !capture().isTerminal)
      unsupported("writing to the `stdout` or `stderr` of an earlier statement");
    writeOutput(text);
    world.scheduler?.afterOutput();
  }
}

/** Stands for whatever `stdout` or `stderr` is at the time. */
export class StandardStream extends Output {
  private readonly choice = captureState((): { stream: Output } => ({ stream: new CapturedOutput() }));

  get current(): Output {
    return this.choice().stream;
  }

  set current(stream: Output) {
    this.choice().stream = stream;
  }

  get type(): DataType {
    return capturedOutputType() as DataType;
  }

  write(text: string): void {
    this.current.write(text);
  }
}

export const stdout = new StandardStream();
export const stderr = new StandardStream();

class TextOutput extends Output {
  text = "";

  get type(): DataType {
    return textOutputType() as DataType;
  }

  write(text: string): void {
    checkSize((this.text += text).length);
  }
}

/** What `write` puts on a fresh stream that has the properties of `context`. */
export function render(write: (io: Output) => unknown, context?: Output): string {
  const sink = new TextOutput();
  write(context instanceof ContextOutput ? new ContextOutput(sink, context.properties) : sink);
  return mended(sink.text);
}

export const show = builtInFunction("show");
export const print = builtInFunction("print");

/** `MIME"text/plain"()` */
export const plainText = (): Value => singleton(applyType(builtIn("MIME"), [sym("text/plain")]) as DataType);

/** `repr(value; context)` */
export const shown = (value: Value, context?: Output): string => render((io) => show(io, value), context);

/** `string(value)`, with the properties of `context`. */
export function printed(value: Value, context?: Output): string {
  if (typeof value !== "object") return String(value);
  return render((io) => print(io, value), context);
}

/** `repr("text/plain", value; context)` */
export const displayed = (value: Value, context?: Output): string =>
  render((io) => show(io, plainText(), value), context);

/** Lets built-in methods print to a stream of the program's own type. */
class ForeignOutput extends Output {
  constructor(private readonly stream: Value) {
    super();
  }

  get type(): DataType {
    return textOutputType() as DataType;
  }

  write(text: string): void {
    print(this.stream, text);
  }
}

export function asOutput(io: Value): Output {
  if (io instanceof Output) return io;
  // Julia would ask such a stream for its properties, and hand it on to the program's own methods.
  const isTold = ["get", "show"].some((name) =>
    (builtIn(name) as Func).table.userMethods.some(({ signature }) => mentionsUserType(signature.params[0] ?? 0)),
  );
  return isTold ? unsupported("printing to a stream that has methods of its own for it") : new ForeignOutput(io);
}
