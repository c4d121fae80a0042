// Speaks as the embedded worker does, but runs each step as JavaScript, to do what the interpreter never should.
const { parentPort } = process.getBuiltinModule("node:worker_threads");

parentPort.on("message", ({ request }) => {
  const report = (index, text) =>
    parentPort.postMessage({ kind: "outcome", index, outcome: { kind: "printed", text, threw: false } });
  request.steps.forEach(({ code }, index) => report(index, String(new Function("report", code)(report))));
  parentPort.postMessage({ kind: "done" });
});
parentPort.postMessage({ kind: "ready" });
