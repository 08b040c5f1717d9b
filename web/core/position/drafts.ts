// A position as it was typed. Each leg, and the market and model that they share, is one of the calculator's drafts.

import type { Market, Request, Time } from "../../../wasm/library/index.js";
import {
  type Draft,
  draftOf,
  meaningOf,
  requestOf,
  statedOf,
  type Typed,
  withEntries,
} from "../draft/draft.js";
import { datesIn, horizonOf, valuationDay } from "../request/dates.js";
import { valueAt } from "../request/paths.js";
import { dayOfIso, daysPerYear, isIsoDate, isoOfDay } from "../typing/read-date.js";
import type { PositionJob } from "./job.js";
import { basketMarket, firstExpiry, type Leg, type Position, requestOfLeg } from "./position.js";
import { strikeNear, usualMaturity } from "./presets.js";

export interface LegDraft {
  /** Stays with the leg as others come and go. */
  id: number;
  /** Only its contract counts, with its model if that is its own, and a basket's other assets. */
  draft: Draft;
  /** The draft's contract then waits for the leg to be an option again. */
  isUnderlying: boolean;
  hasOwnModel: boolean;
  quantity: number | Typed;
  paid?: number | Typed;
}

export interface Drafts {
  /** Only its market and model count. */
  setting: Draft;
  legs: readonly LegDraft[];
  date?: Time | Typed;
}

type Setting = Omit<Position<Time>, "legs">;

export function plainCall(spot: number, maturity: Time = usualMaturity): Request<Time>["contract"] {
  return { kind: "vanilla", right: "call", strike: strikeNear(spot), maturity };
}

export function settingDraft({ market, model }: Setting): Draft {
  return draftOf({ contract: plainCall(market.spot), market, model });
}

export function legDraft(setting: Setting, leg: Leg<Time>, id: number): LegDraft {
  const request = requestOfLeg(setting, leg);
  const draft = request ? draftOf(request) : settingDraft(setting);
  const hasOwnModel = leg.model !== undefined && leg.contract.kind !== "basket";
  return { id, draft, isUnderlying: !request, hasOwnModel, quantity: leg.quantity, paid: leg.paid };
}

export function draftsOf(job: PositionJob): Drafts {
  return {
    setting: settingDraft(job),
    legs: job.legs.map((leg, id) => legDraft(job, leg, id)),
    date: job.date,
  };
}

export function isBasket({ draft, isUnderlying }: LegDraft): boolean {
  return !isUnderlying && valueAt(draft.entries, "contract.kind") === "basket";
}

const legDrafts = new WeakMap<LegDraft, { setting: Draft; draft: Draft }>();

/** A leg's whole draft, in the position's market. It is the same object for as long as its parts are. */
export function draftOfLeg({ setting }: Pick<Drafts, "setting">, leg: LegDraft): Draft {
  const known = legDrafts.get(leg);
  if (known?.setting === setting) return known.draft;
  const { market, model } = setting.entries as Position<Time>;
  const assets = valueAt(leg.draft.entries, "market.assets") as Leg<Time>["otherAssets"];
  const shared = isBasket(leg)
    ? { market: basketMarket(market, assets?.slice(1)) }
    : { market, ...(!leg.hasOwnModel && { model }) };
  const draft = withEntries(leg.draft, shared);
  legDrafts.set(leg, { setting, draft });
  return draft;
}

const settingDrafts = new WeakMap<Drafts, Draft>();

/**
 * The market and model, with a call that stands for the legs. It lasts as long as they do, which decides the
 * dividends that count, and it is dated if anything is, which calls for a valuation date.
 */
export function draftOfSetting(drafts: Drafts): Draft {
  const known = settingDrafts.get(drafts);
  if (known) return known;
  const options = drafts.legs.filter((leg) => !leg.isUnderlying).map((leg) => draftOfLeg(drafts, leg));
  const horizons = options
    .map((draft) => horizonOf(requestOf(draft)))
    .filter((years) => years > 0 && years <= 200);
  const years = horizons.length > 0 ? Math.max(...horizons) : usualMaturity;
  const dates = options.flatMap((draft) => datesIn(statedOf(draft)).map(([, date]) => date));
  const date = [meaningOf(drafts.date), ...dates].find(isIsoDate);
  const last = valuationDay(requestOf(drafts.setting)) + Math.ceil(years * daysPerYear - 1e-6);
  const maturity = date && Number.isFinite(last) ? isoOfDay(last) : (date ?? years);
  const draft = withEntries(drafts.setting, { "contract.maturity": maturity });
  settingDrafts.set(drafts, draft);
  return draft;
}

function legOf<When>(leg: LegDraft, { contract, market, model }: Request<When>): Leg<When> {
  const paid = meaningOf(leg.paid) as number | undefined;
  const held = {
    quantity: (meaningOf(leg.quantity) ?? Number.NaN) as number,
    ...(paid !== undefined && { paid }),
  };
  if (leg.isUnderlying) return { ...held, contract: { kind: "underlying" } };
  if ("assets" in market) return { ...held, contract, model, otherAssets: market.assets.slice(1) };
  return { ...held, contract, ...(leg.hasOwnModel && { model }) };
}

function positionBy<When>(drafts: Drafts, read: (draft: Draft) => Request<When>): Position<When> {
  const { market, model } = read(drafts.setting);
  const legs = drafts.legs.map((leg) => legOf(leg, read(draftOfLeg(drafts, leg))));
  return { legs, market: market as Market<When>, model };
}

/** The position that the drafts make, sound or not, with its dates as years. */
export function positionOf(drafts: Drafts): Position {
  return positionBy(drafts, requestOf);
}

export function statedPositionOf(drafts: Drafts): Position<Time> {
  return positionBy(drafts, statedOf);
}

/** The chosen date, in years. */
export function chosenTime(drafts: Drafts): number | undefined {
  const date = meaningOf(drafts.date);
  if (isIsoDate(date)) return (dayOfIso(date) - valuationDay(requestOf(drafts.setting))) / daysPerYear;
  if (date !== undefined) return date as number;
  const position = positionOf(drafts);
  const half = (firstExpiry(position) ?? Number.NaN) / 2;
  if (Number.isNaN(half)) return undefined;
  return position.market.date === undefined ? half : Math.floor(half * daysPerYear + 1e-6) / daysPerYear;
}
