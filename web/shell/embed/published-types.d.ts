// The types of `variate-lab/element`. The build copies this file into dist/library.

import type { Request, Result, Time } from "../../../wasm/library/index.js";

export interface VariateLabElement extends HTMLElement {
  /** The name of the example shown. */
  example: string | undefined;
  get request(): Request;
  /** It may hold dates, which are read back as years. */
  set request(request: Request<Time>);
  /** The result of `request`, or undefined while it is being worked out or is refused. */
  readonly result: Result | undefined;
  /** The view that is open. */
  view: "convergence" | "inside" | "compare" | "explore" | "papers";
  /** The views shown, in order. All if undefined. */
  views: readonly string[] | undefined;
  /** The inputs that may be changed, as paths or sections. All if undefined. */
  inputs: readonly string[] | undefined;
  /** The units of the Greeks: per day and per 1%, or the library's. */
  units: "textbook" | "engine";
  theme: "auto" | "light" | "dark";
  heading: string;
}

/** The `result` event, which bubbles. */
export type ResultEvent = CustomEvent<{ request: Request; result: Result }>;

/** The `input-error` event, which bubbles when the engine refuses the request. */
export type InputErrorEvent = CustomEvent<{ field: string; message: string }>;
