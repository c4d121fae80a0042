import assert from "node:assert/strict";
import { lastText, outcomesOf, textOf } from "./engine";

describe("tasks in the embedded engine", () => {
  it("does not resume a task that changes what it has handed on", () => {
    const producer = "Channel(c -> (v = [0]; for i in 1:3; v[1] = i; put!(c, v); end))";
    assert.match(lastText([`collect(${producer})`]), /^unchecked: resuming a task/);
  });

  it("does not resume a task whose value another has changed", () => {
    const inputs = [
      "c = Channel(c -> (v = [0]; put!(c, v); put!(c, 0); put!(c, v[1])));",
      "take!(c)[1] = 7; collect(c)",
    ];
    assert.match(lastText(inputs), /^unchecked: resuming a task/);
  });

  it("leaves a wait that never ends unchecked", () => {
    assert.equal(lastText(["take!(Channel(1))"]), "unchecked: it waits for something that no task will do");
  });

  it("checks nothing more once a task has met what is unsupported", () => {
    const outcomes = outcomesOf(["total = 0;", "wait(@async (Base.lacking(); global total = 1))", "1 + 1"]);
    assert.match(textOf(outcomes[2]), /^unchecked: after an unchecked example/);
  });

  it("doubts the order of lines that tasks print in turns", () => {
    const [outcome] = outcomesOf(['@sync for i in 1:2; @async (println("a", i); println("b", i)); end']);
    assert.ok(outcome.kind === "printed" && outcome.doubt?.alternatives.includes("a1\na2\nb1\nb2"));
  });

  it("doubts the order in which threads run a loop, but not their total", () => {
    const [order, total] = outcomesOf(["v = Int[]; Threads.@threads for i in 1:3; push!(v, i); end; v", "sum(v)"]);
    assert.ok(order.kind === "printed" && order.doubt);
    assert.ok(total.kind === "printed" && !total.doubt && total.text === "6");
  });
});
