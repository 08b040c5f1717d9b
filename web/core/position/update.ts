// The one function by which the workspace's state changes. It is pure, and it enforces the locks.

import type { Catalogue, Time } from "../../../wasm/library/index.js";
import { requestOf, Typed, withEntries } from "../draft/draft.js";
import { isLocked } from "../draft/locks.js";
import { spotOf } from "../request/kinds.js";
import { isSame, isWithin, valueAt } from "../request/paths.js";
import type { Edit } from "../state/calculator.js";
import { belongsTo, type Made } from "../state/made.js";
import { significant } from "../text/numbers.js";
import { type Drafts, draftsOf, legDraft, positionOf, settingDraft, statedPositionOf } from "./drafts.js";
import {
  allowedInLeg,
  withDate,
  withLeg,
  withLegEdits,
  withNewLeg,
  withOwnModel,
  withSettingEdit,
  withType,
} from "./edit.js";
import { type BroughtTable, jobOfPreset, mostLegs, type PositionJob, readJob, usualLook } from "./job.js";
import { soundDraftsOf } from "./mending.js";
import type { Position } from "./position.js";
import { firstPreset, legsOfPreset, presets } from "./presets.js";
import { cornersOf } from "./spots.js";
import { catalogueOf, isReviewed, toReview } from "./standing.js";
import type { Action, Arriving, PositionState, ReaderAction, Verdict, Work } from "./state.js";

function workOf({ drafts, preset, table, look }: Work): Work {
  return { drafts, preset, table, look };
}

function withProblem(state: PositionState, text: string): PositionState {
  return { ...state, notice: { text, isProblem: true } };
}

/** Takes other work in place of the reader's, who is told and may undo it. */
function replace(state: PositionState, work: Partial<Work>, text: string | undefined): PositionState {
  return { ...state, ...work, notice: text === undefined ? undefined : { text, undo: workOf(state) } };
}

function workIn(job: PositionJob): Work {
  const {
    view = usualLook.view,
    measure = usualLook.measure,
    isLadderLater = false,
    showsTable = false,
    table,
  } = job;
  return {
    drafts: draftsOf(job),
    preset: [...presets.keys()].find((name) => isSame(legsOfPreset(name, job.market.spot), job.legs)),
    table,
    look: { view, measure, isLadderLater, showsTable: showsTable && table !== undefined },
  };
}

function withPreset(drafts: Drafts, preset: string): Pick<Work, "drafts" | "preset"> {
  const setting = statedPositionOf(drafts);
  const legs = legsOfPreset(preset, spotOf(requestOf(drafts.setting))).map((leg, id) =>
    legDraft(setting, leg, id),
  );
  return { drafts: { setting: drafts.setting, legs }, preset };
}

/** The reader's legs stay if they were struck near the new spot. Otherwise they are plainly on something else. */
function withHanded(state: PositionState, handed: Omit<Position<Time>, "legs">): PositionState {
  const date = handed.market.date ?? valueAt(state.drafts.setting.entries, "market.date");
  const drafts = { ...state.drafts, setting: withEntries(settingDraft(handed), { "market.date": date }) };
  const look = { ...state.look, showsTable: false };
  const taken = "The market and model are those from Market.";
  if (state.preset) return replace(state, { ...withPreset(drafts, state.preset), look }, taken);
  const [before, spot] = [spotOf(requestOf(state.drafts.setting)), handed.market.spot];
  const isNear = (price: number) => Math.abs(Math.log(price / spot)) < Math.log(1.5);
  if (isNear(before) || cornersOf(positionOf(state.drafts)).some(isNear)) {
    return replace(state, { drafts, look }, `${taken} Your legs are as they were.`);
  }
  const why = `Your legs were for a spot of ${significant(before, 6)}, so an example at ${significant(spot, 6)} has taken their place.`;
  return replace(state, { ...withPreset(drafts, firstPreset), look }, `${taken} ${why}`);
}

function withTable(state: PositionState, table: BroughtTable, told?: string): PositionState {
  const isOther = state.table !== undefined && state.table.text !== table.text;
  return replace(
    state,
    { table, look: { ...state.look, showsTable: true } },
    isOther ? `Your earlier table was replaced. ${told ?? ""}`.trim() : told,
  );
}

function refusalOf({ setting, legs }: Verdict): string | undefined {
  const own = Object.entries(legs).flatMap(([id, objections = []]) =>
    objections.map(({ message }) => `legs[${id}]: ${message}`),
  );
  return setting[0]?.message ?? own[0];
}

function arrive(
  given: PositionState,
  { job, handed, told, orTable }: Arriving,
  verdict: Verdict,
): PositionState {
  const refusal = refusalOf(verdict);
  const state = {
    ...given,
    arriving: undefined,
    verdict: { value: { ...verdict, setting: [], legs: {} }, from: undefined },
  };
  if (refusal && orTable) return withTable(state, orTable);
  if (refusal) return withProblem(state, `That position cannot be opened. ${refusal}`);
  const opened = told ? replace(state, workIn(job), told) : { ...state, ...workIn(job) };
  const sound = { ...opened, soundDrafts: opened.drafts, sound: statedPositionOf(opened.drafts) };
  if (handed) return withHanded(sound, handed);
  const lost = "The table that was open is too large for a link. Ask for its file, and drop that here.";
  return job.showsTable && !job.table ? withProblem(sound, lost) : sound;
}

function bring(state: PositionState, given: unknown, more: Omit<Arriving, "job">): PositionState {
  const job = readJob(given);
  if (job.ok) return { ...state, arriving: { job: job.value, ...more }, notice: undefined };
  if (more.orTable) return withTable(state, more.orTable);
  return withProblem({ ...state, arriving: undefined }, `That position cannot be opened. ${job.message}`);
}

function applyVerdict(state: PositionState, verdict: Made<Verdict>): PositionState {
  if (!belongsTo(verdict, toReview(state))) return state;
  return state.arriving ? arrive(state, state.arriving, verdict.value) : { ...state, verdict };
}

function pathOf(edit: Edit): string {
  if (edit.type === "choose-kind") return `${edit.section}.kind`;
  return "path" in edit ? edit.path : "method";
}

/** Looking, and going back to the author's job, are always allowed. */
function isAllowed({ inputs, drafts }: PositionState, action: ReaderAction): boolean {
  const place = drafts.legs.findIndex(({ id }) => "leg" in action && id === action.leg);
  const allows = (path: string) => !isLocked(place < 0 ? inputs : allowedInLeg(inputs, place), path);
  switch (action.type) {
    case "edit":
      return !isWithin(pathOf(action.edit), "method") && allows(pathOf(action.edit));
    case "type-leg":
      return allows(action.name);
    case "choose-type":
      return allows("contract.kind");
    case "own-model":
      return allows("model");
    case "choose-date":
      return allows("date");
    case "add-leg":
    case "remove-leg":
    case "choose-preset":
      return !isLocked(inputs, "legs");
    case "open-job":
    case "open-table":
      return inputs === undefined;
    default:
      return true;
  }
}

type LegAction = Extract<
  ReaderAction,
  { type: "edit" | "type-leg" | "choose-type" | "own-model" | "remove-leg" }
>;

function changeLeg(catalogue: Catalogue, state: PositionState, action: LegAction): PositionState {
  const { drafts } = state;
  const leg = drafts.legs.find(({ id }) => id === action.leg);
  if (!leg) return state;
  const changed = (own: Drafts) => ({ ...state, drafts: own, preset: undefined });
  switch (action.type) {
    case "edit":
      return changed(withLegEdits(catalogue, drafts, leg, action.edit));
    case "type-leg": {
      const { name, entry } = action;
      return changed(
        withLeg(drafts, { ...leg, [name]: typeof entry === "number" ? entry : new Typed(entry, "plain") }),
      );
    }
    case "choose-type":
      return changed(withType(catalogue, drafts, leg, action.name));
    case "own-model":
      return changed(withOwnModel(drafts, leg, action.isOwn));
    case "remove-leg": {
      const work = workOf(changed({ ...drafts, legs: drafts.legs.filter((own) => own !== leg) }));
      return replace(state, work, `Leg ${drafts.legs.indexOf(leg) + 1} was removed.`);
    }
  }
}

function act(catalogue: Catalogue, state: PositionState, action: ReaderAction): PositionState {
  const { drafts, look, table } = state;
  if (action.type === "edit" && action.leg === undefined)
    return { ...state, drafts: withSettingEdit(catalogue, drafts, action.edit) };
  switch (action.type) {
    case "add-leg":
      if (drafts.legs.length >= mostLegs)
        return withProblem(state, `A position may have ${mostLegs} legs. Bring more as a table.`);
      return { ...state, drafts: withNewLeg(drafts), preset: undefined };
    case "choose-date":
      return { ...state, drafts: withDate(drafts, action.entry, action.today) };
    case "choose-preset": {
      if (!presets.has(action.name)) return state;
      const work = withPreset(drafts, action.name);
      // Going from one preset to the next loses nothing, and keeps the way back to the reader's own legs.
      return state.preset || drafts.legs.length === 0
        ? { ...state, ...work }
        : replace(state, work, "Your legs were replaced.");
    }
    case "look":
      return { ...state, look: { ...look, ...action.changes } };
    case "open-job":
      return bring(state, action.job, { told: action.told, orTable: action.orTable });
    case "open-table":
      return withTable(state, action.table, action.told);
    case "answer":
      return {
        ...state,
        table: table && { ...table, answers: { ...table.answers, [action.name]: action.text } },
      };
    case "close-table":
      return replace(
        state,
        { table: undefined, look: { ...look, showsTable: false } },
        "The table was closed.",
      );
    case "undo":
      return { ...state, ...state.notice?.undo, notice: undefined };
    case "reset":
      return bring(
        state,
        { ...state.home, table, showsTable: false },
        { told: state.inputs ? undefined : "The position was reset." },
      );
    case "notify":
      return action.problem ? withProblem(state, action.problem) : { ...state, notice: undefined };
    default:
      return changeLeg(catalogue, state, action);
  }
}

function changed(state: PositionState, action: Action): PositionState {
  if (action.type === "restrict") return { ...state, inputs: action.inputs };
  if (action.type === "reviewed") return applyVerdict(state, action.verdict);
  if (action.type === "load") {
    const home = readJob(action.home);
    const homed = { ...state, home: home.ok ? home.value : jobOfPreset() };
    const handed = state.inputs ? undefined : action.handed;
    // The drafts on hand may hold more than the job, which has only what was sound.
    return handed && state.verdict && !state.arriving
      ? withHanded(homed, handed)
      : bring(homed, action.job, { handed });
  }
  const catalogue = catalogueOf(state);
  if (!catalogue || state.arriving) return state;
  return isAllowed(state, action)
    ? act(catalogue, state, action)
    : withProblem(state, "That would change inputs that are fixed here.");
}

export function update(given: PositionState, action: Action): PositionState {
  const state = changed(given, action);
  const soundDrafts = isReviewed(state) ? soundDraftsOf(state) : undefined;
  return soundDrafts ? { ...state, soundDrafts, sound: statedPositionOf(soundDrafts) } : state;
}
