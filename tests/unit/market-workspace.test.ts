import { describe, expect, test } from "vitest";
import { sampleChain, sampleModel } from "../../web/core/chain/sample.js";
import { fitModel, keyOf, modelVolatility, requestOf } from "../../web/core/market/fits.js";
import { handedFor } from "../../web/core/market/hand-over.js";
import { jobOf, sampleSource, savedJob, stateOfJob } from "../../web/core/market/job.js";
import { actionFor, analyse } from "../../web/core/market/read.js";
import { quoteAtTheMoney } from "../../web/core/market/smiles.js";
import {
  answersOf,
  emptyState,
  type MarketAction,
  type MarketState,
  update,
} from "../../web/core/market/state.js";
import { writeSavedFile } from "../../web/core/state/saved-file.js";
import { writeJob } from "../../web/core/state/workspaces.js";
import { client, engine } from "./local-engine.js";

function defined<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("A value is missing.");
  return value;
}

const after = (state: MarketState, ...actions: MarketAction[]) =>
  actions.reduce((now, action) => update(now, action), state);

/** Works out a state's analysis and its one model's fit, as the workspace does. */
async function workOut(state: MarketState) {
  const source = defined(state.source);
  const reading = await analyse(client, source, defined(answersOf(state)));
  const analysis = defined(reading.ok ? reading.value : undefined);
  const request = defined(requestOf(state, defined(state.current)));
  const carried = source.kind === "link" ? source.fits[keyOf(request)] : undefined;
  const { fit, refusal } = await fitModel(client, analysis, request, carried);
  return { analysis, fit, refusal, fitOf: () => fit };
}

const holdKappa = (text: string): MarketAction => ({ type: "hold", kind: "bates", name: "kappa", text });
const brought = await actionFor(new TextEncoder().encode(sampleChain.text), "chain.csv");
const state = after(
  emptyState,
  brought,
  { type: "toggle-model", kind: "bates" },
  holdKappa(String(sampleModel.kappa)),
  { type: "type", name: "rate", text: "4%" },
);
const results = await workOut(state);
const { analysis } = results;
const fit = defined(results.fit);
const linked = defined(writeJob(jobOf(state, results)));

describe("the draft", () => {
  test.each([
    ["date", "3/4/2027"],
    ["date", "2027-02-30"],
    ["date", "0.5"],
    ["expiry", "15 Mar"],
    ["spot", "0"],
    ["spot", "abc"],
    ["rate", "450"],
  ] as const)("a %s of %s is kept as typed, and nothing is worked out from it", (name, text) => {
    const typed = update(state, { type: "type", name, text });
    expect(answersOf(typed)).toBeUndefined();
    expect(stateOfJob(jobOf(typed, results)).typed[name]).toBe(text);
  });

  test("corrections are read as people type them, and an empty one says nothing", () => {
    const typed = { date: "15 Jan 2027", spot: "1,000.5", rate: "425bp", yield: " " };
    expect(answersOf({ ...state, typed })).toEqual({ date: "2027-01-15", spot: 1000.5, rate: 0.0425 });
  });

  test("another chain keeps the models, and nothing that was said of the last", () => {
    const next = update(state, { type: "bring", source: sampleSource });
    expect({ ...next, notice: undefined, offer: undefined }).toEqual({
      ...emptyState,
      source: sampleSource,
      kinds: ["bates"],
      current: "bates",
    });
  });

  test("the range of expiries is never empty", () => {
    const { range } = after(
      state,
      { type: "range", range: { to: "2027-04-16" } },
      { type: "range", range: { from: "2028-01-21" } },
    );
    expect(range).toEqual({ from: "2028-01-21", to: "2028-01-21" });
  });

  test.each<[string, MarketAction]>([
    ["quotes", { type: "bring", source: undefined }],
    ["quotes", { type: "open", state: emptyState }],
    ["quotes", { type: "choose", choices: { exercise: "american" } }],
    ["quotes", { type: "column", index: 1, use: { role: "ignored" } }],
    ["quotes", { type: "range", range: { to: "2027-04-16" } }],
    ["market.spot", { type: "type", name: "spot", text: "9" }],
    ["model.kind", { type: "toggle-model", kind: "kou" }],
    ["model.kind", { type: "swap-model", kind: "kou" }],
    ["model.kappa", holdKappa("2")],
  ])("only %s allows %o", (input, action) => {
    const others = ["quotes", "market.spot", "model.kind", "model.kappa"].filter((other) => other !== input);
    expect(update(state, action, others)).toBe(state);
    expect(update(state, action, [input])).not.toEqual(state);
  });

  test.each([new Uint8Array([0x50, 0x4b, 3, 4, 0, 0, 0, 0]), "", "one line", writeSavedFile("market", {})])(
    "what is no chain leaves the present one in place: %j",
    async (content) => {
      const next = update(state, await actionFor(content));
      expect(next).toEqual({ ...state, notice: expect.any(String) });
    },
  );
});

describe("a fit", () => {
  test("holds what is held, and finds the rest of the model that made the sample", () => {
    expect(fit.model).toMatchObject({
      kappa: sampleModel.kappa,
      v0: expect.closeTo(sampleModel.v0, 2),
      rho: expect.closeTo(sampleModel.rho, 1),
    });
  });

  test("is drawn through the volatilities that its misses report", () => {
    for (const { quote, miss } of fit.misses) {
      expect(modelVolatility(fit, quote.expiry, quote.strike)).toBeCloseTo(quote.volatility + miss, 6);
    }
  });

  test("takes only the chosen expiries", async () => {
    const short = await workOut(update(state, { type: "range", range: { to: "2027-04-16" } }));
    expect(new Set(short.fit?.misses.map(({ quote }) => quote.expiry))).toEqual(
      new Set(["2027-02-19", "2027-04-16"]),
    );
  });

  test("names a held parameter that is out of range", async () => {
    expect((await workOut(update(state, holdKappa("-1")))).refusal?.field).toBe("model.kappa");
  });

  test("prices each expiry's option at the money within its quote, in a market that moves with the spot", () => {
    for (const smile of analysis.smiles) {
      const quote = defined(quoteAtTheMoney(smile));
      const { request } = defined(handedFor(analysis, smile, quote, fit));
      const { price } = engine.price(request);
      expect(price).toBeGreaterThan(defined(quote.bid));
      expect(price).toBeLessThan(defined(quote.ask));
      expect(price).toBeCloseTo(engine.price({ ...request, market: fit.market }).price, 6);
      const moved = engine.price({ ...request, market: { ...request.market, spot: 1010 } }).price;
      expect(Math.abs(moved - price)).toBeGreaterThan(2);
    }
  });
});

describe("another file", () => {
  test("with no quotes leaves the work alone, unless it is opened anyway", async () => {
    const wrong = await actionFor("Date,1 Mo,2 Mo\n12/29/2023,5.60,5.59\n", "yields.csv");
    const kept = after(state, wrong);
    expect(kept).toMatchObject({ ...state, notice: expect.stringContaining("yields.csv") });
    expect(after(kept, { type: "take-offer" }).source?.name).toBe("yields.csv");
    expect(after(kept, { type: "take-offer" }, { type: "take-offer" })).toEqual(state);
    expect(after(emptyState, wrong).source?.name).toBe("yields.csv");
  });

  test("with quotes replaces the work, which Undo brings back", async () => {
    const replaced = after(state, await actionFor(sampleChain.text, "other.csv"));
    expect([replaced.source?.name, replaced.held, replaced.typed]).toEqual(["other.csv", {}, {}]);
    expect(after(replaced, { type: "take-offer" })).toEqual(state);
  });
});

describe("a job", () => {
  test("comes back whole from the history, and from a saved file", async () => {
    expect(stateOfJob(structuredClone(jobOf(state, results)))).toMatchObject(state);
    const saved = writeSavedFile("market", { ...savedJob(state, results), text: sampleChain.text });
    expect(update(emptyState, await actionFor(saved))).toMatchObject(state);
  });

  test("in a link is short, and has the whole chain's fit with the quotes' own volatilities", async () => {
    expect(linked.length).toBeLessThan(2500);
    const shared = await workOut(stateOfJob(JSON.parse(linked)));
    expect(shared.fit).toMatchObject({
      model: fit.model,
      isCarried: true,
      wholeError: expect.closeTo(fit.error, 7),
    });
    expect(shared.fit?.misses.length).toBeGreaterThan(40);
    for (const { quote, miss } of defined(shared.fit).misses) {
      const own = fit.misses.find(
        ({ quote: { expiry, strike } }) => expiry === quote.expiry && strike === quote.strike,
      );
      expect(Math.abs(miss - defined(own).miss)).toBeLessThan(1e-4);
    }
  });

  test("does not pass off a fit to a link's few quotes as the whole chain's", async () => {
    const changed = update(stateOfJob(JSON.parse(linked)), holdKappa("3"));
    const refitted = await workOut(changed);
    expect(refitted.fit).toMatchObject({ model: { kappa: 3 }, isCarried: false });
    expect(jobOf(changed, refitted).models).toEqual([{ kind: "bates", held: { kappa: "3" } }]);
  });

  test("may be written by hand, with names and numbers", () => {
    const job = {
      sample: true,
      models: ["heston", "cev", { kind: "merton", held: { volatility: 0.2 } }],
      corrections: { rate: 0.04 },
    };
    const written = stateOfJob(job);
    expect(written.kinds).toEqual(["heston", "merton"]);
    expect(answersOf(written)).toEqual({ rate: 0.04 });
    expect(requestOf(written, "merton")?.held).toEqual({ volatility: 0.2 });
  });

  test("with any value spoilt is refused, or has only sound quotes", async () => {
    const values = [...linked.matchAll(/(?<=[:,[])(?:"[^"]*"|[-\d.e]+)(?=[,\]}])/g)].slice(0, 40);
    for (const { 0: text, index } of values) {
      for (const spoilt of ["null", '"2027-13-45"', "-3", "{}", "[[]]"]) {
        const { source, notice } = stateOfJob(
          JSON.parse(linked.slice(0, index) + spoilt + linked.slice(index + text.length)),
        );
        const reading = source && (await analyse(client, source, {}));
        const isSound =
          reading?.ok &&
          reading.value.smiles.every(({ maturity, forward, discount, quotes }) =>
            [
              maturity,
              forward,
              discount,
              ...quotes.flatMap(({ strike, volatility }) => [strike, volatility]),
            ].every((value) => value > 0),
          );
        expect(isSound || /damaged/.test(notice ?? "")).toBe(true);
      }
    }
  });
});
