// A file's bytes as text, in whichever encoding a spreadsheet or a shell saved it.

import { checkLineLength, refuseFile } from "./limits.js";

const saveAsCsv = "Save the table as CSV, or copy its cells and paste them.";

/** How files that hold tables, but not as text, begin. */
const signatures: readonly (readonly [start: string, advice: string])[] = [
  ["PK\x03\x04", `This is a spreadsheet workbook or a zip archive. ${saveAsCsv}`],
  ["\xd0\xcf\x11\xe0", `This is a spreadsheet workbook. ${saveAsCsv}`],
  ["\x1f\x8b", "This file is compressed. Unpack it first."],
  ["%PDF", `This is a PDF document. ${saveAsCsv}`],
  ["PAR1", "This is a Parquet file. Save the table as CSV."],
];

/** Enough for every signature, and to tell UTF-16 that has no mark. */
const bytesToTell = 4;

type Decode = (bytes: Uint8Array, isLast: boolean) => string;

function join(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

const isLineEnd = (byte: number) => byte === 10 || byte === 13;

/** UTF-8, but Windows-1252 for any line that is not valid UTF-8. So the text is the same however it arrives. */
function byteDecoder(): Decode {
  const [utf8, western] = [new TextDecoder("utf-8", { fatal: true }), new TextDecoder("windows-1252")];
  const decodeLines = (bytes: Uint8Array): string => {
    try {
      return utf8.decode(bytes);
    } catch {
      const middle = bytes.subarray(0, bytes.length >> 1).findLastIndex(isLineEnd);
      const cut = 1 + (middle >= 0 ? middle : bytes.subarray(0, -1).findIndex(isLineEnd));
      // Unless it streams, Node 20 reads this encoding as Latin-1, which has no euro sign.
      if (cut === 0) return western.decode(bytes, { stream: true });
      return decodeLines(bytes.subarray(0, cut)) + decodeLines(bytes.subarray(cut));
    }
  };
  let unfinished: Uint8Array = new Uint8Array();
  return (more, isLast) => {
    const bytes = join(unfinished, more);
    const end = isLast ? bytes.length : bytes.findLastIndex(isLineEnd) + 1;
    unfinished = bytes.subarray(end);
    checkLineLength(unfinished.length / 4);
    return decodeLines(bytes.subarray(0, end));
  };
}

/** With no mark, UTF-16 shows in the zero half of each ASCII character. */
function wideEncoding(start: Uint8Array): string | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  const sample = start.subarray(0, 200);
  const zerosAt = (parity: number) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (4 * Math.abs(zerosAt(1) - zerosAt(0)) < Math.max(sample.length, 1)) return undefined;
  return zerosAt(1) > zerosAt(0) ? "utf-16le" : "utf-16be";
}

function decoderFor(start: Uint8Array): Decode {
  const opening = String.fromCharCode(...start.subarray(0, bytesToTell));
  const [, advice] = signatures.find(([signature]) => opening.startsWith(signature)) ?? [];
  if (advice) refuseFile(advice);
  const encoding = wideEncoding(start);
  if (!encoding) return byteDecoder();
  const decoder = new TextDecoder(encoding);
  return (bytes, isLast) => decoder.decode(bytes, { stream: !isLast });
}

/** Gives the text of each piece of a file in turn. It throws `UnreadableFile` if the file is not text. */
export function createDecoder(): Decode {
  let start: Uint8Array = new Uint8Array();
  let decode: Decode | undefined;
  return (more, isLast) => {
    if (!decode) start = join(start, more);
    // A whole line is not held back, however short, since its sender may be waiting for the answer.
    const isEnough = start.length >= bytesToTell || (start.length > 1 && start.at(-1) === 10);
    if (!decode && !isEnough && !isLast) return "";
    const bytes = decode ? more : start;
    decode ??= decoderFor(start);
    const text = decode(bytes, isLast);
    // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what tells binary from text.
    if (/[\0-\x08]/.test(text)) refuseFile(`This is not a text file. ${saveAsCsv}`);
    return text.replaceAll("\ufeff", "");
  };
}
