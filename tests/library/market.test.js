// The market as people state it: futures, forward prices and dates.

import { describe, expect, test } from "vitest";
import { changed, engine, errorFrom, hullPut } from "./support.js";

const call = changed(hullPut, { contract: { kind: "vanilla", right: "call", strike: 50, maturity: 1 } });
const fieldAtFault = (request, changes) => errorFrom(() => engine.price(changed(request, changes)))?.field;

describe("futures", () => {
  const futures = changed(call, { "market.underlying": "futures", greeks: true });

  test.each([{ kind: "auto" }, { kind: "analytic" }, { kind: "tree" }, { kind: "finite-difference" }])(
    "a European's rho is minus its maturity times its price, by $kind",
    (method) => {
      const { price, greeks } = engine.price({ ...futures, method });
      expect(price).toBe(engine.price(changed(call, { "market.yield": 0.1, method })).price);
      expect(greeks.rho / price).toBeCloseTo(-1, 4);
    },
  );

  const heston = { kind: "heston", v0: 0.1, kappa: 2, theta: 0.1, xi: 0.5, rho: -0.5 };
  const merton = { kind: "merton", volatility: 0.2, jumpRate: 1, jumpMean: -0.1, jumpStdDev: 0.1 };
  const barrier = { ...call.contract, kind: "barrier", barrier: "down-and-out", level: 40 };
  const forwardStart = { kind: "forward-start", right: "call", start: 0.5, maturity: 1 };

  test.each([
    { contract: barrier },
    { contract: { ...barrier, observations: 4 } },
    { contract: barrier, model: merton },
    { contract: barrier, model: { kind: "cev", sigma: 2, beta: 0.5 } },
    { contract: { ...call.contract, kind: "asian", fixings: 4 } },
    { contract: { kind: "chooser", strike: 50, choice: 0.5, maturity: 1 }, model: heston },
    { contract: forwardStart, model: heston },
    { model: heston },
    { model: heston, method: { kind: "fft", control: "black-scholes" } },
  ])("so is that of anything paid at maturity: %j", (changes) => {
    const { price, greeks } = engine.price({ ...futures, ...changes });
    expect(greeks.rho / price).toBeCloseTo(-1, 4);
  });

  test("an American's rho moves the yield with the rate", () => {
    const method = { kind: "auto", tolerance: 1e-10 };
    const at = (rate) => engine.price({ ...hullPut, market: { spot: 50, rate, yield: rate }, method }).price;
    const { greeks } = engine.price(changed(hullPut, { "market.underlying": "futures", greeks: true }));
    expect(greeks.rho).toBeCloseTo((at(0.1001) - at(0.0999)) / 0.0002, 5);
  });

  test("an index or a currency changes no number", () => {
    for (const underlying of ["stock", "index", "currency"]) {
      expect(engine.price(changed(futures, { "market.underlying": underlying }))).toEqual(
        engine.price({ ...call, greeks: true }),
      );
    }
  });

  test.each([
    ["market.yield", 0.02],
    ["market.dividends", [{ time: 0.5, amount: 1 }]],
    ["market.forwards", [{ time: 0.5, value: 51 }]],
  ])("take no %s", (field, value) => {
    expect(fieldAtFault(futures, { [field]: value })).toBe(field);
  });
});

describe("forwards", () => {
  const forwards = [
    { time: 0.25, value: 52 },
    { time: 1, value: 49 },
  ];
  const forwardTo = (maturity, changes) => {
    const request = changed(call, { "contract.strike": 0, "contract.maturity": maturity, ...changes });
    return engine.price(request).price * Math.exp(0.1 * maturity);
  };

  test("are met at their times, and grow at a steady rate between them", () => {
    const changes = { "market.forwards": forwards };
    expect(forwardTo(0.25, changes)).toBeCloseTo(52, 10);
    expect(forwardTo(1, changes)).toBeCloseTo(49, 10);
    expect(forwardTo(0.625, changes)).toBeCloseTo(Math.sqrt(52 * 49), 10);
  });

  test("are met net of dividends", () => {
    const dividends = [
      { time: 0.1, amount: 2 },
      { time: 0.5, fraction: 0.03 },
    ];
    for (const { time, value } of forwards) {
      expect(forwardTo(time, { "market.forwards": forwards, "market.dividends": dividends })).toBeCloseTo(
        value,
        9,
      );
    }
  });

  test("cannot stand beside a yield, or out of order", () => {
    expect(fieldAtFault(call, { "market.forwards": forwards, "market.yield": 0.01 })).toBe("market.forwards");
    expect(fieldAtFault(call, { "market.forwards": forwards.toReversed() })).toBe("market.forwards[1].time");
  });
});

describe("dates", () => {
  const dated = changed(call, { "market.date": "2027-12-22", "contract.maturity": "2028-12-22" });

  test("count their days over 365, in every field that holds a time", () => {
    const withTimes = ([early, late, maturity]) =>
      changed(dated, {
        "contract.right": "put",
        "contract.maturity": maturity,
        "contract.exercise": [early, late],
        "market.dividends": [{ time: early, amount: 1 }],
        "market.rate": [
          { time: early, value: 0.08 },
          { time: late, value: 0.1 },
        ],
      });
    expect(engine.price(withTimes(["2028-02-29", "2028-07-01", "2028-12-22"]))).toEqual(
      engine.price(withTimes([69 / 365, 192 / 365, 366 / 365])),
    );
  });

  test.each([
    "2029-02-29",
    "2100-02-29",
    "2028-13-01",
    "2028-04-31",
    "2028-1-5",
    "15 Mar 2028",
    "",
    "2027-12-21",
  ])("a maturity of %j is refused", (date) => {
    expect(fieldAtFault(dated, { "contract.maturity": date })).toBe("contract.maturity");
  });

  test.each([undefined, "2027-02-30", 20271222])("need a valuation date, not %j", (date) => {
    expect(fieldAtFault(dated, { "market.date": date })).toBe("market.date");
  });

  test("a dividend that is already paid is left out", () => {
    const paid = changed(dated, { "market.dividends": [{ time: "2027-11-01", amount: 5 }] });
    expect(engine.price(paid).price).toBe(engine.price(dated).price);
  });
});
