// The form takes a contract and a market as a book or a term sheet states them.

import { describe, expect, test } from "vitest";
import { requestOf } from "../../web/core/draft/draft.js";
import { priceStepOf, priceStepPath } from "../../web/core/draft/price-step.js";
import { inYears } from "../../web/core/request/dates.js";
import { memberOf, presets } from "../../web/core/request/families.js";
import { sketchOf } from "../../web/core/request/payoff-sketch.js";
import { readLink, writeLink } from "../../web/core/state/link.js";
import { chartedOf } from "../../web/core/state/showing.js";
import { jobOf, problemsOf } from "../../web/core/state/standing.js";
import { describePayoff } from "../../web/core/text/payoff.js";
import { after, catalogue, figure, library } from "./support/calculator.js";

const today = new Date(2027, 0, 1, 23, 30);
const type = (path, text) => ({ type: "type", path, text, today });
const choose = (path, value) => ({ type: "choose", path, value });
const contract = (kind) => ({ type: "choose-kind", section: "contract", kind });
const from = async (source, ...actions) => after(await figure(source), ...actions);
const stored = (state) => jobOf(state).request;
const messages = (state) => problemsOf(state).map(({ path, message }) => `${path}: ${message}`);

describe("dates", () => {
  test.each(["2027-03-15", "15 Mar 2027", "March 15, 2027", "15/3/2027", "3/15/27", " 15.03.2027 "])(
    "a maturity of %j is kept as a date, beside the reader's day",
    async (text) => {
      const state = await from("american-put", type("contract.maturity", text));
      expect(stored(state)).toMatchObject({
        contract: { maturity: "2027-03-15" },
        market: { date: "2027-01-01" },
      });
      expect(chartedOf(state).value.contract.maturity).toBe(73 / 365);
    },
  );

  test("a link keeps them, and the page counts them as the engine does", async () => {
    const state = await from(
      "american-put",
      type("contract.maturity", "29 Feb 2028"),
      { type: "type-table", path: "market.dividends", text: "15 Mar 2027\t1", today },
      type("market.date", "1 Feb 2027"),
    );
    const { request } = readLink(writeLink(jobOf(state))).value;
    expect(request.market).toMatchObject({ date: "2027-02-01", dividends: [{ time: "2027-03-15" }] });
    expect(library.price(inYears(request))).toEqual(library.price(request));
    const reopened = await from(
      request,
      { type: "open-method", method: { kind: "auto" } },
      type("market.spot", "x"),
    );
    expect(stored(reopened)).toEqual({ ...request, method: { kind: "auto" } });
  });

  test("the valuation date goes with the last date, unless the reader gave it", async () => {
    const [dated, undated] = ["2027-03-15", "0.5"].map((text) => type("contract.maturity", text));
    expect(stored(await from("american-put", dated, undated)).market.date).toBeUndefined();
    const own = await from("american-put", dated, type("market.date", "2027-01-02"), undated);
    expect(stored(own).market.date).toBe("2027-01-02");
  });

  test.each([
    ["contract.maturity", "30 Feb 2027", "does not exist"],
    ["contract.maturity", "3/4/2027", "3 Apr 2027 or 4 Mar 2027"],
    ["contract.maturity", "2026-12-31", "before the valuation date, 1 Jan 2027"],
    ["market.date", "", "is required"],
    ["market.date", "0.5", "Type a date"],
  ])("%s of %j is refused there alone", async (path, text, words) => {
    const state = await from("american-put", type("contract.maturity", "2027-03-15"), type(path, text));
    expect(messages(state)).toEqual([expect.stringMatching(new RegExp(`^${path}: .*${words}`))]);
  });

  test("a pasted history is read again for a later valuation date or maturity", async () => {
    const text = "Date,Dividends\n2024-02-09,1\n2024-08-12,2";
    const pasted = await from("american-put", { type: "type-table", path: "market.dividends", text, today });
    const times = (state) => stored(state).market.dividends.map(({ time }) => time);
    expect(times(pasted)).toEqual(["2027-02-09"]);
    expect(times(await after(pasted, type("contract.maturity", "1")))).toEqual(["2027-02-09", "2027-08-12"]);
    expect(times(await after(pasted, type("market.date", "2024-06-01")))).toEqual(["2024-08-12"]);
  });

  test("a reader who may change only the maturity may give a date, but not the valuation date", async () => {
    const state = await after(
      await figure("american-put", ["contract.maturity"]),
      type("contract.maturity", "2027-03-15"),
    );
    expect(stored(state).contract.maturity).toBe("2027-03-15");
    expect(stored(await after(state, type("market.date", "2020-01-01"))).market.date).toBe("2027-01-01");
  });
});

test("futures and futures prices set aside what they rule out, and bring it back", async () => {
  const stock = await from("dividend", type("market.yield", "2"));
  const futures = await after(stock, choose("market.underlying", "futures"));
  expect(stored(futures).market).toEqual({ underlying: "futures", spot: 52, rate: 0.1 });
  expect(stored(await after(futures, choose("market.underlying", undefined)))).toEqual(stored(stock));
  const quoted = await after(stock, choose("market.forwards", [{ time: 1, value: 51 }]));
  expect([messages(quoted), stored(quoted).market.yield]).toEqual([[], undefined]);
  expect(stored(await after(quoted, choose("market.forwards", undefined)))).toEqual(stored(stock));
});

test("past fixings become a past time when the average turns continuous", async () => {
  const counted = await from("asian-monte-carlo", choose("contract.past", { count: 3, average: 90 }));
  const continuous = await after(counted, choose("contract.fixings", "continuous"));
  expect(stored(continuous).contract.past).toEqual({ time: 0.25, average: 90 });
  expect(stored(await after(continuous, choose("contract.fixings", 12)))).toEqual(stored(counted));
});

test.each([...catalogue.contracts.map(({ kind }) => kind), ...Object.keys(presets)])(
  "%s starts sound, with a price, a sentence and a picture, and the way back loses nothing",
  async (member) => {
    const start = await figure("american-put");
    const state = await after(start, contract(member));
    const request = requestOf(state.draft);
    expect([memberOf(request), messages(state)]).toEqual([member, []]);
    expect(library.price(request).price).toBeGreaterThan(0);
    expect(describePayoff(request)).toMatch(/^[A-Z](?!.*(undefined|NaN)).*\.$/);
    expect(sketchOf(request).range[1]).toBeGreaterThan(sketchOf(request).range[0]);
    expect(stored(await after(state, contract("vanilla")))).toEqual(stored(start));
  },
);

test("a preset gives way to the reader's own formula, and comes back as it was left", async () => {
  const own = await from("own-payoff");
  const gap = await after(own, contract("gap-put"), type("contract.payoff", "(90 - S) * (S < 95)"));
  expect(describePayoff(requestOf(gap.draft))).toContain(
    "90 less the price, even if negative, when the price ends below 95",
  );
  const back = await after(gap, contract("formula"));
  expect(stored(back)).toEqual(stored(own));
  expect(stored(await after(back, contract("gap-put")))).toEqual(stored(gap));
});

test("a price grid keeps its typed step as its top moves, until the number of steps is typed", async () => {
  const stepped = await from(
    "implicit-grid",
    type(priceStepPath, "4"),
    type("method.maxSpot", "4"),
    type("method.maxSpot", "120"),
  );
  expect([stored(stepped).method.points, priceStepOf(stepped.draft, 200)]).toEqual([30, { text: "4" }]);
  const uneven = await after(stepped, type("method.maxSpot", "121"));
  expect(priceStepOf(uneven.draft, 200).note).toBe("The step is 4.033, so that 30 steps span 0 to 121.");
  const counted = await after(stepped, type("method.points", "20"), type("method.maxSpot", "100"));
  expect([stored(counted).method.points, priceStepOf(counted.draft, 200)]).toEqual([20, { text: "5" }]);
});
