// The workspace as plain data, for links, the history and saved files. A job from outside is not trusted.

import type { CalibratedKind } from "../../../wasm/library/calibration.js";
import type { Warning } from "../../../wasm/library/result.js";
import { fittedKinds } from "../chain/fit-inputs.js";
import { type Analysis, columnRoles } from "../chain/types.js";
import { isObject } from "../request/paths.js";
import { wordingIn } from "../text/labels.js";
import { isIsoDate } from "../typing/read-date.js";
import { writeNumber } from "../typing/write-number.js";
import { type Fit, keyOf, parametersOf, requestOf } from "./fits.js";
import { type Content, idOf } from "./packing.js";
import { shownSmile } from "./smiles.js";
import {
  type CarriedFit,
  type Choices,
  type ExpiryRange,
  emptyState,
  type MarketState,
  type Source,
  type TypedName,
  typedNames,
  unitOfTyped,
} from "./state.js";
import { isThinned, type Thinned, thinChain } from "./thinned.js";

interface ModelJob {
  kind: CalibratedKind;
  held?: Record<string, string>;
  /** The parameters as they were fitted to the whole chain. */
  fitted?: Record<string, number>;
  /** That fit's error. */
  error?: number;
  warnings?: Warning[];
}

type Corrections = MarketState["typed"] & Choices;

export interface MarketJob extends ExpiryRange {
  sample?: true;
  name?: string;
  /** A whole file, as a saved one or a script has it. */
  text?: string;
  /** In a link, in place of the file. */
  quotes?: Thinned;
  corrections?: Corrections;
  models?: ModelJob[];
  current?: CalibratedKind;
  expiry?: string;
  local?: { content: Content; corrections?: Corrections };
}

export const sampleSource: Source = { kind: "sample", id: "sample", name: "Made-up sample" };

export function fileSource(name: string, content: Content): Source {
  return { kind: "file", id: `${idOf(content)} ${name}`, name, content };
}

/** Firefox refuses an entry in the history of over 16 MB. */
const mostKeptBytes = 6e6;

export function outlastsReload(source: Source): boolean {
  return source.kind !== "file" || source.content.length <= mostKeptBytes;
}

/** The same without its undefined members, or undefined if that leaves none. */
function compact<Data extends object>(data: Data): Data | undefined {
  const entries = Object.entries(data).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as Data) : undefined;
}

/** What has been worked out from the state as it stands. */
export interface Results {
  analysis?: Analysis;
  fitOf(kind: CalibratedKind): Fit | undefined;
}

function modelJob(state: MarketState, kind: CalibratedKind, fit: Fit | undefined): ModelJob {
  // What a link's own quotes give again is not worth the room, and is not a fit to the whole.
  const kept = state.source?.kind === "file" || fit?.isCarried ? fit : undefined;
  return {
    kind,
    ...compact({
      held: compact(state.held[kind] ?? {}),
      fitted: kept && parametersOf(kept.model),
      error: kept?.wholeError && Number(kept.wholeError.toPrecision(6)),
      warnings: kept?.warnings.length ? kept.warnings : undefined,
    }),
  };
}

export function jobOf(state: MarketState, { analysis, fitOf }: Results): MarketJob {
  const { source, kinds, current, range } = state;
  if (!source) return {};
  const corrections = compact({ ...state.typed, ...state.choices });
  const settings = {
    models: kinds.length > 0 ? kinds.map((kind) => modelJob(state, kind, fitOf(kind))) : undefined,
    current: current === kinds.at(-1) ? undefined : current,
    ...range,
    expiry: state.expiry,
  };
  if (source.kind === "sample") return { sample: true, ...compact({ corrections, ...settings }) };
  if (source.kind === "link") return { name: source.name, ...compact(settings), quotes: source.thinned };
  // Among fewer expiries, another might be the usual one.
  const expiry = analysis && shownSmile(analysis.smiles, state.expiry)?.expiry;
  const quotes = analysis && thinChain(analysis, [expiry, range.from, range.to]);
  const local = outlastsReload(source) ? { content: source.content, corrections } : undefined;
  return { name: source.name, ...compact({ ...settings, expiry, quotes, local }) };
}

/** The job for a saved file. Where there is a file, it lacks only `text`, which takes the thinned quotes' place. */
export function savedJob(state: MarketState, results: Results): MarketJob {
  const job = jobOf(state, results);
  if (state.source?.kind !== "file") return job;
  return {
    ...job,
    quotes: undefined,
    local: undefined,
    corrections: compact({ ...state.typed, ...state.choices }),
  };
}

const oneOf = <Word>(words: readonly Word[], given: unknown) => words.find((word) => word === given);
const dateIn = (given: unknown) => (isIsoDate(given) ? given : undefined);
const membersOf = (given: unknown) => (isObject(given) ? given : {});
const rights = ["call", "put"] as const;

/** The members that are text, or numbers that a script gave for it. */
function textsIn(
  given: unknown,
  isKnown: (name: string) => boolean,
  write: (name: string, value: number) => string,
) {
  return Object.fromEntries(
    Object.entries(membersOf(given)).flatMap(([name, value]) => {
      const text = typeof value === "number" ? write(name, value) : value;
      return isKnown(name) && typeof text === "string" ? [[name, text]] : [];
    }),
  );
}

function readCorrections(given: unknown): Pick<MarketState, "typed" | "choices"> {
  const { exercise, dateOrder, right, underlying, columns } = membersOf(given);
  const uses = Object.entries(membersOf(columns)).flatMap(([index, use]) => {
    const role = oneOf(columnRoles, membersOf(use).role);
    return role && /^\d+$/.test(index)
      ? [[index, compact({ role, right: oneOf(rights, membersOf(use).right) })]]
      : [];
  });
  const choices = compact({
    exercise: oneOf(["european", "american"] as const, exercise),
    dateOrder: oneOf(["day-first", "month-first"] as const, dateOrder),
    right: oneOf(rights, right),
    underlying: typeof underlying === "string" ? underlying : undefined,
    columns: compact(Object.fromEntries(uses)),
  });
  const typed = textsIn(
    given,
    (name) => oneOf(typedNames, name) !== undefined,
    (name, value) => writeNumber(value, unitOfTyped(name as TypedName)),
  );
  return { typed, choices: choices ?? {} };
}

function isWarning(given: unknown): given is Warning {
  return (
    isObject(given) && [given.code, given.field, given.message].every((text) => typeof text === "string")
  );
}

function readCarried(
  kind: CalibratedKind,
  { fitted, error, warnings }: Record<string, unknown>,
): CarriedFit | undefined {
  if (!isObject(fitted) || !Object.values(fitted).every(Number.isFinite)) return undefined;
  const model = { ...fitted, kind } as CarriedFit["model"];
  return {
    model,
    error: typeof error === "number" && error >= 0 ? error : undefined,
    warnings: Array.isArray(warnings) ? warnings.filter(isWarning) : [],
  };
}

/** The models by kind. A bare name stands for one with nothing held. */
function readModels(given: unknown): Map<CalibratedKind, Record<string, unknown>> {
  return new Map(
    (Array.isArray(given) ? given : []).flatMap((entry: unknown) => {
      const model = typeof entry === "string" ? { kind: entry } : membersOf(entry);
      const kind = oneOf(fittedKinds, model.kind);
      return kind ? [[kind, model] as const] : [];
    }),
  );
}

export function stateOfJob(given: unknown): MarketState {
  if (given === undefined) return emptyState;
  const job = given === "sample" ? { sample: true } : isObject(given) ? given : { quotes: given };
  const local = membersOf(job.local);
  const models = readModels(job.models);
  const kinds = [...models.keys()];
  const heldOf = (kind: CalibratedKind) =>
    textsIn(
      models.get(kind)?.held,
      (name) => /^[a-z]\w*$/.test(name) && name !== "kind",
      (name, value) => writeNumber(value, wordingIn(kind, name).unit ?? "plain"),
    );
  const state: MarketState = {
    ...readCorrections(local.corrections ?? job.corrections),
    range: compact({ from: dateIn(job.from), to: dateIn(job.to) }) ?? {},
    kinds,
    current: oneOf(kinds, job.current) ?? kinds.at(-1),
    held: Object.fromEntries(kinds.map((kind) => [kind, heldOf(kind)])),
    expiry: dateIn(job.expiry),
  };

  const name = typeof job.name === "string" ? job.name : "";
  const content = local.content ?? job.text;
  if (job.sample === true) return { ...state, source: sampleSource };
  if (typeof content === "string" || content instanceof Uint8Array) {
    return { ...state, source: fileSource(name, content) };
  }
  if (isThinned(job.quotes)) {
    const fits = [...models].flatMap(([kind, model]) => {
      const [request, carried] = [requestOf(state, kind), readCarried(kind, model)];
      return request && carried ? [[keyOf(request), carried] as const] : [];
    });
    const id = idOf(JSON.stringify([job.quotes, fits]));
    const source = { kind: "link", id, name, thinned: job.quotes, fits: Object.fromEntries(fits) } as const;
    return { ...state, typed: {}, choices: {}, source };
  }
  if (job.quotes !== undefined)
    return { ...emptyState, notice: "The quotes in this link or file are damaged." };
  if (job.name === undefined) return emptyState;
  return {
    ...emptyState,
    notice: "This link was made before its chain had volatilities, so it holds no quotes.",
  };
}
