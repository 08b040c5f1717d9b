// The workspace's whole state, and what can happen to it. `update` is the only way that it changes.

import type { Catalogue, Time } from "../../../wasm/library/index.js";
import type { Changes } from "../draft/draft.js";
import type { Allowed } from "../draft/locks.js";
import type { Objection } from "../engine/review.js";
import type { Edit, Gesture } from "../state/calculator.js";
import { gestures as editGestures } from "../state/calculator.js";
import type { Made } from "../state/made.js";
import { type Drafts, draftsOf } from "./drafts.js";
import { type BroughtTable, jobOfPreset, type Look, type PositionJob, usualLook } from "./job.js";
import type { Position } from "./position.js";

/** What a preset, a file or a hand-over replaces, and Undo brings back. */
export interface Work {
  drafts: Drafts;
  /** The preset that the legs are, until one is changed. */
  preset?: string;
  table?: BroughtTable;
  look: Look;
}

/** A job from outside, which waits for the engine to check it. */
export interface Arriving {
  job: PositionJob;
  /** Another workspace's market and model, to take the place of the job's. */
  handed?: Omit<Position<Time>, "legs">;
  /** What to tell a reader who brought it, and may undo that. */
  told?: string;
  /** The table that it was read from, which is shown instead if the engine objects to a row. */
  orTable?: BroughtTable;
}

/** Earlier entries that make the drafts sound: for the market and model, and for each leg by its id. */
export interface Mends {
  setting: Changes;
  legs: Readonly<Record<number, Changes | undefined>>;
}

/** The engine's objections to the market and model, and to each leg by its id. */
export interface Verdict {
  catalogue: Catalogue;
  setting: readonly Objection[];
  legs: Readonly<Record<number, readonly Objection[] | undefined>>;
  mends?: Mends;
}

export interface PositionState extends Work {
  arriving?: Arriving;
  /** Where Reset goes. */
  home: PositionJob;
  inputs: Allowed;
  verdict?: Made<Verdict>;
  /** The drafts with each bad input at its last good value, and their position, which is the one that a link holds. */
  soundDrafts: Drafts;
  sound: Position<Time>;
  notice?: { text: string; isProblem?: boolean; undo?: Work };
}

export type ReaderAction =
  /** To a leg, by its id, or else to the market and model. */
  | { type: "edit"; leg?: number; edit: Edit }
  | { type: "type-leg"; leg: number; name: "quantity" | "paid"; entry: string | number }
  /** One of `plainTypes`, "underlying" or a kind of contract. */
  | { type: "choose-type"; leg: number; name: string }
  | { type: "own-model"; leg: number; isOwn: boolean }
  | { type: "add-leg" }
  | { type: "remove-leg"; leg: number }
  | { type: "choose-date"; entry: string | number; today: Date }
  | { type: "choose-preset"; name: string }
  | { type: "look"; changes: Partial<Look> }
  | { type: "open-job"; job: unknown; told: string; orTable?: BroughtTable }
  | { type: "open-table"; table: BroughtTable; told?: string }
  | { type: "answer"; name: string; text: string }
  | { type: "close-table" }
  | { type: "undo" }
  | { type: "reset" }
  | { type: "notify"; problem: string | undefined };

export type Action =
  | ReaderAction
  | { type: "load"; job: unknown; home: unknown; handed?: Arriving["handed"] }
  | { type: "restrict"; inputs: Allowed }
  | { type: "reviewed"; verdict: Made<Verdict> };

export function gestureOf(action: ReaderAction): Gesture | undefined {
  if (action.type === "edit") return editGestures[action.edit.type];
  if (action.type === "notify") return undefined;
  return ["type-leg", "choose-date", "answer"].includes(action.type) ? "typed" : "chosen";
}

export function initialState(): PositionState {
  const job = jobOfPreset();
  const drafts = draftsOf(job);
  return { drafts, soundDrafts: drafts, look: usualLook, home: job, inputs: undefined, sound: job };
}
