// Reading the cells of one column, quickly and with faults that name it.

import type { FieldDescription } from "../../../wasm/library/catalogue.js";
import { quote } from "../typing/paste.js";
import type { Column } from "./layout.js";
import { Fault, readValue } from "./values.js";

const mostRemembered = 2000;

/** Remembers cells of words and dates, which repeat and are slow to read. */
export function cellReader<Value>(
  { heading }: Column,
  read: (cell: string) => Value,
): (cell: string) => Value {
  const known = new Map<string, Value>();
  return (cell) => {
    try {
      const remembered = known.get(cell);
      if (remembered !== undefined) return remembered;
      const value = read(cell);
      // Lists are not shared between rows, since another column may add to one.
      if (known.size < mostRemembered && (typeof value !== "object" || Object.isFrozen(value)))
        known.set(cell, value);
      return value;
    } catch (fault) {
      throw fault instanceof Fault
        ? new Fault(`${quote(heading)} is ${quote(cell)}. ${fault.message}`)
        : fault;
    }
  };
}

/** Too short to be a spreadsheet's serial date. */
const plainDecimal = /^\d{1,4}(?:\.\d+)?$/;

export function fieldReader(column: Column, field: FieldDescription): (cell: string) => unknown {
  const read = cellReader(column, (cell) => readValue(cell, field, column));
  const isPlain =
    /^(number|curve)$/.test(field.type) && column.mark === "." && !column.scale && !column.period;
  // Most cells of a long table are such decimals, and all differ.
  return isPlain ? (cell) => (plainDecimal.test(cell) ? Number(cell) : read(cell)) : read;
}
