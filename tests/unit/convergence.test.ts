import { describe, expect, test } from "vitest";
import type { Request } from "../../wasm/library/index.js";
import {
  blackScholes,
  by,
  european,
  hestonCall,
  hullGrid,
  hullPut,
} from "../../web/core/content/requests.js";
import { nearbySizes } from "../../web/core/engine/gain.js";
import { gainOf } from "../../web/workspaces/calculator/result/gain.js";
import { workOut } from "../../web/workspaces/calculator/result/pricing.js";
import { errorLines } from "../../web/workspaces/calculator/views/convergence/errors.js";
import { findingsOf } from "../../web/workspaces/calculator/views/convergence/findings.js";
import { fitPowerLaw } from "../../web/workspaces/calculator/views/convergence/fit.js";
import { runStudy } from "../../web/workspaces/calculator/views/convergence/study.js";
import { client, engine } from "./local-engine.js";

const ignore = () => {};

async function chartOf(request: Request, settings = {}) {
  const offer = engine.offer(request).find(({ kind }) => kind === request.method?.kind);
  if (!offer) throw new Error("The method is not on offer.");
  const study = await runStudy(client, { catalogue: engine.catalogue(), offer, request, settings }, ignore);
  const lines = errorLines(study);
  const text = findingsOf(study, lines).map(({ subject, words }) => `${subject}: ${words}`);
  return { orders: lines.map(({ law }) => law?.order), text: text.join("\n") };
}

const headlineOf = async (request: Request) => gainOf(await workOut(client, request, ignore, ignore));
const call = european("call", 50, 0.5, { spot: 50, rate: 0.05 }, blackScholes(0.3));

describe("a control's gain", () => {
  test("is the typical one, on lucky and unlucky sizes alike", async () => {
    const at = (steps: number) => headlineOf(by(hullPut, { kind: "tree", steps, control: "european" }));
    expect(await at(51)).toMatchObject({
      figure: "2× smaller",
      under: "typical of 26 to 51 steps · here 15× smaller",
    });
    expect(await at(50)).toMatchObject({ figure: expect.stringMatching(/^(1\.9|2)× smaller/) });
  });

  test.each<[Request, string]>([
    [by(hullPut, { kind: "tree", steps: 51, control: "european" }), "steps"],
    [by(hullPut, { kind: "finite-difference", steps: 60, points: 60, control: "european" }), "points"],
    [by(hestonCall, { kind: "fft", spacing: 2, damping: 1.5, control: "merton" }), "spacing"],
    [by(call, { kind: "monte-carlo", paths: 4000, control: "underlying" }), "steps"],
  ])("is the headline's whatever the chart's axes: %j", async (request, vary) => {
    const figure = (await headlineOf(request))?.figure;
    expect(figure).toMatch(/× smaller$/);
    for (const settings of [{}, { against: "time" }, { vary }])
      expect((await chartOf(request, settings)).text).toContain(` is ${figure} at `);
  });

  test("is stated only as far as the true value can tell", () => {
    const truth = { price: 1, error: 1e-6, warnings: [] };
    const words = (price: number, plain: number) =>
      gainOf({ request: hullPut, result: { price, plain, warnings: [] }, truth })?.figure;
    expect([words(1.001, 1.01), words(1.03, 0.99), words(1, 1.01), words(1, 1)]).toEqual([
      "10× smaller",
      "3× larger",
      "over 5,000× smaller",
      undefined,
    ]);
  });

  test("rests on as many odd sizes as even, from half the size up to it", () => {
    for (const size of [51, 100, 4096]) {
      const sizes = nearbySizes(size);
      expect([sizes[0], sizes.at(-1)]).toEqual([Math.ceil(size / 2), size]);
      expect(sizes.filter((each) => each % 2 === 0)).toHaveLength(sizes.length / 2);
    }
    expect([nearbySizes(1), nearbySizes(2), nearbySizes(5)]).toEqual([[1], [1, 2], [3, 4, 5]]);
  });
});

describe("the order", () => {
  const sizes = [32, 64, 128, 256, 512, 1024];
  const orderOf = (error: (size: number) => number) =>
    fitPowerLaw(
      sizes.map((size) => ({ size, error: error(size) })),
      1e-15,
    )?.order;

  test("is a power law's exponent", () => {
    for (const order of [0.5, 1, 2, 4]) expect(orderOf((size) => size ** -order)).toBeCloseTo(order, 9);
  });

  test("survives a zigzag through zero", () => {
    const zigzag = Array.from({ length: 200 }, (_, index) => ({
      size: index + 4,
      error: index % 2 ? (index + 4) ** -2 : 1e-11,
    }));
    expect(fitPowerLaw(zigzag, 1e-12)?.order).toBeCloseTo(2, 0);
  });

  test("is left out where the error falls exponentially, or stalls", () => {
    for (const rate of [0.01, 0.03, 0.1, 0.2])
      expect(orderOf((size) => Math.exp(-rate * size))).toBeUndefined();
    expect(orderOf((size) => size ** -2 + 2e-5)).toBeUndefined();
    expect(orderOf(() => 0.01)).toBeUndefined();
  });

  test("is 1 for a tree, 2 for Crank-Nicolson, and none for the FFT", async () => {
    const plainOrder = async (request: Request, settings = {}) =>
      (await chartOf(request, settings)).orders[0];
    expect(await plainOrder(by(hullPut, { kind: "tree", steps: 100 }))).toBeCloseTo(1, 0);
    expect(await plainOrder(by(call, { kind: "finite-difference" }))).toBeCloseTo(2, 0);
    for (const problem of [call, hestonCall])
      expect(await plainOrder(by(problem, { kind: "fft" }))).toBeUndefined();
    expect(
      await plainOrder(by(hestonCall, { kind: "fft", spacing: 1 }), { vary: "damping" }),
    ).toBeUndefined();
  });
});

test("a chart of error bars owns up to a bias, and only to a real one", async () => {
  const coarse = by(hullPut, { kind: "monte-carlo", paths: 20_000, steps: 4, control: "european" });
  expect((await chartOf(coarse)).text).toMatch(/Bias: at 20,000 paths the price is 0\.0\d+ too low/);
  expect((await chartOf(by(call, { kind: "monte-carlo", paths: 20_000 }))).text).not.toContain("Bias");
});

test("a simulation's own variance reduction is set against crude Monte Carlo", async () => {
  const { text } = await chartOf(by(call, { kind: "monte-carlo", paths: 20_000, antithetic: true }));
  expect(text).toMatch(/^Crude Monte Carlo: the error bar is 1\.\d× larger/);
});

test("prices that mean nothing are left out, with the reason", async () => {
  const { text } = await chartOf(by(hullPut, hullGrid("explicit")));
  expect(text).toMatch(/^Left out: the prices that mean nothing, at sizes 14 to 80\..*unstable/);
});
