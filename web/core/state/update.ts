// The one function by which the calculator's state changes. It is pure, and it enforces the locks.

import type { Catalogue } from "../../../wasm/library/index.js";
import { type Draft, draftOf, requestOf, Typed, withEntries } from "../draft/draft.js";
import { lockedChanges } from "../draft/locks.js";
import { withSuitedMethod } from "../draft/method.js";
import { draftFrom, withKindsOf } from "../draft/resume.js";
import { inYears } from "../request/dates.js";
import { isObject, isSame } from "../request/paths.js";
import { describeDropped } from "../text/settings.js";
import { whyNotAnObject } from "../text/spelling.js";
import {
  type Action,
  type CalculatorState,
  type Edit,
  gestures,
  type Home,
  type PinAction,
  type Presentation,
  type Verdict,
} from "./calculator.js";
import { edited } from "./edit.js";
import { findExample, type LabState, stateOfExample } from "./job.js";
import { belongsTo, type Made, made } from "./made.js";
import { knownPins, pinOf } from "./pins.js";
import { chartedOf } from "./showing.js";
import { exampleOf, isAccepted, toReview } from "./standing.js";

const lockedNotice = "That would change inputs that are fixed here.";

/** A job's request is whole, even where its volatility was left empty to be implied. */
function withUnknown(draft: Draft, { request, quote }: LabState): Draft {
  const isUnknown = quote?.isUnknown && request.model.kind === "black-scholes";
  return isUnknown ? withEntries(draft, { "model.volatility": new Typed("", "percent") }) : draft;
}

/** Begins afresh on a job whose shape is known to be sound. */
function open(state: CalculatorState, job: LabState, home: Home): CalculatorState {
  const { request, example, view, settings, units, quote, pins } = job;
  return {
    ...state,
    view,
    settings,
    units,
    pins,
    draft: withUnknown(draftOf(request), job),
    example,
    convergenceAside: undefined,
    quote: quote ? String(quote.price) : "",
    dropped: undefined,
    home,
    arriving: undefined,
    turnedAway: undefined,
    openings: state.openings + 1,
    isFitting: false,
    refusal: undefined,
    typing: undefined,
    committed: inYears(request),
  };
}

/** Opens a job that may have been changed from its home, with the way back to the home's kinds and example. */
function resume(catalogue: Catalogue, state: CalculatorState, job: LabState, home: Home): CalculatorState {
  const opened = open(state, job, home);
  const { request, example, settings } = home.job;
  if (isSame(job.request, request) || (job.example && job.example !== example)) return opened;
  const resumed = { ...opened, draft: withUnknown(draftFrom(catalogue, request, job.request), job) };
  const isAway = !job.example && !exampleOf({ ...resumed, example });
  return isAway ? { ...resumed, example, convergenceAside: settings.convergence } : resumed;
}

function refuseForLocks(state: CalculatorState): CalculatorState {
  return { ...state, notice: lockedNotice, lockedAttempts: state.lockedAttempts + 1 };
}

function openForReader(state: CalculatorState, job: LabState): CalculatorState {
  if (state.restrictions.inputs) return refuseForLocks(state);
  return open(
    { ...state, notice: undefined },
    job,
    state.home.isAuthors ? state.home : { job, isAuthors: false },
  );
}

/** The author's job is checked too, or a locked field could be changed while its kind was off the form. */
function keepsLocks(catalogue: Catalogue, state: CalculatorState, draft: Draft): boolean {
  const changes = (before: Draft, after: Draft) =>
    lockedChanges(catalogue, state.restrictions.inputs, before, after);
  const home = draftOf(state.home.job.request);
  // An input may have been changed before it was locked, and its kind set aside since.
  const already = [state.draft, withKindsOf(state.draft, state.home.job.request)].flatMap((own) =>
    changes(home, own),
  );
  return (
    changes(state.draft, draft).length === 0 && changes(home, draft).every((path) => already.includes(path))
  );
}

/** An example's convergence settings name its own method's fields, so they come and go with its kinds. */
function withDraft(state: CalculatorState, draft: Draft): CalculatorState {
  const changed = { ...state, draft };
  if (exampleOf(changed) === exampleOf(state)) return changed;
  const { convergence, ...others } = state.settings;
  const settings = state.convergenceAside ? { ...others, convergence: state.convergenceAside } : others;
  return { ...changed, settings, convergenceAside: convergence };
}

/** A request from Papers comes with what is chosen in its view, so that it opens on what its row is about. */
function withOpening(state: CalculatorState, edit: Edit): CalculatorState {
  if (edit.type !== "open-request" || !edit.view) return state;
  const { [edit.view]: _, ...others } = state.settings;
  const settings = edit.settings ? { ...others, [edit.view]: edit.settings } : others;
  return { ...state, settings, quote: edit.quote === undefined ? state.quote : String(edit.quote) };
}

/** Commits the draft as it stands, unless this edit only goes on with the text being typed. */
function commit(state: CalculatorState, edit: Edit): Pick<CalculatorState, "typing" | "committed"> {
  const typing = "text" in edit ? { path: edit.path, text: edit.text } : undefined;
  const { path, text = "" } = state.typing ?? {};
  const goesOn =
    typing && typing.path === path && (typing.text.startsWith(text) || text.startsWith(typing.text));
  return { typing, committed: !goesOn && isAccepted(state) ? requestOf(state.draft) : state.committed };
}

function applyEdit(state: CalculatorState, edit: Edit): CalculatorState {
  const { catalogue } = state;
  if (!catalogue || state.arriving) return state;
  const draft = edited(catalogue, state, edit);
  if (!keepsLocks(catalogue, state, draft)) return refuseForLocks(state);
  return {
    ...withOpening(withDraft(state, draft), edit),
    ...commit(state, edit),
    view: ("view" in edit && edit.view) || state.view,
    isFitting: edit.type !== "open-request" && (state.isFitting || gestures[edit.type] === "chosen"),
    dropped:
      edit.type === "choose-kind"
        ? describeDropped(catalogue, requestOf(state.draft), requestOf(draft))
        : undefined,
    notice: state.notice === lockedNotice ? undefined : state.notice,
    turnedAway: undefined,
  };
}

function arrive(
  state: CalculatorState,
  { job, home }: { job: LabState; home: Home },
  { catalogue, review }: Verdict,
): CalculatorState {
  const [objection] = review.objections;
  if (review.mended) {
    return {
      ...resume(catalogue, state, job, home),
      offers: review.mended.offers,
      review: made(review, inYears(job.request)),
    };
  }
  const reason = isObject(job.request) ? objection?.message : whyNotAnObject(job.request);
  return {
    ...state,
    arriving: undefined,
    turnedAway: objection,
    notice: `That request cannot be opened. ${reason}`,
  };
}

function applyVerdict(given: CalculatorState, verdict: Made<Verdict>): CalculatorState {
  if (!belongsTo(verdict, toReview(given))) return given;
  const { catalogue, review, ownOffers } = verdict.value;
  if (given.arriving) return arrive({ ...given, catalogue }, given.arriving, verdict.value);
  const offers = review.mended?.offers ?? given.offers;
  const state = { ...given, catalogue, offers, review: made(review, requestOf(given.draft)) };
  if (!state.isFitting || !review.mended) return state;
  const draft = withSuitedMethod(catalogue, state.draft, ownOffers ?? offers, state.restrictions.inputs);
  return { ...(keepsLocks(catalogue, state, draft) ? withDraft(state, draft) : state), isFitting: false };
}

function look(state: CalculatorState, changes: Partial<Presentation>): CalculatorState {
  const { arriving } = state;
  return {
    ...state,
    ...changes,
    arriving: arriving && { ...arriving, job: { ...arriving.job, ...changes } },
  };
}

/** What an author chooses to show is part of the job that Reset returns to. */
function present(state: CalculatorState, changes: Partial<Presentation>): CalculatorState {
  const withChanges = (home: Home) => ({ ...home, job: { ...home.job, ...changes } });
  const { arriving, home } = state;
  const homes = {
    home: withChanges(home),
    arriving: arriving && { ...arriving, home: withChanges(arriving.home) },
  };
  return look({ ...state, ...homes }, changes);
}

/** What is pinned is what is drawn, which is the last sound job while a field is wrong. */
function applyPin(state: CalculatorState, action: PinAction): CalculatorState {
  const { pins = [] } = state;
  const drawn = chartedOf(state)?.value;
  if (action.type === "unpin") return { ...state, pins: pins.filter((_, index) => index !== action.index) };
  if (!drawn) return state;
  if (action.type === "pin") return { ...state, pins: knownPins([...pins, pinOf(drawn)]) };
  const method = pins[action.index]?.method;
  if (!method) return state;
  return {
    ...state,
    pins: pins.with(action.index, action.follows ? { method } : pinOf({ ...drawn, method })),
  };
}

export function update(state: CalculatorState, action: Action): CalculatorState {
  switch (action.type) {
    case "load":
      return { ...state, arriving: { job: action.job, home: action.home }, turnedAway: undefined };
    case "present":
      return present(state, action.changes);
    case "restrict":
      return { ...state, restrictions: { ...state.restrictions, ...action.changes } };
    case "notify":
      return { ...state, notice: action.notice };

    case "reviewed":
      return applyVerdict(state, action.verdict);
    case "accepted":
      return { ...state, accepted: made(action.request, action.request), refusal: undefined };
    case "refused":
      return { ...state, refusal: made(action.objection, action.request) };

    case "open-example":
      return openForReader(state, { ...stateOfExample(findExample(action.name)), units: state.units });
    case "open-job":
      return openForReader(state, action.job);
    case "reset": {
      const { job, isAuthors } = state.home;
      if (state.arriving) return state;
      return open(
        { ...state, notice: undefined },
        isAuthors ? job : { ...job, units: state.units },
        state.home,
      );
    }
    case "look":
      return look(state, action.changes);
    case "pin":
    case "unpin":
    case "follow-inputs":
      return applyPin(state, action);
    case "type-quote":
      return { ...state, quote: action.text };
    case "dismiss":
      return action.notice === state.notice
        ? { ...state, notice: undefined }
        : { ...state, dismissed: [...state.dismissed, action.notice] };
    default:
      return applyEdit(state, action);
  }
}
