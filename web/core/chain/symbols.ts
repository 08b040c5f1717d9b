// The expiry, right and strike that an option's symbol or description spells.

import { dayOfParts, monthOfName } from "../typing/read-date.js";
import { findDates, readPlainDate } from "./dates.js";
import type { Right } from "./types.js";

export interface OptionSymbol {
  root?: string;
  /** In days since 1970. */
  expiry?: number;
  /** An expiry such as 03/04/2027, which must be read with the file's other dates. */
  expiryText?: string;
  right: Right;
  strike: number;
  /** `listed` is the symbol of an option listed in the United States. */
  form: "listed" | "coin" | "words";
}

const rightOf = (letter = ""): Right => (letter.startsWith("C") ? "call" : "put");
const year = (digits = "") => (digits.length === 2 ? 2000 : 0) + Number(digits);

/** AAPL250314C00100000, with the strike in thousandths, and brokers' short forms such as .AAPL250314C100. */
function readOcc(text: string): OptionSymbol | undefined {
  const [, root, yy, mm, dd, right, strike = ""] =
    /^(?:O:|[.+-])?([A-Z][A-Z.]{0,5}\d?)[ _]*(\d\d)(\d\d)(\d\d) ?([CP]) ?(\d+(?:\.\d+)?)$/.exec(text) ?? [];
  if (!root) return undefined;
  const expiry = dayOfParts([year(yy), Number(mm), Number(dd)]);
  // AAPL_031425C100 has the month first, and nothing else tells the two forms apart.
  const isAmbiguous = text.includes("_");
  const size = Number(strike) / (/^\d{7,8}$/.test(strike) ? 1000 : 1);
  return {
    root,
    expiry: isAmbiguous ? undefined : expiry,
    right: rightOf(right),
    strike: size,
    form: "listed",
  };
}

/** 11 Mar 1300.00 (SPX1119C1300-E): year and day, then A to L for a call's month and M to X for a put's. */
function readMonthLetter(text: string): OptionSymbol | undefined {
  const [, stated, root, yy, dd, letter = "", strike] =
    /^(?:\d\d [A-Z]{3} ([\d.]+) )?\(?([A-Z]{1,6}\d?)(\d\d)(\d\d)([A-X])(\d+(?:\.\d+)?)(?:-\w+)?\)?$/.exec(
      text,
    ) ?? [];
  if (!root) return undefined;
  const code = letter.charCodeAt(0) - "A".charCodeAt(0);
  const expiry = dayOfParts([year(yy), (code % 12) + 1, Number(dd)]);
  return {
    root,
    expiry,
    right: code < 12 ? "call" : "put",
    strike: Number(stated ?? strike),
    form: "listed",
  };
}

/** 08 Mar 1300.00 (SXY CT-E), from before 2010, which has no day. Such options expired on a Saturday. */
function readOldMonthLetter(text: string): OptionSymbol | undefined {
  const [, yy, month = "", strike, letter = ""] =
    /^(\d\d) ([A-Z]{3}) ([\d.]+) \([A-Z]{1,3} ?([A-X])[A-Z](?:-\w+)?\)$/.exec(text) ?? [];
  if (!yy) return undefined;
  const expiryText = `${month} ${year(yy)}`;
  return { expiryText, right: letter <= "L" ? "call" : "put", strike: Number(strike), form: "listed" };
}

/** BTC-27DEC26-50000-C, or with the date as 261227. A d in the strike is its decimal point. */
function readCoin(text: string): OptionSymbol | undefined {
  const [, root, date = "", strike = "", right] =
    /^([A-Z_]+)(?:-USD[TC]?)?-(\d{1,2}[A-Z]{3}\d\d|\d{6}|\d{8})-(\d+(?:[.D]\d+)?)-([CP])(?:-USD[TC])?$/.exec(
      text,
    ) ?? [];
  if (!root) return undefined;
  const expiry = readPlainDate(/^\d{6}$/.test(date) ? `20${date}` : date);
  return { root, expiry, right: rightOf(right), strike: Number(strike.replace("D", ".")), form: "coin" };
}

/** NIFTY04AUG26C24000 and NIFTY04AUG2624000CE. */
function readRunTogether(text: string): OptionSymbol | undefined {
  const [, root, day, month = "", yy, before, strike, after] =
    /^([A-Z&]+)(\d\d)([A-Z]{3})(\d\d)([CP])?(\d{2,}(?:\.\d+)?)([CP]E)?$/.exec(text) ?? [];
  // NIFTY26AUG24000CE has a year and no day, and would leave a strike that starts with 0 or is too short.
  if (!root || !(before || (after && /^[1-9]\d{3}/.test(strike ?? "")))) return undefined;
  const expiry = dayOfParts([year(yy), monthOfName(month), Number(day)]);
  return { root, expiry, right: rightOf(before ?? after), strike: Number(strike), form: "words" };
}

/** AAPL 03/21/2025 230.00 C, SPX US 12/19/25 C4500 Index, AAPL Mar 21 '25 $230 Call, AAPL|20250321|230.00C. */
function readWords(text: string): OptionSymbol | undefined {
  const spaced = text.replaceAll("|", " ");
  const [date] = findDates(spaced);
  if (!date) return undefined;
  const rest = `${spaced.slice(0, date.start)} ${spaced.slice(date.end)}`.replace(
    /\$|(?<=\d),(?=\d{3})/g,
    "",
  );
  const found =
    /(?<![\w.])(?<strike>\d+(?:\.\d+)?) ?(?<right>CALL|PUT|[CP]E?)\b/.exec(rest) ??
    /\b(?<right>CALL|PUT|[CP]) *(?<strike>\d+(?:\.\d+)?)\b/.exec(rest);
  if (!found?.groups) return undefined;
  const root = /^[$^.]?([A-Z][A-Z.]*\d?) /.exec(spaced.slice(0, date.start))?.[1];
  const { right, strike } = found.groups;
  return { root, expiryText: date.text, right: rightOf(right), strike: Number(strike), form: "words" };
}

export function readSymbol(cell: string): OptionSymbol | undefined {
  if (cell.length < 9 || cell.length > 80) return undefined;
  const text = cell.toUpperCase();
  const symbol =
    readOcc(text) ??
    readMonthLetter(text) ??
    readOldMonthLetter(text) ??
    readCoin(text) ??
    readRunTogether(text) ??
    readWords(text);
  return symbol && symbol.strike > 0 ? symbol : undefined;
}

/** Indexes whose options are European, and the letters that mark their weekly and afternoon series. */
const europeanIndex =
  /^[$^._]?(SPX|XSP|NDX|XND|RUT|MRUT|VIX|DJX|XEO|MXEA|MXEF|OESX|ODAX|OSMI|SX5E|DAX|UKX|XJO|HSI|NKY|(?:BANK|FIN|MIDCP)?NIFTY|SENSEX)(?:W|Q|P|PM|AM)?$/;

/** The underlying of a series: SPX for SPXW. */
export function underlyingOf(root: string): string {
  return europeanIndex.exec(root)?.[1] ?? root;
}

export function isEuropeanIndex(root: string): boolean {
  return europeanIndex.test(root);
}
