import type { ReactiveElement } from "lit";
import { positionOf } from "../../core/position/drafts.js";
import type { Look, PositionJob } from "../../core/position/job.js";
import { type Ladder, workOutLadder } from "../../core/position/ladder.js";
import { askForVerdict } from "../../core/position/mending.js";
import { heldLegs, type Position } from "../../core/position/position.js";
import { PriceCache } from "../../core/position/price-cache.js";
import { type Profit, workOutProfit } from "../../core/position/profit.js";
import { type Prices, priceLegs, type Sheet, sheetOf, toPrice } from "../../core/position/sheet.js";
import { isReviewed, isSound, jobOf, toReview, usableTime } from "../../core/position/standing.js";
import {
  type Action,
  gestureOf,
  initialState,
  type PositionState,
  type ReaderAction,
} from "../../core/position/state.js";
import { update } from "../../core/position/update.js";
import type { Gesture } from "../../core/state/calculator.js";
import { Task } from "../../ui/task.js";

interface Options {
  /** How the position is looked at. A figure has the last word on that. */
  look(): Look;
  isFigure(): boolean;
  keep(job: PositionJob, gesture: Gesture): void;
}

/** Holds the workspace's state, and asks the engine whatever that state calls for. */
export class Analysis {
  state: PositionState = initialState();
  readonly reviewing: Task<void>;
  readonly pricing: Task<Prices>;
  readonly profit: Task<Profit>;
  readonly ladder: Task<Ladder>;
  private gesture: Gesture | undefined;
  /** The position as it was opened. */
  private opened: Position | undefined;
  private openings = 0;

  constructor(
    private readonly host: ReactiveElement,
    private readonly options: Options,
  ) {
    const cache = new PriceCache();
    this.reviewing = new Task(
      host,
      () => [toReview(this.state), this.openings],
      async (engine) => this.dispatch({ type: "reviewed", verdict: await askForVerdict(engine, this.state) }),
    );
    this.pricing = new Task<Prices>(
      host,
      () => {
        const questions = this.look.showsTable ? undefined : toPrice(this.state);
        return questions && [questions, options.isFigure()];
      },
      (engine, report) =>
        priceLegs(engine, this.state, { earlier: this.pricing.value, greeks: !options.isFigure() }, report),
    );
    this.profit = new Task(
      host,
      () => this.toDraw("profit", this.profitTerms),
      (engine, report) =>
        workOutProfit(cache.within(engine), positionOf(this.state.drafts), this.profitTerms, report),
    );
    this.ladder = new Task(
      host,
      () => (Number.isNaN(this.ladderTerms.time) ? undefined : this.toDraw("ladder", this.ladderTerms)),
      (engine, report) =>
        workOutLadder(cache.within(engine), positionOf(this.state.drafts), this.ladderTerms, report),
    );
  }

  dispatch(action: Action): void {
    const { arriving } = this.state;
    if (action.type === "load") this.gesture = action.handed && "computed";
    this.state = update(this.state, action);
    if (this.state.arriving && this.state.arriving !== arriving) this.openings++;
    if (arriving && !this.state.arriving) this.opened = positionOf(this.state.drafts);
    this.host.requestUpdate();
    // The job changes only once the engine has said whether the change is sound.
    if (!this.gesture || !isReviewed(this.state)) return;
    this.options.keep(jobOf(this.state), this.gesture);
    this.gesture = undefined;
  }

  readonly act = (action: ReaderAction): void => {
    this.gesture = gestureOf(action) ?? this.gesture;
    this.dispatch(action);
  };

  get look(): Look {
    return this.options.look();
  }

  get sheet(): Sheet {
    return sheetOf(this.state, this.pricing.value);
  }

  private get profitTerms() {
    return { chosen: usableTime(this.state), anchor: this.options.isFigure() ? this.opened : undefined };
  }

  private get ladderTerms() {
    const { isLadderLater, measure } = this.look;
    const time = isLadderLater
      ? (usableTime(this.state) ?? (this.state.drafts.date === undefined ? 0 : Number.NaN))
      : 0;
    return { time, greeks: measure !== "profit" && measure !== "value" };
  }

  private toDraw(view: Look["view"], terms: object): unknown {
    if (this.look.view !== view || this.look.showsTable || !isSound(this.state)) return undefined;
    const { position, fault } = this.sheet;
    return fault || heldLegs(position).length === 0 ? undefined : [position, terms];
  }
}
