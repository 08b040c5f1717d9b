// A whole chain of options on the S&P 500 is about 20,000 quotes, in 5 MB.

import { count } from "../text/numbers.js";

export const limits = {
  /** Of a file that is read whole. One that is streamed may be of any length. */
  bytes: 50_000_000,
  /** Of a file that is read whole. */
  rows: 250_000,
  columns: 1_000,
  /** In characters. The longest list that a request may hold is about a fifth of this. */
  line: 1_000_000,
  /** The lines that one quoted cell may span. Past this, its opening quote is taken for a slip. */
  linesInCell: 100,
};

/** Ends the reading of a file. Its message is for the user. */
export class UnreadableFile extends Error {}

export function refuseFile(message: string): never {
  throw new UnreadableFile(message);
}

/** Why a file of this many bytes cannot be read whole, if it cannot. Ask before loading it. */
export function tooLarge(bytes: number): string | undefined {
  if (bytes <= limits.bytes) return undefined;
  return `This file has ${Math.ceil(bytes / 1e6)} MB, and the limit is ${limits.bytes / 1e6} MB. Split it, or keep fewer columns.`;
}

export function checkLineLength(length: number): void {
  if (length > limits.line) {
    refuseFile(`A line has over ${count(limits.line)} characters. Put each row on a line of its own.`);
  }
}
