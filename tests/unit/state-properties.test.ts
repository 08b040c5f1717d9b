// What must hold after any sequence of actions, however the engine's answers fall among them.

import fc from "fast-check";
import { expect, test } from "vitest";
import type { MethodKind, Request } from "../../wasm/library/index.js";
import { examples } from "../../web/core/content/examples.js";
import { kindsOnOffer } from "../../web/core/draft/choices.js";
import { requestOf } from "../../web/core/draft/draft.js";
import { formOf } from "../../web/core/draft/form.js";
import { inputsOf } from "../../web/core/draft/locks.js";
import { methodKind, offerFor, sections } from "../../web/core/request/fields.js";
import { valueAt } from "../../web/core/request/paths.js";
import type { Action, CalculatorState, ReaderAction } from "../../web/core/state/calculator.js";
import { type Made, made } from "../../web/core/state/made.js";
import { chartedOf, headlineOf, lessonOf, resultOf, toImply } from "../../web/core/state/showing.js";
import { askForVerdict, isRefused, jobOf, toPrice } from "../../web/core/state/standing.js";
import { update } from "../../web/core/state/update.js";
import { wordingOf } from "../../web/core/text/labels.js";
import { after, answered, catalogue, engine, figure, library } from "./support/calculator.js";

const texts = ["", "0", "-1", "0.3", "2", "7", "45", "5/12", "1,250", "fifty", "15 Mar 1971", "3/4/1970"];
const pastes = ["", "3m\t2%\n6m\t3%", "0.1\n0.2", "90\t20%\n110\t30%", "1\n0.3\t1", "no table"];
const curve = [{ time: 1, value: 0.25 }];

/** Everything that a reader could try on this form, locked or not, in groups that are equally likely. */
function possibleActions(state: CalculatorState): ReaderAction[][] {
  const request = requestOf(state.draft);
  const { boxes, tables, fields } = formOf(catalogue, state.draft);
  const choicesOf = ({ type, choices }: (typeof fields)[number]): unknown[] =>
    choices ??
    {
      boolean: [true, undefined],
      curve: [curve, 0.25],
      exercise: ["european", "american", [0.1]],
      coefficient: [1, "optimal", undefined],
    }[type as string] ??
    [];
  const groups: ReaderAction[][] = [
    [...boxes.keys()].flatMap((path) =>
      texts.map((text) => ({ type: "type", path, text, today: new Date(0) }) as const),
    ),
    [...boxes.keys()].map((path) => ({ type: "set", path, value: 3 })),
    fields.flatMap((field) =>
      choicesOf(field).map((value) => ({ type: "choose", path: field.path, value }) as const),
    ),
    (["contract", "model"] as const).flatMap((section) =>
      kindsOnOffer(catalogue, request, section).map(
        (kind) => ({ type: "choose-kind", section, kind }) as const,
      ),
    ),
    state.offers.map(({ kind }) => ({ type: "choose-method", kind })),
    [...tables.keys()].flatMap((path): ReaderAction[] => [
      ...pastes.map((text) => ({ type: "type-table", path, text, today: new Date(0) }) as const),
      ...pastes.map(
        (text) => ({ type: "paste-cells", path, row: 1, column: 0, text, today: new Date(0) }) as const,
      ),
      { type: "undo-paste", path },
      { type: "add-row", path },
      { type: "remove-row", path, row: 0 },
      { type: "show-cells", path },
    ]),
    [
      { type: "reset" },
      { type: "type-quote", text: "5" },
      { type: "open-method", method: { kind: "tree", steps: 9 } },
      { type: "open-example", name: "basket" },
      ...examples.slice(0, 4).map(({ request }) => ({ type: "open-request", request }) as const),
    ],
  ];
  return groups.filter((group) => group.length > 0);
}

const pick = <Item>(items: readonly Item[], index: number) => items[index % items.length] as Item;
const index = fc.nat(9999).map((number) => number * 7919);
const steps = fc.array(fc.record({ group: fc.nat(41), action: index, wait: fc.nat(2) }), {
  minLength: 4,
  maxLength: 14,
});
type Step = { group: number; action: number; wait: number };
const actionOf = (state: CalculatorState, step: Step) =>
  pick(pick(possibleActions(state), step.group), step.action);
const example = fc.constantFrom(...examples.map(({ name }) => name), "basket", "basket");
const runs = { seed: 12, numRuns: 200 };

/** Each input's value, under a name that is the same wherever the form shows the same input. */
function valuesOf(state: CalculatorState): Map<string, { path: string; value: unknown }> {
  const request = requestOf(state.draft);
  const { fields } = formOf(catalogue, state.draft);
  // These are not on the form under a control that does not take them.
  const control = String(valueAt(request, "method.control") ?? "none");
  const isOff = (path: string) =>
    // The page fills in the valuation date with the first date that is typed.
    (path === "market.date" && request.market.date === "1970-01-01") ||
    (/coefficient|fitFrom|fitTo/.test(path) && ["none", "per-step"].includes(control)) ||
    (path === "method.hedgeDates" && control !== "static-hedge");
  return new Map(
    inputsOf(catalogue, request)
      .filter(({ path }) => !isOff(path))
      .map(({ path }) => {
        const owner = path.startsWith("method.") && path !== "method.kind" ? methodKind(request) : "";
        const value = valueAt(request, path) ?? fields.find((field) => field.path === path)?.default;
        return [`${path} ${owner} ${wordingOf(request, path).label}`, { path, value }];
      }),
  );
}

test("a locked input never changes", async () => {
  const holds = async (name: string, picks: number[], walk: Step[]) => {
    const { request } = examples.find((known) => known.name === name) as { request: Request };
    const paths = [
      ...sections,
      "contract.kind",
      "model.kind",
      "method.kind",
      ...inputsOf(catalogue, request).map(({ path }) => path),
    ];
    const allowed = picks.map((number) => pick(paths, number));
    let state = await figure(name, allowed);
    const authors = valuesOf(state);
    for (const step of walk) {
      state = update(state, actionOf(state, step));
      if (step.wait) state = await answered(state);
      for (const [input, { path, value }] of valuesOf(state)) {
        const isAllowed = allowed.some((outer) => path.startsWith(outer));
        if (!isAllowed && authors.has(input)) expect(value, path).toEqual(authors.get(input)?.value);
      }
    }
  };
  await fc.assert(fc.asyncProperty(example, fc.array(index, { maxLength: 6 }), steps, holds), runs);
});

test("a result that is shown belongs to the draft, or is labelled", async () => {
  const seen = { current: 0, labelled: 0 };
  const holds = async (name: string, walk: Step[]) => {
    let state = await figure(name);
    let pricing: Made<{ request: Request; result: { price: number; warnings: [] } }> | undefined;
    // Answers queue up, and arrive after the reader has gone on.
    const late: (() => void)[] = [];
    const deliver = (action: Action) => {
      state = update(state, action);
    };
    for (const step of walk) {
      deliver(actionOf(state, step));
      const [verdict, job] = [await askForVerdict(engine, state), toPrice(state)];
      late.push(() => deliver({ type: "reviewed", verdict }));
      if (job && verdict.value.review.objections.length === 0) {
        late.push(() => {
          deliver({ type: "accepted", request: job.request });
          pricing = made({ request: job.request, result: { price: 1, warnings: [] } }, job);
        });
      }
      for (const answer of late.splice(0, [0, 1, late.length][step.wait])) answer();

      const onScreen = requestOf(state.draft);
      const isSound = formOf(catalogue, state.draft).problems.length === 0;
      const expectOnScreen = (request: Request | undefined) =>
        expect([request, isSound]).toEqual([onScreen, true]);
      const [headline, charted, implied] = [headlineOf(state, pricing), chartedOf(state), toImply(state)];
      if (headline) seen[headline.caveat ? "labelled" : "current"]++;
      if (headline && !headline.caveat) expectOnScreen(headline.value.request);
      if (resultOf(state, pricing)) expectOnScreen(pricing?.value.request);
      if (charted && !charted.caveat) expectOnScreen(charted.value);
      if (implied) expect({ ...implied.request, model: onScreen.model }).toEqual(onScreen);
      const lesson = lessonOf(state);
      if (lesson) expectOnScreen(examples.find((known) => known.lesson === lesson)?.request);
    }
    state = await answered(state);
    expect(() => library.offer(jobOf(state).request), "a link holds a sound request").not.toThrow();
  };
  await fc.assert(fc.asyncProperty(example, steps, holds), runs);
  expect(Math.min(seen.current, seen.labelled)).toBeGreaterThan(100);
});

test("going to another kind and back loses nothing", async () => {
  const holds = async (
    name: string,
    walk: Step[],
    section: "contract" | "model" | "method",
    detours: number[],
  ) => {
    let state = await figure(name);
    for (const step of walk) state = await after(state, actionOf(state, step));
    const request = requestOf(state.draft);
    const own = section === "method" ? methodKind(request) : request[section].kind;
    const kinds =
      section === "method" ? state.offers.map(({ kind }) => kind) : kindsOnOffer(catalogue, request, section);
    const turn = (kind: string): Action =>
      section === "method"
        ? { type: "choose-method", kind: kind as MethodKind }
        : { type: "choose-kind", section, kind };
    // Any choice fits the method, so the start is a draft whose method already suits.
    state = await after(state, turn(own));
    fc.pre(!state.isFitting && offerFor(state.offers, methodKind(requestOf(state.draft)))?.suits === true);
    fc.pre(section !== "method" || methodKind(requestOf(state.draft)) === own);

    const back = await after(state, ...detours.map((number) => turn(pick(kinds, number))), turn(own));
    expect(back.draft.entries).toEqual(state.draft.entries);
    expect(formOf(catalogue, back.draft).problems).toEqual(formOf(catalogue, state.draft).problems);
    expect([isRefused(back), back.settings]).toEqual([isRefused(state), state.settings]);
  };
  const section = fc.constantFrom("contract", "model", "method" as const);
  await fc.assert(
    fc.asyncProperty(example, steps, section, fc.array(index, { minLength: 1, maxLength: 3 }), holds),
    runs,
  );
});
