/** The forms about one column. What cannot be used is refused beside its field, and changes nothing. */
import { type ChosenFilter, withReading } from "../../../../shared/src/table/choices";
import { compileDateFormat } from "../../../../shared/src/table/date-format";
import { columnTypes, defaultDialect, TableError } from "../../../../shared/src/table/dialect";
import { plainOperand } from "../../../../shared/src/table/operand";
import type { Filter } from "../../../../shared/src/table/query";
import { button, choice, element, field } from "./dom";
import type { Model } from "./model";

const tests = Object.entries({
  "is missing": "missing",
  "is not missing": "present",
  contains: "contains",
  ...({ "==": "==", "!=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">=" } as const),
} as const);

/** A note for below `input`, and a function that runs an action and shows there why it failed. */
function complaintFor(input: HTMLInputElement): [note: HTMLElement, attempt: (action: () => void) => void] {
  const note = element("div", { className: "complaint error", role: "alert" });
  const complain = (message: string) => {
    note.textContent = message && `${message[0].toUpperCase()}${message.slice(1)}.`;
    input.ariaInvalid = message ? "true" : null;
  };
  input.addEventListener("input", () => complain(""));
  const attempt = (action: () => void) => {
    try {
      complain("");
      action();
    } catch (error) {
      if (!(error instanceof TableError)) throw error;
      complain(error.message);
    }
  };
  return [note, attempt];
}

export function addFilter(model: Model, filter: ChosenFilter): void {
  const isReplaced = ({ column, test }: ChosenFilter) =>
    column === filter.column &&
    test !== "!=" &&
    (test === filter.test || test === "missing" || filter.test === "missing");
  model.ask({ filters: [...(model.choices.asked.filters ?? []).filter((old) => !isReplaced(old)), filter] });
}

export function filterForm(model: Model, column: string): HTMLElement {
  let test: Filter["test"] = "missing";
  const value = element("input", { ariaLabel: "Value", hidden: true });
  const [note, attempt] = complaintFor(value);
  const apply = () => {
    const { columns = [], detection } = model.state ?? {};
    const index = columns.findIndex(({ name }) => name === column);
    const madeFor = columns[index].type;
    if (test === "missing" || test === "present") return addFilter(model, { column, test, madeFor });
    const dialect = detection?.dialect ?? defaultDialect;
    const plain = test === "contains" ? value.value : plainOperand(value.value, madeFor, index, dialect);
    addFilter(model, { column, test, value: plain, madeFor });
  };
  const list = choice<Filter["test"]>(tests, test, (chosen) => {
    test = chosen;
    value.hidden = test === "missing" || test === "present";
  });
  list.ariaLabel = "Condition";
  value.onkeydown = ({ key }) => {
    if (key === "Enter") attempt(apply);
  };
  return element(
    "div",
    {},
    element(
      "div",
      { className: "filter" },
      list,
      value,
      button("Filter", () => attempt(apply)),
    ),
    note,
  );
}

export function readingForm(model: Model, name: string): HTMLElement {
  const reading = model.choices.readings.find((each) => each.name === name);
  const choices = [["Detected", ""] as const, ...columnTypes.map((type) => [type, type] as const)];
  const type = choice(choices, reading?.type ?? "", (chosen) =>
    model.choose({ readings: withReading(model.choices.readings, { name, type: chosen || undefined }) }),
  );
  const format = element("input", { value: reading?.dateFormat ?? "", placeholder: "dd/mm/yyyy" });
  const [note, attempt] = complaintFor(format);
  format.onchange = () =>
    attempt(() => {
      const dateFormat = format.value || undefined;
      if (dateFormat) compileDateFormat(dateFormat);
      model.choose({ readings: withReading(model.choices.readings, { name, dateFormat }) });
    });
  note.textContent = misfitOf(model, name) ?? "";
  return element(
    "div",
    {},
    element("div", { className: "reading" }, field("Type", type), field("Date format", format)),
    note,
  );
}

/** Why a well-formed date format did not make the column dates. */
export const misfitOf = ({ state }: Model, name: string) =>
  state?.warnings.find(({ kind, column }) => kind === "date-format" && column === name)?.message;
