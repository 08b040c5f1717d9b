// The types of `variate-lab/element`. The build copies this file into dist/library.

import type { Request, Result, Time } from "../../../wasm/library/index.js";

export type ViewName = "convergence" | "inside" | "compare" | "explore" | "papers";
export type WorkspaceName = "calculator" | "position" | "market" | "lessons";

/** A job whose curves stay on the charts. A section that it leaves out follows the inputs. */
export type Pin = Partial<Request<Time>>;

/** All that a link holds. */
export interface LabState {
  request: Request<Time>;
  /** The example that the request came from, perhaps since changed. */
  example?: string;
  view: ViewName;
  /** What is chosen within each view. */
  settings: Partial<Record<ViewName, Readonly<Record<string, unknown>>>>;
  units: "textbook" | "engine";
  /** The market price whose implied volatility is wanted. `isUnknown` if the volatility is left empty for it. */
  quote?: { price: number; isUnknown: boolean };
  pins?: readonly Pin[];
  /** The open workspace, if it is not the calculator. */
  workspace?: Exclude<WorkspaceName, "calculator">;
  /** The jobs of the workspaces beside the calculator. */
  jobs?: Partial<Record<Exclude<WorkspaceName, "calculator">, unknown>>;
}

/** The `result` event, which bubbles. */
export type ResultEvent = CustomEvent<{ request: Request; result: Result }>;

/** The `input-error` event, which bubbles when the engine refuses the request. */
export type InputErrorEvent = CustomEvent<{ field: string; message: string }>;

/**
 * The `state-change` event, which bubbles when the reader changes `state`. Keystrokes and sliders are `typed`, and
 * results that add to the last change, as a fit's do, are `computed`.
 */
export type StateChangeEvent = CustomEvent<{ state: LabState; gesture: "typed" | "chosen" | "computed" }>;

/** The `answer` event, which bubbles when a student checks an answer. It never holds the right one. */
export type AnswerEvent = CustomEvent<{
  /** The question's `id`, or else a digest of the question. */
  question: string;
  student: string;
  /** Whether the numbers were practice ones, and not the student's own. */
  practice: boolean;
  /** As it was read: 0.23 for 23%. */
  answer: number;
  typed: string;
  correct: boolean;
  /** The name of the known slip that a wrong answer matches. */
  slip?: string;
  /** From 1, for these numbers, since the page was opened. */
  attempt: number;
  /** The drawn inputs by path, and for an implied volatility the market price as `quote`. */
  inputs: Record<string, number>;
}>;

export interface VariateLabEventMap extends HTMLElementEventMap {
  result: ResultEvent;
  "input-error": InputErrorEvent;
  "state-change": StateChangeEvent;
  answer: AnswerEvent;
}

export interface VariateLabElement extends HTMLElement {
  /** The name of the example shown. */
  example: string | undefined;
  get request(): Request;
  /** It may hold dates, which are read back as years. */
  set request(request: Request<Time>);
  /** The result of `request`, or undefined while it is being worked out or is refused. */
  readonly result: Result | undefined;
  /** Reading it gives a copy. Setting it gives the job that Reset returns to. */
  state: LabState;
  /** The view that is open. */
  view: ViewName;
  /** The views shown, in order. All if undefined. */
  views: readonly string[] | undefined;
  settings: LabState["settings"];
  pins: readonly Pin[];
  /** The inputs that may be changed, as paths or sections. If undefined, all, or in a figure the likeliest one. */
  inputs: readonly string[] | undefined;
  /** The units of the Greeks: per day and per 1%, or the library's. */
  units: "textbook" | "engine";
  /** `auto` follows the reader's system, and `page` the background that the element stands on. */
  theme: "auto" | "light" | "dark" | "page";
  heading: string;
  /** `eager` starts work at once, and not when the element is scrolled near. */
  loading: "lazy" | "eager";

  /** `figure` shows one chart, the allowed inputs, the price and the caption. Naming a `chart` implies it. */
  layout: "full" | "figure" | undefined;
  /** The name of a figure's chart. The first of the open view if undefined. */
  chart: string | undefined;
  /** A figure's caption, as plain text. */
  caption: string | undefined;
  /** Whether a figure keeps back its chart, its price and its link. */
  withheld: boolean;

  /** The workspace that is open. */
  workspace: WorkspaceName;
  /** The workspaces that the reader may turn to. */
  workspaces: readonly string[];
  /** The Position workspace's job, as in its links. Setting a workspace's job opens that workspace. */
  position: unknown;
  /** The Market workspace's job, as in its links. */
  chain: unknown;
  /** The name of the lesson shown. */
  lesson: unknown;

  /** A question on the job, which takes the calculator's place. */
  question: unknown;
  /** The name or number that draws a question's inputs. The student types it if this is undefined. */
  student: string | number | undefined;

  addEventListener<Name extends keyof VariateLabEventMap>(
    name: Name,
    listener: (this: VariateLabElement, event: VariateLabEventMap[Name]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    name: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Name extends keyof VariateLabEventMap>(
    name: Name,
    listener: (this: VariateLabElement, event: VariateLabEventMap[Name]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    name: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}
