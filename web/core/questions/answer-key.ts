// A class's numbers and answers. Each row is made as that student's own question is.

import { InputError } from "../../../wasm/library/input-error.js";
import { type EngineClient, inLanes } from "../engine/client.js";
import { type CsvCell, toCsv } from "../files/write-csv.js";
import { unitOf } from "../text/greeks.js";
import { choiceLabel } from "../text/labels.js";
import { studentKey } from "./draw.js";
import { numbersOf } from "./givens.js";
import { type Posed, type Prepared, pose } from "./pose.js";
import { marginOf } from "./tolerance.js";

type Column = [heading: string, cell: (posed: Posed) => number | undefined];

/** As the student sees it: 35 for 35%, with none of a double's noise. */
function scaled(value: number | undefined, factor: number): number | undefined {
  return value === undefined ? undefined : Number((factor * value).toPrecision(12));
}

function inputColumns({ question, catalogue, job }: Prepared): Column[] {
  const isImplied = question.ask.kind === "implied-volatility";
  const drawn = numbersOf(catalogue, job).filter(
    ({ path }) => question.ranges?.[path] && !(isImplied && path === "model.volatility"),
  );
  const columns = drawn.map(({ path, label, unit }): Column => {
    const suffix = unit === "percent" ? " (%)" : unit === "time" ? " (years)" : "";
    return [label + suffix, ({ inputs }) => scaled(inputs[path], unit === "percent" ? 100 : 1)];
  });
  return isImplied ? [...columns, ["Option price", ({ quote }) => quote]] : columns;
}

function answerColumns({ question, job }: Prepared): Column[] {
  const { ask } = question;
  const factor = ask.kind === "implied-volatility" ? 100 : 1;
  const what =
    ask.kind === "greek"
      ? `${ask.greek} ${unitOf(ask.greek, ask.units ?? "textbook", job.model).unit}`.trim()
      : factor === 100
        ? "%"
        : choiceLabel(ask.kind).toLowerCase();
  // The limits are rounded inwards, so that each is itself accepted.
  const shifted = (margins: number, round: (value: number) => number) => (posed: Posed) => {
    const margin = factor * marginOf(question, posed.answer);
    const scale = 10 ** Math.max(Math.ceil(-Math.log10(margin)) + 2, 0);
    return round((factor * posed.answer + margins * margin) * scale) / scale;
  };
  return [
    [`Answer (${what})`, shifted(0, Math.round)],
    ["Lowest accepted", shifted(-1, Math.ceil)],
    ["Highest accepted", shifted(1, Math.floor)],
  ];
}

/** The key as CSV. An InputError names a student for whom no draw works. */
export async function answerKey(
  engine: EngineClient,
  prepared: Prepared,
  students: readonly string[],
  onProgress?: (done: number) => void,
): Promise<string> {
  const columns = [...inputColumns(prepared), ...answerColumns(prepared)];
  const rows: CsvCell[][] = [];
  let done = 0;
  await inLanes(engine, students, async (name, index) => {
    const posed = await pose(engine, prepared, { student: studentKey(name) }).catch((error: unknown) => {
      throw error instanceof InputError
        ? new InputError(error.field, `${name} has no numbers. ${error.message}`)
        : error;
    });
    rows[index] = [
      name,
      ...columns.map(([, cell]) => cell(posed)),
      prepared.seed,
      prepared.question.prompt ?? "",
    ];
    onProgress?.(++done / students.length);
  });
  return toCsv({ columns: ["Student", ...columns.map(([heading]) => heading), "Question", "Prompt"], rows });
}
