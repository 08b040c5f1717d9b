// The calculator's whole state, and what can happen to it. `update` is the only way that it changes.

import type { Catalogue, MethodKind, MethodOffer, Request } from "../../../wasm/library/index.js";
import { type Draft, draftOf } from "../draft/draft.js";
import type { Paste } from "../draft/fill.js";
import type { Allowed } from "../draft/locks.js";
import type { Objection, Review } from "../engine/review.js";
import { inYears } from "../request/dates.js";
import { type LabState, stateOfExample } from "./job.js";
import type { Made } from "./made.js";
import type { ViewName, ViewSettings } from "./views.js";

/** How a job is looked at. */
export type Presentation = Pick<LabState, "view" | "settings" | "units" | "pins">;

/** Where Reset goes. An author's job stays the home when the reader opens another. */
export interface Home {
  job: LabState;
  isAuthors: boolean;
}

/** What an author restricts. Whatever is undefined is not restricted. */
export interface Restrictions {
  views?: readonly string[];
  inputs?: Allowed;
}

export interface CalculatorState extends Presentation {
  draft: Draft;
  /** The example that the draft began as. */
  example?: string;
  /** An example's convergence settings while the draft is unlike it, and the reader's own while it is like. */
  convergenceAside?: ViewSettings;
  /** The market price whose implied volatility is wanted, as typed. */
  quote: string;
  home: Home;
  restrictions: Restrictions;

  /** A job from outside, until the engine has checked it. */
  arriving?: { job: LabState; home: Home };
  /** Why the last job from outside was refused, until something else is done. */
  turnedAway?: Objection;
  /** How many jobs have been opened. Each is priced, even if it is the same as the last. */
  openings: number;

  catalogue?: Catalogue;
  /** The latest offers, which outlast a draft too bad to have any. */
  offers: readonly MethodOffer[];
  review?: Made<Review>;
  /** Whether a choice has been made that the method may not suit. Typing never changes the method. */
  isFitting: boolean;
  /** The latest request that the engine agreed to price. */
  accepted?: Made<Request>;
  /** Its latest refusal to price one. */
  refusal?: Made<Objection>;

  /** The text being typed, and the last sound request from before it: `1,25` on the way to `1,250` is not one. */
  typing?: { path: string; text: string };
  committed: Request;

  /** What the last edit, a choice of contract, took out of the job. */
  dropped?: string;
  notice?: string;
  /** How many actions the locks have refused. Each brings the notice into view. */
  lockedAttempts: number;
  dismissed: readonly string[];
}

/** What the reader does to the draft. */
export type Edit =
  /** `today` is the moment on the reader's clock, from which dates count until there is a valuation date. */
  | { type: "type"; path: string; text: string; today?: Date }
  /** From a slider, or a button that offers a value. */
  | { type: "set"; path: string; value: number }
  | { type: "choose"; path: string; value: unknown }
  /** A contract's kind may be a preset. */
  | { type: "choose-kind"; section: "contract" | "model"; kind: string }
  | { type: "choose-method"; kind: MethodKind }
  | { type: "type-table"; path: string; text: string; today: Date }
  | ({ type: "paste-cells"; path: string; today: Date } & Omit<Paste, "today">)
  | { type: "undo-paste"; path: string }
  | { type: "show-cells"; path: string }
  | { type: "add-row"; path: string }
  | { type: "remove-row"; path: string; row: number }
  | { type: "ask-for-greeks" }
  /** A view's run of the job by another method. The view may be drawn for earlier inputs, so only the method is taken. */
  | { type: "open-method"; method: Request["method"]; view?: ViewName }
  | { type: "open-request"; request: Request; view?: ViewName; settings?: ViewSettings; quote?: number };

export type PinAction =
  | { type: "pin" }
  | { type: "unpin"; index: number }
  | { type: "follow-inputs"; index: number; follows: boolean };

export type ReaderAction =
  | Edit
  | PinAction
  | { type: "open-example"; name: string }
  | { type: "open-job"; job: LabState }
  | { type: "reset" }
  | { type: "look"; changes: Partial<Presentation> }
  | { type: "type-quote"; text: string }
  | { type: "dismiss"; notice: string };

/** What a tag, a script or the address does. Locks do not bind these. */
export type AuthorAction =
  | { type: "load"; job: LabState; home: Home }
  | { type: "present"; changes: Partial<Presentation> }
  | { type: "restrict"; changes: Restrictions }
  | { type: "notify"; notice: string | undefined };

export interface Verdict {
  catalogue: Catalogue;
  review: Review;
  /** The offers for the draft with the reader's own method, which another may be standing in for. */
  ownOffers?: readonly MethodOffer[];
}

/** What the engine answers. An answer may come late, so each says what was asked. */
export type EngineAction =
  | { type: "reviewed"; verdict: Made<Verdict> }
  | { type: "accepted"; request: Request }
  | { type: "refused"; request: Request; objection: Objection };

export type Action = ReaderAction | AuthorAction | EngineAction;

/** Whether an action is one of a run, as keystrokes are, or a step of its own. "computed" adds its results to the last step. */
export type Gesture = "typed" | "chosen" | "computed";

/** An action that changes nothing in a link has none. */
export const gestures: Record<ReaderAction["type"], Gesture | undefined> = {
  type: "typed",
  set: "typed",
  "type-table": "typed",
  "paste-cells": "typed",
  "undo-paste": "typed",
  "type-quote": "typed",
  "ask-for-greeks": "typed",
  choose: "chosen",
  "choose-kind": "chosen",
  "choose-method": "chosen",
  "show-cells": "chosen",
  "add-row": "chosen",
  "remove-row": "chosen",
  "open-method": "chosen",
  "open-request": "chosen",
  "open-example": "chosen",
  "open-job": "chosen",
  reset: "chosen",
  look: "chosen",
  pin: "chosen",
  unpin: "chosen",
  "follow-inputs": "chosen",
  dismiss: undefined,
};

export function initialState(): CalculatorState {
  const job = stateOfExample();
  const { request, ...rest } = job;
  return {
    ...rest,
    draft: draftOf(request),
    quote: "",
    home: { job, isAuthors: false },
    restrictions: {},
    openings: 0,
    offers: [],
    isFitting: false,
    committed: inYears(request),
    lockedAttempts: 0,
    dismissed: [],
  };
}
