import { describe, expect, test } from "vitest";
import type { Catalogue } from "../../wasm/library/index.js";
import { likelyMeant } from "../../web/core/draft/boxes.js";
import { withKind } from "../../web/core/draft/choices.js";
import { draftOf, requestOf } from "../../web/core/draft/draft.js";
import { formOf } from "../../web/core/draft/form.js";
import { writeCells } from "../../web/core/draft/tables.js";
import { valueAt } from "../../web/core/request/paths.js";
import type { Action, CalculatorState } from "../../web/core/state/calculator.js";
import { toImply } from "../../web/core/state/showing.js";
import { jobOf, problemsOf, toPrice } from "../../web/core/state/standing.js";
import { voidingWarning } from "../../web/core/text/warnings.js";
import { after, catalogue, figure, library } from "./support/calculator.js";

const type = (path: string, text: string): Action => ({ type: "type", path, text });
const choose = (path: string, value: unknown): Action => ({ type: "choose", path, value });
const contract = (kind: string): Action => ({ type: "choose-kind", section: "contract", kind });
const model = (kind: string): Action => ({ type: "choose-kind", section: "model", kind });
const paste = (path: string, text: string): Action => ({
  type: "type-table",
  path,
  text,
  today: new Date(0),
});
const at = (state: CalculatorState, path: string) => valueAt(requestOf(state.draft), path);
const marked = (state: CalculatorState) =>
  Object.fromEntries(problemsOf(state).map(({ path, message }) => [path, message]));

const put = await figure("american-put");

describe("what is set aside", () => {
  test("comes back with the changes made meanwhile to the fields that are shared", async () => {
    const back = await after(
      put,
      contract("digital"),
      type("contract.strike", "55"),
      contract("basket"),
      type("market.rate", "3"),
      contract("vanilla"),
    );
    expect(requestOf(back.draft)).toEqual({
      ...requestOf(put.draft),
      contract: { ...requestOf(put.draft).contract, strike: 55 },
      market: { spot: 50, rate: 0.03 },
    });
  });

  test("is not shared between fields that have only a name in common", async () => {
    const state = await after(put, model("heston"), type("model.theta", "0.09"), model("variance-gamma"));
    expect([at(state, "model.theta"), at(state, "model.sigma")]).toEqual([-0.14, 0.4]);
    expect(at(await after(state, model("bates")), "model.theta")).toBe(0.09);
  });

  test("includes a curve, exercise dates and a control's settings", async () => {
    const curve = [{ time: 1, value: 0.1 }];
    const edited = await after(
      put,
      choose("market.rate", curve),
      type("market.rate[0].value", "7"),
      choose("contract.exercise", [0.1]),
      type("contract.exercise[0]", "2m"),
      choose("method.coefficient", 1),
      type("method.coefficient", "0.4"),
    );
    const flat = await after(
      edited,
      choose("market.rate", 0.07),
      choose("contract.exercise", "american"),
      choose("method.control", "none"),
    );
    expect([at(flat, "market.rate"), at(flat, "method.coefficient")]).toEqual([0.1, undefined]);
    const back = await after(
      flat,
      choose("market.rate", curve),
      choose("contract.exercise", [0.3]),
      choose("method.control", "european"),
    );
    expect(back.draft.entries).toEqual(edited.draft.entries);
  });
});

describe("problems", () => {
  test("are all found at once, whether by the form or by the engine", async () => {
    const state = await after(
      put,
      contract("formula"),
      type("contract.payoff", "max("),
      type("contract.maturity", ""),
      type("market.spot", "-1"),
      choose("market.rate", [
        { time: 1, value: 0.1 },
        { time: 0.5, value: 0.1 },
      ]),
      type("model.volatility", "forty"),
    );
    expect(marked(state)).toEqual({
      "contract.payoff": expect.stringMatching(/^Payoff in S/),
      "contract.maturity": "Maturity is required.",
      "market.spot": "Spot must be above 0.",
      "market.rate[1].time": expect.stringMatching(/^Time in row 2 must be later/),
      "model.volatility": expect.stringMatching(/^Type a percentage/),
    });
  });

  test("in a table's emptied cell clear when it is typed in again", async () => {
    const dividend = "market.dividends[0]";
    const emptied = await after(
      put,
      { type: "add-row", path: "market.dividends" },
      type(`${dividend}.amount`, ""),
    );
    expect(marked(emptied)).toEqual({ [`${dividend}.amount`]: "Give cash or a share of the price." });
    const mended = await after(emptied, type(`${dividend}.fraction`, "2"));
    expect([marked(mended), at(mended, dividend)]).toEqual([{}, { time: 0.2083, fraction: 0.02 }]);
  });

  test("include a refused paste, until it is given up", async () => {
    const refused = await after(put, paste("market.dividends", "soon\tmuch"));
    expect([Object.keys(marked(refused)), toPrice(refused)]).toEqual([["market.dividends"], undefined]);
    expect(marked(await after(refused, { type: "show-cells", path: "market.dividends" }))).toEqual({});
  });

  test("keep half of a refused number out of a link, and the rest in", async () => {
    const keys = ["1", "1,", "1,2", "1,25", "1,250"].map((text) => type("market.spot", text));
    const state = await after(put, type("market.spot", "42"), ...keys, type("contract.strike", "55"));
    expect(jobOf(state).request).toMatchObject({ market: { spot: 42 }, contract: { strike: 55 } });
  });
});

test("every table reads its own text back", async () => {
  const curve = [
    { time: 0.25, value: 0.003 },
    { time: 1, value: 0.005 },
  ];
  const states = [
    await after(
      put,
      paste("market.dividends", "1m\t0.5\n2m\t2%"),
      choose("market.rate", curve),
      choose("contract.exercise", [0.1, 1 / 3]),
    ),
    await after(await figure("basket"), type("market.assets[1].yield", "2")),
  ];
  for (const state of states) {
    for (const table of formOf(catalogue, state.draft).tables.values()) {
      const again = await after(state, paste(table.path, writeCells(state.draft, table)));
      expect([marked(again), requestOf(again.draft)]).toEqual([{}, requestOf(state.draft)]);
    }
  }
});

test("an implied volatility is asked of the inputs as typed, with the unknown left empty", async () => {
  const state = await after(
    put,
    type("model.volatility", ""),
    type("market.spot", "42"),
    type("contract.strike", "45"),
    type("market.rate", "5"),
    { type: "type-quote", text: "5.10" },
  );
  const { request, price } = toImply(state) ?? expect.unreachable();
  expect(library.impliedVolatility(request, price)).toBeCloseTo(0.3473, 4);
  expect(toImply(await after(state, type("market.spot", "")))).toBeUndefined();
});

test.each([
  ["model.volatility", "0.30", 0.3],
  ["model.volatility", "0.3%", undefined],
  ["model.volatility", "3", undefined],
  ["market.rate", "0.05", 0.05],
  ["market.rate", "0.25", undefined],
  ["market.spot", "0.05", undefined],
])("%s typed as %s may have meant %s", async (path, text, meant) => {
  const { draft } = await after(put, type(path, text));
  expect(likelyMeant(draft, formOf(catalogue, draft).boxes.get(path) ?? expect.unreachable())).toBe(meant);
});

test("a price is void after a breakdown, unless the true value bears it out", () => {
  const isVoid = (code: string, price: number, truth?: number) =>
    voidingWarning(
      { price, warnings: [{ code, field: "", message: "" }] },
      truth ? { price: truth, warnings: [] } : undefined,
    ) !== undefined;
  expect([isVoid("probability", 4, 4), isVoid("unstable", 40, 4), isVoid("unstable", 4)]).toEqual([
    true,
    true,
    true,
  ]);
  expect([isVoid("unstable", 4.26, 4.28), isVoid("a-new-code", 40, 4)]).toEqual([false, false]);
});

test("a kind that the page has never heard of gets a sound form from the catalogue", () => {
  const number = (name: string, minimum: number, maximum: number) =>
    ({ name, type: "number", required: true, minimum, maximum }) as const;
  const grown: Catalogue = {
    ...catalogue,
    contracts: [
      ...catalogue.contracts,
      { kind: "note", fields: [number("faceValue", 10, 1e6), number("maturity", 0, 200)] },
    ],
    models: [...catalogue.models, { kind: "normal", fields: [number("sigma", 0, 1e6)] }],
  };
  const draft = withKind(
    grown,
    withKind(grown, draftOf(requestOf(put.draft)), "contract", "note"),
    "model",
    "normal",
  );
  const { boxes, problems } = formOf(grown, draft);
  expect([requestOf(draft).contract, problems]).toEqual([
    { kind: "note", faceValue: 10, maturity: 5 / 12 },
    [],
  ]);
  expect([boxes.get("contract.faceValue")?.label, boxes.get("model.sigma")?.unit]).toEqual([
    "Face value",
    "plain",
  ]);
});
