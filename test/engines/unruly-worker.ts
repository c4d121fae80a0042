// Serves as the embedded worker does, but runs each step as JavaScript, to do what the interpreter never should.
import { serve } from "../../server/src/engines/embedded/serve";

serve(({ request }, reportOutcome) => {
  const report = (index, text) => reportOutcome(index, { kind: "printed", text, threw: false });
  request.steps.forEach(({ code }, index) => report(index, String(new Function("report", code)(report))));
});
