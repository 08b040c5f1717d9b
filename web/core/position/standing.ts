// Where the drafts stand with the engine: what to ask it, what is wrong, and what job a link may hold.

import type { Catalogue, Request, Time } from "../../../wasm/library/index.js";
import { meaningOf, requestOf, Typed } from "../draft/draft.js";
import { formOf, type Problem } from "../draft/form.js";
import type { EngineClient } from "../engine/client.js";
import { type Objection, review } from "../engine/review.js";
import { describeTime } from "../request/dates.js";
import { isSame, isWithin } from "../request/paths.js";
import { belongsTo, type Made, made } from "../state/made.js";
import { withObjections } from "../state/standing.js";
import { sameDate } from "../typing/read-date.js";
import {
  chosenTime,
  type Drafts,
  draftOfLeg,
  draftOfSetting,
  isBasket,
  type LegDraft,
  plainCall,
  positionOf,
} from "./drafts.js";
import { largestQuantity, type PositionJob, placeTable, usualLook } from "./job.js";
import { firstExpiry, type Position, requestOfLeg } from "./position.js";
import type { PositionState, Verdict } from "./state.js";

interface Question {
  setting: Request<Time>;
  legs: (readonly [id: number, request: Request<Time> | undefined])[];
  isArriving: boolean;
}

export function toReview({ arriving, drafts }: PositionState): Question {
  if (arriving) {
    const { market, model, legs } = arriving.job;
    return {
      setting: { contract: plainCall(1, 0), market, model },
      legs: legs.map((leg, id) => [id, requestOfLeg(arriving.job, leg)]),
      isArriving: true,
    };
  }
  return {
    setting: requestOf(draftOfSetting(drafts)),
    legs: drafts.legs.map((leg) => [
      leg.id,
      leg.isUnderlying ? undefined : requestOf(draftOfLeg(drafts, leg)),
    ]),
    isArriving: false,
  };
}

export async function askForObjections(
  engine: Pick<EngineClient, "catalogue" | "offer">,
  state: PositionState,
): Promise<Made<Verdict>> {
  const question = toReview(state);
  const catalogue = await engine.catalogue();
  const check = async (request: Request<Time> | undefined) =>
    request ? (await review(engine, catalogue, request as Request)).objections : [];
  const [setting, legs] = await Promise.all([
    check(question.setting),
    Promise.all(question.legs.map(async ([id, request]) => [id, await check(request)])),
  ]);
  return made({ catalogue, setting, legs: Object.fromEntries(legs) }, question);
}

export function catalogueOf({ verdict }: PositionState): Catalogue | undefined {
  return verdict?.value.catalogue;
}

export function isReviewed(state: PositionState): boolean {
  return !state.arriving && belongsTo(state.verdict, toReview(state));
}

/** The engine's objections stay until it has seen the next keystroke, or their messages would flicker. */
export function settingProblems({ drafts, verdict }: PositionState): Problem[] {
  if (!verdict) return [];
  const draft = draftOfSetting(drafts);
  const problems = withObjections(
    draft,
    formOf(verdict.value.catalogue, draft).problems,
    verdict.value.setting,
  );
  return problems.filter(({ path }) => !isWithin(path, "contract"));
}

function amountProblem(path: string, label: string, entry: LegDraft["paid"]): Problem[] {
  const value = meaningOf(entry);
  if (value === undefined) return path === "paid" ? [] : [{ path, message: `${label} is required.` }];
  if (entry instanceof Typed && entry.problem) return [{ path, message: `${label}: ${entry.problem}` }];
  return Math.abs(Number(value)) > largestQuantity ? [{ path, message: `${label} is too large.` }] : [];
}

function basketProblem({ setting }: Drafts): Problem[] {
  const market = requestOf(setting).market as Position["market"];
  const message = "A basket's assets take only a yield: no dividends, forwards or futures.";
  return market.dividends?.length || market.forwards || market.underlying === "futures"
    ? [{ path: "contract.kind", message }]
    : [];
}

/** What is wrong with a leg itself. `refusal` is the engine's reason for not pricing it. */
export function legProblems(state: PositionState, leg: LegDraft, refusal?: Objection): Problem[] {
  const { drafts, verdict } = state;
  const amounts = [
    ...amountProblem("quantity", "Quantity", leg.quantity),
    ...amountProblem("paid", "Paid", leg.paid),
  ];
  if (leg.isUnderlying || !verdict) return amounts;
  const draft = draftOfLeg(drafts, leg);
  const shared = settingProblems(state);
  const isOwn = ({ path }: Problem) =>
    isWithin(path, "contract") ||
    (isWithin(path, "model") && leg.hasOwnModel) ||
    (isBasket(leg) && /^(model|market\.assets(?!\[0\]))/.test(path));
  const found = formOf(verdict.value.catalogue, draft).problems.filter(isOwn);
  // In a market that is itself wrong, the engine's objections to a leg would only repeat that.
  const objections =
    shared.length > 0 ? [] : [...(verdict.value.legs[leg.id] ?? []), ...(refusal ? [refusal] : [])];
  return [
    ...amounts,
    ...(isBasket(leg) ? basketProblem(drafts) : []),
    ...withObjections(draft, found, objections),
  ];
}

export function isSound(state: PositionState): boolean {
  const { drafts, verdict, arriving } = state;
  if (!verdict || arriving || settingProblems(state).length > 0) return false;
  return drafts.legs.every((leg) => legProblems(state, leg).length === 0);
}

export function dateProblem({ drafts }: PositionState): string | undefined {
  if (meaningOf(drafts.date) === undefined) return undefined;
  if (drafts.date instanceof Typed && drafts.date.problem) return drafts.date.problem;
  const [time = 0, expiry = 200] = [chosenTime(drafts), firstExpiry(positionOf(drafts))];
  if (time < 0) return "That is before today.";
  if (!(time > expiry + sameDate)) return undefined;
  const when = describeTime(requestOf(drafts.setting), expiry);
  return `That is after the first expiry, ${when}. From then on the profit depends on the price at that expiry too.`;
}

/** The chosen date in years, if it can be used. */
export function usableTime(state: PositionState): number | undefined {
  const time = chosenTime(state.drafts);
  return dateProblem(state) || Number.isNaN(time) ? undefined : time;
}

/** The job as a link or a file holds it. Whatever is as usual is left out. */
export function jobOf(state: PositionState): PositionJob {
  const { sound, drafts, look, table } = state;
  const date = meaningOf(drafts.date) as Time | undefined;
  const chosen = Object.entries(look).filter(
    ([name, value]) => value !== usualLook[name as keyof typeof look],
  );
  const { legs, market, model } = sound;
  return {
    legs,
    market,
    model,
    ...(date !== undefined && !Number.isNaN(date) && { date }),
    ...Object.fromEntries(chosen),
    ...placeTable(table, look.showsTable),
  };
}

export function isAwayFromHome({ drafts, home, sound }: PositionState): boolean {
  const terms = ({ legs, market, model }: Position<Time>) => [legs, market, model];
  return !isSame([terms(sound), meaningOf(drafts.date)], [terms(home), home.date]);
}
