import type { ReactiveElement } from "lit";
import type { Result } from "../../../wasm/library/index.js";
import { InputError } from "../../../wasm/library/input-error.js";
import { requestOf } from "../../core/draft/draft.js";
import type { EngineClient } from "../../core/engine/client.js";
import {
  type Action,
  type CalculatorState,
  type Gesture,
  gestures,
  initialState,
  type ReaderAction,
} from "../../core/state/calculator.js";
import type { Made } from "../../core/state/made.js";
import { headlineOf, isCommitted, resultOf, type Shown } from "../../core/state/showing.js";
import { askForVerdict, isAccepted, objectionOf, toPrice, toReview } from "../../core/state/standing.js";
import { update } from "../../core/state/update.js";
import { type Report, Task } from "../../ui/task.js";
import { type Pricing, workOut } from "./result/pricing.js";

/** Holds the calculator's state, and asks the engine whatever that state calls for. */
export class Calculation {
  state: CalculatorState = initialState();
  /** How many things the reader has done, whether or not they changed the state. */
  acts = 0;
  readonly pricing: Task<Pricing>;
  private readonly reviewing: Task<void>;
  private gesture: Gesture | undefined;
  private committedPricing: Made<Pricing> | undefined;

  constructor(
    private readonly host: ReactiveElement,
    isAwake: () => boolean,
    /** Whether only the price is shown, as in a figure. */
    private readonly isBrief: () => boolean,
  ) {
    this.reviewing = new Task(
      host,
      () => (isAwake() ? [toReview(this.state), this.state.openings] : undefined),
      async (engine) => this.dispatch({ type: "reviewed", verdict: await askForVerdict(engine, this.state) }),
    );
    this.pricing = new Task(
      host,
      () => (isAwake() ? toPrice(this.state) : undefined),
      (engine, report) => this.price(engine, report),
    );
  }

  dispatch(action: Action): void {
    if (action.type === "load") this.gesture = undefined;
    this.state = update(this.state, action);
    if (isCommitted(this.state, this.pricing.made)) this.committedPricing = this.pricing.made;
    this.host.requestUpdate();
  }

  /** Does what the reader did. */
  readonly act = (action: ReaderAction): void => {
    this.acts++;
    this.gesture = gestures[action.type] ?? this.gesture;
    this.dispatch(action);
  };

  /** What the reader last did, once, when the engine has said whether it is sound. */
  takeGesture(): Gesture | undefined {
    const { gesture, state } = this;
    if (!isAccepted(state) && !objectionOf(state)) return undefined;
    this.gesture = undefined;
    return gesture;
  }

  get headline(): Shown<Pricing> | undefined {
    return headlineOf(this.state, this.pricing.made, this.committedPricing);
  }

  get isBusy(): boolean {
    return this.reviewing.state === "running" || this.pricing.state === "running";
  }

  /** The draft's result, once it is whole. */
  get result(): Result | undefined {
    const { made, state, error } = this.pricing;
    return state === "idle" && !error && made?.value.share === undefined
      ? resultOf(this.state, made)
      : undefined;
  }

  /** A failure of the engine itself, rather than a refusal of the draft. */
  get failure(): Error | undefined {
    return [this.reviewing.error, this.pricing.error].find(
      (error) => error && !(error instanceof InputError),
    );
  }

  retry(): void {
    void this.reviewing.run();
    if (toPrice(this.state)) void this.pricing.run();
  }

  private async price(engine: EngineClient, report: Report<Pricing>): Promise<Pricing> {
    const request = requestOf(this.state.draft);
    try {
      return await workOut(
        engine,
        request,
        report,
        () => this.dispatch({ type: "accepted", request }),
        this.isBrief(),
      );
    } catch (error) {
      if (error instanceof InputError) {
        this.dispatch({
          type: "refused",
          request,
          objection: { field: error.field, message: error.message },
        });
      }
      throw error;
    }
  }
}
