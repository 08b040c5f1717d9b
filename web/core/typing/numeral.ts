import { type Reading, refuse } from "./reading.js";

/** Thousands, or lakhs and crores, set off by one kind of mark. */
const grouped = /^[1-9]\d{0,2}([ ',._])(?:\d{2}\1)*\d{3}(?:\1\d{3})*$/;

/** Reduces the signs, spaces and digits of other keyboards and of typeset text to ASCII. */
export function toAscii(text: string): string {
  return text
    .replace(/\p{Cf}/gu, "")
    .replace(/[¼-¾⅐-⅞]/g, (fraction) => ` ${fraction.normalize("NFKC")}`)
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−‐-—]/g, "-")
    .replace(/[⁄∕÷]/g, "/")
    .replace(/[’ʼ]/g, "'")
    .replace(/\s+/g, " ")
    .trim();
}

/** A number whose one mark could be decimal or could set off thousands, as in 1,250. */
export const loneMark = /^[^\d.,]*([1-9]\d{0,2})([.,])(\d{3})\D*$/;

/** How many of these texts are numbers that only a decimal point explains, and how many only a comma. */
export function countDecimalMarks(texts: Iterable<string>): { points: number; commas: number } {
  const counts = { points: 0, commas: 0 };
  for (const text of texts) {
    const [, digits = ""] = /^[^\d.,]{0,5}([.,]?\d[\d.,'\s]{0,40})(?:e[-+]?\d+)?\D{0,9}$/i.exec(text) ?? [];
    const lastMark = /[.,](?=\d+\s?$)/.exec(digits)?.[0];
    if (!lastMark || loneMark.test(text)) continue;
    const [whole, decimals] = splitAtDecimalMark(toAscii(digits));
    if (ungroup(whole) === undefined) continue;
    // With no decimals, the last mark set off thousands, as in 1,07,458.
    counts[(lastMark === ".") === (decimals !== "") ? "points" : "commas"]++;
  }
  return counts;
}

/** The digits of a whole part, or undefined if its marks do not set off thousands. */
function ungroup(whole: string): string | undefined {
  return /^\d*$/.test(whole) || grouped.test(whole) ? whole.replace(/\D/g, "") : undefined;
}

/** The decimal mark is the last point or comma, unless it comes more than once. */
function splitAtDecimalMark(digits: string): [whole: string, decimals: string] {
  const [, whole = "", mark = "", decimals = ""] = /^(.*)([.,])(\d*)$/.exec(digits) ?? [];
  return mark === "" || whole.includes(mark) ? [digits, ""] : [whole, decimals];
}

/**
 * Reads unsigned digits with any usual decimal and thousands marks. Undefined if they are no numeral.
 *
 * A lone point is decimal, as it is everywhere on the page, and a lone comma before three digits could be
 * either. Where a whole number is wanted it is the other way about.
 */
export function readNumeral(text: string, wantsWhole: boolean): Reading<number> | undefined {
  const [, digits = "", exponent = "0"] = /^([\d ',._]+?)(?: ?e([+-]?\d+))?$/.exec(text) ?? [];
  if (!/\d/.test(digits) || digits.endsWith(",")) return undefined;

  const [, mark] = text === digits ? (/^[1-9]\d{0,2}([.,])\d{3}$/.exec(digits) ?? []) : [];
  const asThousands = Number(digits.replace(/\D/g, ""));
  if (mark === "," && wantsWhole) return { ok: true, value: asThousands };
  if (mark === (wantsWhole ? "." : ",")) {
    const asDecimal = Number(digits.replace(",", "."));
    return refuse(`${digits} could mean ${asThousands} or ${asDecimal}. Type one of those.`);
  }

  const [whole, decimals] = splitAtDecimalMark(digits);
  const wholeDigits = ungroup(whole);
  if (wholeDigits === undefined) return undefined;
  return { ok: true, value: Number(`0${wholeDigits}.${decimals}e${exponent}`) };
}
