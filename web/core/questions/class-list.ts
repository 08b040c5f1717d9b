// A pasted class list: one student a line, or a roster with headings.

import { unguard } from "../files/cells.js";
import { readSheet, splitAtHeadings } from "../files/rows.js";
import { count } from "../text/numbers.js";
import { type Reading, refuse } from "../typing/reading.js";
import { studentKey } from "./draw.js";

const mostStudents = 5000;

/** One way to know each student: a column, or a given and a family name together. */
export interface Naming {
  label: string;
  students: string[];
}

/** In the order in which a column is likely to be what students type. */
const headingKinds = {
  name: /^((student|full|display|sortable)?names?|students?|participants?|learners?)$/,
  given: /^(first|given|fore|preferred)(names?)?$/,
  family: /^(last|family|sur)(names?)?$/,
  number: /^(student|sis|sisuser|user|orgdefined|matriculation|candidate|roll)?(id|number|no|idnumber)$/,
  login: /^(e?mail(address)?|username|login(id)?|sisloginid|netid)$/,
};
type HeadingKind = keyof typeof headingKinds;

function kindOf(heading: string): HeadingKind | undefined {
  const letters = heading.toLowerCase().replace(/[\s_.#-]/g, "");
  return (Object.keys(headingKinds) as HeadingKind[]).find((kind) => headingKinds[kind].test(letters));
}

function naming(label: string, cells: readonly (string | undefined)[]): Naming {
  const students = cells.map((cell = "") => unguard(cell.trim()).trim());
  // Canvas puts this row under its headings.
  return {
    label,
    students: students.filter((name) => studentKey(name) !== "" && name !== "Points Possible"),
  };
}

function byLine(text: string): Naming[] {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line) => line.trim().replace(/^"(.*)"$/, "$1"))
    .filter(Boolean);
  return [naming("Student", kindOf(lines[0] ?? "") ? lines.slice(1) : lines)];
}

function byHeading(headings: readonly string[], body: readonly string[][]): Naming[] {
  const columnsOf = (kind: HeadingKind | undefined) =>
    headings.flatMap((heading, at) => (heading && kindOf(heading) === kind ? at : []));
  const column = (at: number) =>
    naming(
      headings[at] ?? "",
      body.map((cells) => cells[at]),
    );
  const [[given], [family]] = [columnsOf("given"), columnsOf("family")];
  const whole =
    given === undefined || family === undefined
      ? []
      : [
          naming(
            `${headings[given]} and ${headings[family]}`,
            body.map((cells) => `${cells[given] ?? ""} ${cells[family] ?? ""}`),
          ),
        ];
  const others = (["number", "login", "family", "given", undefined] as const).flatMap(columnsOf);
  return [...columnsOf("name").map(column), ...whole, ...others.map(column)];
}

function namingsOf(text: string): Reading<Naming[]> {
  if (!/[\t,;|]|\S {2,}\S/.test(text)) return { ok: true, value: byLine(text) };
  const sheet = readSheet(text);
  if (!sheet.ok) return sheet;
  const { rows, separator } = sheet.value;
  const table = splitAtHeadings(rows, (cell) => kindOf(cell) !== undefined);
  const body = (table?.body ?? rows).map(({ cells }) => cells);
  if (table && table.headings.cells.length > 1)
    return { ok: true, value: byHeading(table.headings.cells, body) };
  const [first = []] = body;
  if (body.length === 1 && first.length > 2) return { ok: true, value: [naming("Student", first)] };
  // "Lovelace, Ada" is one name, not two columns.
  const isName = (cells: string[]) => cells.length <= 2 && !/[\d@]/.test(cells.join(""));
  if (table || (separator !== "\t" && body.every(isName))) return { ok: true, value: byLine(text) };
  const column = (_: unknown, at: number) =>
    naming(
      `Column ${at + 1}`,
      body.map((cells) => cells[at]),
    );
  return {
    ok: true,
    value: Array.from({ length: Math.max(...body.slice(0, 100).map(({ length }) => length)) }, column),
  };
}

/** The ways to know the students, the likeliest first. */
export function readClassList(text: string): Reading<[Naming, ...Naming[]]> {
  const reading = namingsOf(text.replaceAll("\ufeff", ""));
  if (!reading.ok) return reading;
  const [first, ...others] = reading.value.filter(({ students }) => students.length > 0);
  if (!first)
    return refuse("There is no name or number here. Paste one a line, or a roster with its headings.");
  if (first.students.length > mostStudents)
    return refuse(`A class list may have up to ${count(mostStudents)} students.`);
  return { ok: true, value: [first, ...others] };
}

/** The names that draw the same numbers as an earlier one, because they are the same name. */
export function repeatsIn(students: readonly string[]): string[] {
  const seen = new Set<string>();
  return students.filter((name) => seen.size === seen.add(studentKey(name)).size);
}
