// The workspace's job, as links, attributes and saved files hold it.

import type { Time } from "../../../wasm/library/index.js";
import { isObject, valueAt } from "../request/paths.js";
import { greekNames } from "../text/greeks.js";
import { isIsoDate } from "../typing/read-date.js";
import { type Reading, refuse } from "../typing/reading.js";
import type { Position } from "./position.js";
import { firstPreset, legsOfPreset, presets } from "./presets.js";

export const mostLegs = 40;
export const largestQuantity = 1e12;
/** A longer table stays out of links. */
const mostLinkedCharacters = 3000;

export const views = ["profit", "ladder"] as const;
export const measures = ["profit", "value", ...greekNames] as const;
export type Measure = (typeof measures)[number];

/** How a position is looked at. */
export interface Look {
  view: (typeof views)[number];
  /** What the ladder shows, and whether on the chosen date rather than today. */
  measure: Measure;
  isLadderLater: boolean;
  showsTable: boolean;
}

export const usualLook: Look = { view: "profit", measure: "profit", isLadderLater: false, showsTable: false };

/** A table of trades as it was brought, and what the reader typed for what it lacks. */
export interface BroughtTable {
  name?: string;
  text: string;
  answers: Readonly<Record<string, string>>;
}

export interface PositionJob extends Position<Time>, Partial<Look> {
  /** The chosen date. Halfway to the first expiry, if left out. */
  date?: Time;
  table?: BroughtTable;
  local?: { table: BroughtTable };
}

export function jobOfPreset(name = firstPreset): PositionJob {
  const market = { spot: 100, rate: 0.05 };
  return { legs: legsOfPreset(name, market.spot), market, model: { kind: "black-scholes", volatility: 0.2 } };
}

/** The job's members for a table, which is in the link if it is short and on screen. */
export function placeTable(
  table: BroughtTable | undefined,
  isShown: boolean,
): Pick<PositionJob, "table" | "local"> {
  if (!table) return {};
  return isShown && table.text.length <= mostLinkedCharacters ? { table } : { local: { table } };
}

function readTable(given: unknown): BroughtTable | undefined {
  if (!isObject(given) || typeof given.text !== "string") return undefined;
  const answers = Object.entries(isObject(given.answers) ? given.answers : {});
  return {
    ...(typeof given.name === "string" && { name: given.name }),
    text: given.text,
    answers: Object.fromEntries(
      answers.filter((entry): entry is [string, string] => typeof entry[1] === "string"),
    ),
  };
}

function faultIn(leg: unknown): string | undefined {
  if (!isObject(leg)) return " must be an object";
  const { quantity, contract, paid = 0, model = {}, otherAssets = [], ...others } = leg;
  const [unknown] = Object.keys(others);
  if (unknown) return `.${unknown} is not a field of a leg`;
  if (typeof quantity !== "number" || !(Math.abs(quantity) <= largestQuantity))
    return ".quantity must be a number";
  if (!Number.isFinite(paid)) return ".paid must be a number";
  if (!isObject(contract)) return ".contract must be an object";
  if (!isObject(model)) return ".model must be an object";
  return Array.isArray(otherAssets) ? undefined : ".otherAssets must be a list";
}

/** A job from outside, or a preset's name. The engine has still to check its contracts, market and models. */
export function readJob(given: unknown): Reading<PositionJob> {
  if (given === undefined) return { ok: true, value: jobOfPreset() };
  if (typeof given === "string" && /^[\w -]{1,40}$/.test(given)) {
    const name = given.toLowerCase().replaceAll(" ", "-");
    return presets.has(name)
      ? { ok: true, value: jobOfPreset(name) }
      : refuse(`There is no preset named “${given}”.`);
  }
  if (!isObject(given)) return refuse("It must be a preset's name, or a JSON object with legs.");
  const usual = jobOfPreset();
  const { legs, market = usual.market, model = usual.model, date } = given;
  if (!Array.isArray(legs) || legs.length > mostLegs)
    return refuse(`legs must be a list of at most ${mostLegs}.`);
  const [fault] = legs.flatMap((leg, index) => (faultIn(leg) ? `legs[${index}]${faultIn(leg)}.` : []));
  if (fault) return refuse(fault);
  if (!isObject(market) || !isObject(model)) return refuse("market and model must be objects.");
  if (date !== undefined && !Number.isFinite(date) && !isIsoDate(date))
    return refuse("date must be a time in years, or a date.");
  return {
    ok: true,
    value: {
      ...({ legs, market, model, date } as unknown as PositionJob),
      view: views.find((view) => view === given.view),
      measure: measures.find((measure) => measure === given.measure),
      isLadderLater: given.isLadderLater === true,
      showsTable: given.showsTable === true,
      table: readTable(given.table ?? valueAt(given, "local.table")),
    },
  };
}
