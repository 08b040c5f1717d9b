// While an input is bad, a link holds its last good value, and every other input as it now is.

import { type Changes, type Draft, withEntries } from "../draft/draft.js";
import type { Problem } from "../draft/form.js";
import type { EngineClient } from "../engine/client.js";
import { valueAt } from "../request/paths.js";
import type { Made } from "../state/made.js";
import type { Drafts, LegDraft } from "./drafts.js";
import { askForObjections, isSound, legProblems, settingProblems } from "./standing.js";
import type { Mends, PositionState, Verdict } from "./state.js";

const noMends: Mends = { setting: {}, legs: {} };

/** How much of a bad path goes back, by turns. A bad market hides the legs' faults, so fields have two turns. */
const [field, section] = [/^\w+(\.\w+)?/, /^\w+/];
const turns = [field, field, section];

const earlierLeg = ({ soundDrafts }: PositionState, { id }: LegDraft) =>
  soundDrafts.legs.find((leg) => leg.id === id);

function withMends(state: PositionState, mends: Mends): Drafts {
  const { drafts } = state;
  const mend = (leg: LegDraft): LegDraft => {
    const earlier = earlierLeg(state, leg) ?? leg;
    const bad = legProblems(state, leg).map(({ path }) => path);
    return {
      ...leg,
      draft: withEntries(leg.draft, mends.legs[leg.id] ?? {}),
      quantity: (bad.includes("quantity") ? earlier : leg).quantity,
      paid: (bad.includes("paid") ? earlier : leg).paid,
    };
  };
  return { ...drafts, setting: withEntries(drafts.setting, mends.setting), legs: drafts.legs.map(mend) };
}

function furtherMends(state: PositionState, mends: Mends, part: RegExp): Mends {
  const restore = (problems: readonly Problem[], earlier: Draft | undefined): Changes => {
    const paths = earlier ? problems.flatMap(({ path }) => part.exec(path)?.[0] ?? []) : [];
    return Object.fromEntries(paths.map((path) => [path, valueAt(earlier?.entries, path)]));
  };
  const legs = state.drafts.legs.map((leg) => [
    leg.id,
    { ...mends.legs[leg.id], ...restore(legProblems(state, leg), earlierLeg(state, leg)?.draft) },
  ]);
  return {
    setting: { ...mends.setting, ...restore(settingProblems(state), state.soundDrafts.setting) },
    legs: Object.fromEntries(legs),
  };
}

/** Old values may not suit the new ones beside them, so the engine checks the mixture too. */
export async function askForVerdict(
  engine: Pick<EngineClient, "catalogue" | "offer">,
  state: PositionState,
): Promise<Made<Verdict>> {
  const verdict = await askForObjections(engine, state);
  if (state.arriving) return verdict;
  let [trial, mends] = [{ ...state, verdict }, noMends];
  for (const part of turns) {
    if (isSound(trial)) break;
    mends = furtherMends(trial, mends, part);
    const mended = { ...state, drafts: withMends(state, mends) };
    trial = { ...mended, verdict: await askForObjections(engine, mended) };
  }
  return isSound(trial) ? { ...verdict, value: { ...verdict.value, mends } } : verdict;
}

/** The drafts of a reviewed state, with nothing wrong with them. Undefined if they cannot be made so. */
export function soundDraftsOf(state: PositionState): Drafts | undefined {
  if (isSound(state)) return state.drafts;
  const { verdict } = state;
  if (!verdict?.value.mends) return undefined;
  const drafts = withMends(state, verdict.value.mends);
  const cleared = { ...verdict, value: { ...verdict.value, setting: [], legs: {} } };
  return isSound({ ...state, drafts, verdict: cleared }) ? drafts : undefined;
}
