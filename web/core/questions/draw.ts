// Which numbers a student gets. This is a stored format: a saved answer key must stay true in every later
// release, so nothing here may change what is drawn.

import type { Request, Time } from "../../../wasm/library/index.js";
import { fingerprint } from "../request/paths.js";
import type { Question, Range } from "./question.js";

/** A student, by `studentKey`, or a round of practice. */
export type Taker = { student: string } | { round: number };

/** FNV-1a over UTF-8, then MurmurHash3's finaliser, so that neighbouring student numbers are unrelated. */
function hash(text: string): number {
  let state = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) state = Math.imul(state ^ byte, 0x01000193);
  state = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35);
  return (state ^ (state >>> 16)) >>> 0;
}

/**
 * A name without its case, accents, spacing, punctuation or order. With no spacing its words cannot be told apart,
 * so its letters are sorted. A student number or an e-mail address keeps its order.
 */
export function studentKey(name: string): string {
  const plain = name.normalize("NFKD").toLowerCase().toUpperCase();
  const letters = plain.replace(/[\u0300-\u036f]|[\s\p{P}\p{Cf}\u02bc`]/gu, "");
  return /[\p{N}@]/u.test(plain) ? letters : [...letters].sort().join("");
}

/** The question's `id`, or a digest that keeps it from drawing in step with another. */
export function seedOf({ id, prompt = "", ranges = {}, ask }: Question, request: Request<Time>): string {
  if (id) return id;
  const { contract, market, model, method } = request;
  // A page's source may wrap the prompt's lines.
  const words = prompt.normalize("NFC").replace(/\s+/g, "");
  const digest = hash(String(fingerprint([words, ranges, ask, contract, market, model, method])));
  return digest.toString(16).padStart(8, "0");
}

export function countValues({ from, to, step }: Range): number {
  return Math.floor((to - from) / step + 1e-6) + 1;
}

/** The double that the value's own text would give: 0.3 and not 0.30000000000000004, or 5/12 for five months. */
export function valueIn({ from, step }: Range, position: number): number {
  const sum = from + position * step;
  const rounded = Math.abs(sum) < 1e-9 * step ? 0 : Number(sum.toPrecision(12));
  if (rounded === Number(rounded.toPrecision(9))) return rounded;
  const perYear = [12, 365].find((parts) => Math.abs(sum * parts - Math.round(sum * parts)) < 1e-7);
  return perYear && sum * perYear > 0.5 ? Math.round(sum * perYear) / perYear : rounded;
}

/** Each input has a draw of its own, so that adding a range to a question with an `id` moves no other. */
export function draw(
  seed: string,
  ranges: Record<string, Range>,
  taker: Taker,
  redraws = 0,
): Record<string, number> {
  const who = "student" in taker ? taker.student : taker.round;
  const entries = Object.entries(ranges).map(([path, range]) => {
    const share = hash(JSON.stringify([seed, who, redraws, path])) / 2 ** 32;
    return [path, valueIn(range, Math.floor(share * countValues(range)))] as const;
  });
  return Object.fromEntries(entries);
}
