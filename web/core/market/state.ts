// The Market workspace's draft, and the one function that changes it.

import type { CalibratedKind, Calibration } from "../../../wasm/library/calibration.js";
import type { Answers, ColumnUse } from "../chain/types.js";
import { Typed } from "../draft/draft.js";
import { type Allowed, isLocked } from "../draft/locks.js";
import type { Unit } from "../typing/read-number.js";
import type { Content } from "./packing.js";
import type { Thinned } from "./thinned.js";

/** A fit that came in a link, and was made to more quotes than the link holds. */
export type CarriedFit = Pick<Calibration, "model" | "warnings"> & Partial<Pick<Calibration, "error">>;

/** Where the quotes come from. Equal ids mean equal quotes. */
export type Source = { id: string; name: string } & (
  | { kind: "sample" }
  | { kind: "file"; content: Content }
  | { kind: "link"; thinned: Thinned; fits: Readonly<Record<string, CarriedFit>> }
);

export const typedNames = ["date", "expiry", "spot", "rate", "yield"] as const;
export type TypedName = (typeof typedNames)[number];
export type Choices = Omit<Answers, TypedName>;

/** The expiries to fit, from the first to the last if left out. */
export interface ExpiryRange {
  from?: string;
  to?: string;
}

export interface MarketState {
  source?: Source;
  /** Corrections as they were typed, good or bad. */
  typed: Partial<Record<TypedName, string>>;
  choices: Choices;
  range: ExpiryRange;
  /** The models compared, in the order chosen. */
  kinds: readonly CalibratedKind[];
  /** The one whose parameters are open. */
  current?: CalibratedKind;
  /** The parameters held fixed, as typed. They outlast their model's place in `kinds`. */
  held: Partial<Record<CalibratedKind, Readonly<Record<string, string>>>>;
  /** The expiry that is drawn alone. */
  expiry?: string;
  notice?: string;
  /** What the notice offers in place of this state: the work that was replaced, or a file that was not opened. */
  offer?: { kind: "undo" | "open"; state: MarketState };
}

export type MarketAction =
  | { type: "bring"; source: Source | undefined }
  /** A table in which no quotes were found. Its columns can still be named by hand. */
  | { type: "bring-unread"; source: Source }
  | { type: "take-offer" }
  | { type: "open"; state: MarketState }
  | { type: "type"; name: TypedName; text: string }
  | { type: "choose"; choices: Choices }
  | { type: "column"; index: number; use: ColumnUse }
  | { type: "range"; range: ExpiryRange }
  | { type: "toggle-model"; kind: CalibratedKind }
  | { type: "swap-model"; kind: CalibratedKind }
  | { type: "show-model"; kind: CalibratedKind }
  | { type: "hold"; kind: CalibratedKind; name: string; text: string | undefined }
  | { type: "show-expiry"; expiry: string }
  /** Back to the author's job. */
  | { type: "reset"; state: MarketState }
  | { type: "notify"; notice: string | undefined };

export const emptyState: MarketState = { typed: {}, choices: {}, range: {}, kinds: [], held: {} };

/** The input that an author must allow for an action. Looking needs none. */
function inputOf(action: MarketAction): string | undefined {
  switch (action.type) {
    case "type":
      return action.name === "expiry" ? "quotes" : `market.${action.name}`;
    case "toggle-model":
    case "swap-model":
      return "model.kind";
    case "hold":
      return `model.${action.name}`;
    case "show-model":
    case "show-expiry":
    case "notify":
    case "reset":
      return undefined;
    default:
      return "quotes";
  }
}

export function isForbidden(allowed: Allowed, action: MarketAction): boolean {
  const input = inputOf(action);
  return input !== undefined && isLocked(allowed, input);
}

function toggleModel(state: MarketState, kind: CalibratedKind): MarketState {
  if (!state.kinds.includes(kind)) return { ...state, kinds: [...state.kinds, kind], current: kind };
  const kinds = state.kinds.filter((other) => other !== kind);
  return { ...state, kinds, current: state.current === kind ? kinds.at(-1) : state.current };
}

export function nameOfSource({ name }: Source): string {
  return name || "Pasted quotes";
}

function withoutNotice({ notice: _, offer: __, ...work }: MarketState): MarketState {
  return work;
}

/** What was said of one chain is not true of the next. The choice of models carries over. */
function begin({ kinds, current }: MarketState, source: Source | undefined): MarketState {
  return { ...emptyState, source, kinds, current };
}

/** Takes other work in place of the reader's, who is told and may undo it. */
function replace(state: MarketState, next: MarketState): MarketState {
  if (!state.source) return next;
  const notice = `“${nameOfSource(state.source)}” was ${next.source ? "replaced" : "closed"}.`;
  return { ...next, notice, offer: { kind: "undo", state: withoutNotice(state) } };
}

export function update(state: MarketState, action: MarketAction, allowed?: Allowed): MarketState {
  if (isForbidden(allowed, action)) return state;
  switch (action.type) {
    case "bring":
      return replace(state, begin(state, action.source));
    case "bring-unread": {
      const next = begin(state, action.source);
      if (!state.source) return next;
      const notice = `No option quotes were found in ${action.source.name || "the pasted text"}, so your chain is kept.`;
      return { ...state, notice, offer: { kind: "open", state: next } };
    }
    case "take-offer":
      if (!state.offer) return state;
      return state.offer.kind === "undo" ? state.offer.state : replace(state, state.offer.state);
    case "open":
      return replace(state, action.state);
    case "reset":
      return action.state;
    case "type":
      return { ...state, typed: { ...state.typed, [action.name]: action.text } };
    case "choose":
      return { ...state, choices: { ...state.choices, ...action.choices } };
    case "column": {
      const columns = { ...state.choices.columns, [action.index]: action.use };
      return { ...state, choices: { ...state.choices, columns } };
    }
    case "range": {
      // The end that was not moved gives way.
      const range = { ...state.range, ...action.range };
      const isEmpty = range.from !== undefined && range.to !== undefined && range.from > range.to;
      const moved = action.range.from ?? action.range.to;
      return { ...state, range: isEmpty ? { from: moved, to: moved } : range };
    }
    case "toggle-model":
      return toggleModel(state, action.kind);
    case "swap-model": {
      const others = state.kinds.filter((kind) => kind !== state.current && kind !== action.kind);
      return toggleModel({ ...state, kinds: others }, action.kind);
    }
    case "show-model":
      return state.kinds.includes(action.kind) ? { ...state, current: action.kind } : state;
    case "hold": {
      const { [action.name]: _, ...others } = state.held[action.kind] ?? {};
      const held = action.text === undefined ? others : { ...others, [action.name]: action.text };
      return { ...state, held: { ...state.held, [action.kind]: held } };
    }
    case "show-expiry":
      return { ...state, expiry: action.expiry };
    case "notify":
      return { ...withoutNotice(state), notice: action.notice };
  }
}

/** What a correction's text means. Both are undefined if it is empty. */
export interface Correction {
  value?: string | number;
  problem?: string;
  readAs?: string;
}

export function unitOfTyped(name: TypedName): Unit {
  return name === "rate" || name === "yield" ? "percent" : "plain";
}

export function readCorrection(name: TypedName, text = ""): Correction {
  if (text.trim() === "") return {};
  const takesDate = name === "date" || name === "expiry";
  const { value, date, problem, readAs } = new Typed(text, unitOfTyped(name), takesDate);
  if (takesDate) {
    if (date) return { value: date, readAs };
    return {
      problem: problem && /date|could be/.test(problem) ? problem : "Type a date, such as 2027-03-15.",
    };
  }
  if (problem) return { problem };
  if (name === "spot") return Number(value) > 0 ? { value, readAs } : { problem: "Spot must be above 0." };
  return Math.abs(Number(value)) <= 1 ? { value, readAs } : { problem: "Type a rate from −100% to 100%." };
}

/** All that the reader has said of the chain, or undefined while some of it cannot be read. */
export function answersOf({ typed, choices }: MarketState): Answers | undefined {
  const corrections = typedNames.map((name) => [name, readCorrection(name, typed[name])] as const);
  if (corrections.some(([, { problem }]) => problem)) return undefined;
  const given = corrections.filter(([, { value }]) => value !== undefined);
  return { ...choices, ...Object.fromEntries(given.map(([name, { value }]) => [name, value])) };
}
