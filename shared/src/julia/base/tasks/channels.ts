// Channels, with and without a buffer.
import { method, opaqueType, procedure, topic, type } from "../../registry/definitions";
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction } from "../../runtime/calls";
import { Any } from "../../runtime/core-types";
import { exception, throwArgumentError, throwError } from "../../runtime/errors";
import { type Output, shown } from "../../runtime/output";
import { convert, toIndex } from "../../runtime/protocols";
import { JuliaError, unsupported } from "../../runtime/signals";
import type { DataType, TypeLike } from "../../runtime/types";
import { Float, nothing, Struct, sym, tuple, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { Scheduled } from "./checkpoint";
import { atOnce, makeWay, perform, type Steps, type Task, waitIn, wake, whenEnded } from "./scheduler";
import { failureOf, newTask, yieldTo } from "./tasks";
import { spawn } from "./threads";

const [ChannelType, InvalidState] = ["Channel", "InvalidStateException"].map(typeNamed);
const setindex = builtInFunction("setindex!");

const closedException = () => exception("InvalidStateException", "Channel is closed.", sym("closed"));

class Channel extends Scheduled {
  readonly buffer: Value[] = [];
  readonly takers: Task[] = [];
  readonly putters: Task[] = [];
  /** Those that wait for a value without taking it. */
  readonly watchers: Task[];
  closedBy?: JuliaError;

  constructor(
    readonly type: DataType,
    readonly capacity: number,
  ) {
    super();
    this.watchers = capacity ? this.takers : [];
  }

  get available(): number {
    return this.capacity ? this.buffer.length : this.putters.length;
  }

  private requireOpen(): void {
    if (this.closedBy) throw this.closedBy;
  }

  *until(holds: () => unknown, list: Task[]): Steps {
    while (!holds()) {
      this.requireOpen();
      if (list === this.putters && !this.capacity) wake(this.watchers);
      yield* waitIn(list);
    }
    return nothing;
  }

  *put(value: Value): Steps {
    this.requireOpen();
    if (this.capacity) {
      yield* this.until(() => this.buffer.length < this.capacity, this.putters);
      this.requireOpen();
      this.buffer.push(value);
      wake(this.takers);
    } else {
      yield* this.until(() => this.takers.length, this.putters);
      wake(this.takers, value, 1);
      yield* makeWay();
    }
    return nothing;
  }

  *take(): Steps {
    if (this.capacity) yield* this.until(() => this.buffer.length, this.takers);
    else this.requireOpen();
    wake(this.putters, nothing, 1);
    return this.buffer.shift() ?? (yield* waitIn(this.takers));
  }

  close(reason: JuliaError = new JuliaError(closedException())): Value {
    this.closedBy = reason;
    for (const list of [this.takers, this.watchers, this.putters]) wake(list, reason);
    return nothing;
  }
}

function newChannel(element: TypeLike, size: Value): Channel {
  const capacity = size instanceof Float && size.value === Infinity ? Infinity : toIndex(size);
  if (capacity < 0) throwArgumentError("Channel size must be either 0, a positive integer or Inf");
  return atOnce(() => new Channel(ChannelType.of(element), capacity));
}

const bind = (channel: Channel, task: Task) =>
  atOnce(() => (whenEnded(task, () => channel.closedBy ?? channel.close(failureOf(task))), channel));

function produced(f: Value, size: Value, reference: Value, isSpawned: boolean, element: TypeLike): Channel {
  const channel = newChannel(element, size);
  const task = newTask(f, channel);
  bind(channel, task);
  if (isSpawned) spawn(task);
  else yieldTo(task);
  if (reference !== nothing) setindex(reference, task);
  return channel;
}

function put(channel: Channel, value: Value): Value {
  const converted = convert(channel.type.params[0] as TypeLike, value);
  perform(() => channel.put(converted), converted);
  return converted;
}

const take = (channel: Channel) => perform(() => channel.take());

function next(channel: Channel): Value {
  try {
    return tuple(take(channel), nothing);
  } catch (thrown) {
    const error = thrown instanceof JuliaError ? thrown.value : nothing;
    if (error instanceof Struct && InvalidState.includes(error) && error.fields[1] === sym("closed")) return nothing;
    throw thrown;
  }
}

function channelText(channel: Channel, io: Output, isDisplayed: boolean): string {
  const { capacity, available, closedBy, putters } = channel;
  const size = capacity === Infinity ? 2n ** 63n - 1n : capacity;
  const type = shown(channel.type, io);
  if (!has("channelsShownByState")) return `${type}(sz_max:${size},sz_curr:${available})`;
  if (!isDisplayed || io.property("compact") === true) return `${type}(${size})`;
  if (capacity && putters.length) unsupported("whether a waiting `put!` counts as an item");
  const items = available ? `${available} item${available === 1 ? "" : "s"} available` : "empty";
  return `${type}(${size}) (${closedBy ? "closed" : items})`;
}

const PRODUCER = "f::Function, size=0; taskref=nothing, spawn::Bool=false";

export const channels = topic("Base", () => [
  type("abstract type AbstractChannel{T} end"),
  opaqueType("mutable struct Channel{T} <: AbstractChannel{T} end"),
  method("Channel{T}(size::Union{Integer,Float64}=0) where T", (size, T: TypeLike) => newChannel(T, size)),
  method("Channel(size::Union{Integer,Float64}=0)", (size) => newChannel(Any, size)),
  method(`Channel{T}(${PRODUCER}) where T`, produced),
  method(`Channel(${PRODUCER})`, (f, size, reference, isSpawned: boolean) =>
    produced(f, size, reference, isSpawned, Any),
  ),
  method("bind(c::Channel, task::Task)", bind),

  method("put!(c::Channel, value)", put),
  method("push!(c::Channel, value)", (c: Channel, value) => {
    const stored = put(c, value);
    return has("pushGivesChannel") ? c : stored;
  }),
  method("take!(c::Channel)", take),
  method("popfirst!(c::Channel)", take),
  method("fetch(c::Channel)", (c: Channel) =>
    perform(function* () {
      if (!c.capacity) throwError("`fetch` is not supported on an unbuffered Channel.");
      yield* c.until(() => c.available, c.takers);
      return c.buffer[0];
    }),
  ),
  method("wait(c::Channel)", (c: Channel) => perform(() => c.until(() => c.available, c.watchers))),
  method("close(c::Channel)", (c: Channel) => atOnce(() => c.close())),
  method("close(c::Channel, e::Exception)", (c: Channel, e) => atOnce(() => c.close(new JuliaError(e)), e)),

  method("isopen(c::Channel)", (c: Channel) => atOnce(() => !c.closedBy)),
  method("isready(c::Channel)", (c: Channel) => atOnce(() => c.available > 0)),
  method("isempty(c::Channel)", (c: Channel) => atOnce(() => c.available === 0)),
  method("isfull(c::Channel)", (c: Channel) => atOnce(() => c.buffer.length >= c.capacity)),
  method("==(a::Channel, b::Channel)", (a, b) => a === b),

  method("iterate(c::Channel, state=nothing)", next),
  method("eltype(::Type{Channel{T}}) where T", (_, T) => T),
  method("IteratorSize(::Type{<:Channel})", () => builtInFunction("SizeUnknown")()),
  procedure("show(io::IO, c::Channel)", (io: Output, c: Channel) => io.write(atOnce(() => channelText(c, io, false)))),
  procedure("show(io::IO, ::PlainText, c::Channel)", (io: Output, _, c: Channel) =>
    io.write(atOnce(() => channelText(c, io, true))),
  ),
]);
