// What the page says of a job, besides its price.

import { expect, test } from "vitest";
import type { Request } from "../../wasm/library/index.js";
import { requestOf } from "../../web/core/draft/draft.js";
import { imply } from "../../web/core/engine/implied.js";
import { unwrap } from "../../web/core/engine/protocol.js";
import { costOf } from "../../web/core/engine/stopwatch.js";
import { controlUsed, fieldsOf } from "../../web/core/request/fields.js";
import { withValue } from "../../web/core/request/paths.js";
import type { Action } from "../../web/core/state/calculator.js";
import { readLink, writeLink } from "../../web/core/state/link.js";
import { made } from "../../web/core/state/made.js";
import { chartedOf, headlineOf, sideEffectsOf, toImply } from "../../web/core/state/showing.js";
import { jobOf, needsMending, problemsOf, toPrice } from "../../web/core/state/standing.js";
import { wordingOf } from "../../web/core/text/labels.js";
import { inPageWords } from "../../web/core/text/messages.js";
import { nameSettings } from "../../web/core/text/settings.js";
import { shownWarnings } from "../../web/core/text/warnings.js";
import { client } from "./local-engine.js";
import { after, catalogue, figure, library } from "./support/calculator.js";

const type = (path: string, text: string): Action => ({ type: "type", path, text });
const turn = (section: "contract" | "model", kind: string): Action => ({
  type: "choose-kind",
  section,
  kind,
});
const put = await figure("five-steps");
const request = requestOf(put.draft);
const european = withValue(request, "contract.exercise", undefined);

test("a volatility left empty for a market price is no fault, and a link keeps both", async () => {
  const empty = await after(put, type("model.volatility", ""));
  const solving = await after(empty, { type: "type-quote", text: "5.10" });
  expect([needsMending(empty), needsMending(solving), problemsOf(solving)]).toEqual([true, false, []]);
  expect(headlineOf(solving, made(4.25, toPrice(put)))).toBeUndefined();
  expect(needsMending(await after(solving, type("market.spot", "")))).toBe(true);

  const link = readLink(writeLink(jobOf(solving)));
  if (!link.ok) throw new Error(link.message);
  const opened = await after(put, { type: "open-job", job: link.value });
  expect([requestOf(opened.draft), toImply(opened)?.price]).toEqual([requestOf(solving.draft), 5.1]);

  const job = jobOf(await after(solving, type("market.spot", "42")));
  const reloaded = await after(put, { type: "load", job, home: put.home });
  expect(jobOf(reloaded).quote).toEqual({ price: 5.1, isUnknown: true });
});

test("a coarse tree's implied volatility comes with the true one", async () => {
  const { price } = library.price({ ...request, method: { kind: "auto" } });
  const { own, truth } = await imply(client, { request, price });
  expect(truth?.lowest).toBeCloseTo(0.4, 4);
  expect(Math.abs(own.lowest - 0.4)).toBeGreaterThan(1e-3);
});

test("a box emptied slowly falls back on the link's job, not on half a number", async () => {
  const half = await after(put, type("market.spot", "5"));
  const empty = await after(half, type("market.spot", ""));
  const [first, second] = [made("for 50", toPrice(put)), made("for 5", toPrice(half))];
  expect(headlineOf(empty, second, first)).toEqual({
    value: "for 50",
    caveat: "This is the last good result.",
  });
  expect(headlineOf(empty, second)).toBeUndefined();
  expect([jobOf(empty).request, chartedOf(empty)?.value]).toEqual([request, request]);
});

test("of the warnings that void a price, the cause stands alone", () => {
  const calm = withValue(request, "model.volatility", 0.003);
  const result = library.price(withValue(calm, "method.steps", 50));
  expect(result.warnings.length).toBeGreaterThan(1);
  expect(shownWarnings(result, undefined).map(({ code }) => code)).toEqual(["probability"]);
});

test("the engine's numbers are written as people write them", () => {
  const message = "By 1.1e+02, 3.3e+19, 2e-05 or 0.00022 at 8192, not 1e+09 or 433212996.";
  expect(inPageWords(request, { field: "method.steps", message })).toBe(
    "By 110, 3.3\u00a0×\u00a010¹⁹, 2\u00a0×\u00a010⁻⁵ or 0.00022 at 8192, not 1,000,000,000 or 433,212,996.",
  );
});

test("a choice says what else it changed", async () => {
  expect(sideEffectsOf(await after(put, turn("contract", "asian")))).toMatch(
    /^Asian is priced without the American exercise/,
  );
  expect(
    sideEffectsOf(await after(put, turn("contract", "barrier"), turn("contract", "vanilla"))),
  ).toBeUndefined();
  const paying = await after(await figure(european), { type: "add-row", path: "market.dividends" });
  expect(sideEffectsOf(await after(paying, turn("contract", "basket")))).toMatch(/without the 1 dividend/);
  expect(sideEffectsOf(await after(await figure(european), turn("model", "cev")))).toMatch(
    /method is now .* control is now “None”/,
  );
});

test("a setting that no longer suits is named, with what it became", async () => {
  const said = async (request: Request, settings: object, action: Action) =>
    sideEffectsOf(
      await after(await figure({ ...request, method: { kind: "monte-carlo", ...settings } }), action),
    );
  const exercise = (value: string): Action => ({ type: "choose", path: "contract.exercise", value });
  expect(await said(european, { greekEstimator: "pathwise" }, turn("contract", "digital"))).toBe(
    "“Pathwise” did not suit this, so “Greeks by” is now “Bumping”.",
  );
  const american = withValue(european, "contract.exercise", "american");
  expect(await said(american, { upperBound: true }, exercise("european"))).toBe(
    "“Upper bound” did not suit this, and is now off.",
  );
  expect(await said(european, { multilevel: true, scheme: "euler" }, exercise("american"))).toContain(
    "“Multilevel” did not suit this, and is now off.",
  );
});

test("settings that differ from their defaults are named", () => {
  const simulated: Request = {
    ...european,
    method: { kind: "monte-carlo", seed: 7, antithetic: false, importance: true },
  };
  expect(nameSettings(simulated, fieldsOf(catalogue, simulated, "method"))).toEqual([
    "importance sampling",
    "seed",
  ]);
});

test("the control that is named is the one that was used", () => {
  const model = { kind: "heston", v0: 0.16, kappa: 1.5, theta: 0.16, xi: 50, rho: -0.6 } as const;
  const wild: Request = { ...european, model, method: { kind: "fft", control: "merton" } };
  const tame = withValue(wild, "model.xi", 0.5);
  expect([wild, tame].map((job) => controlUsed(job, library.price(job)))).toEqual([
    "black-scholes",
    "merton",
  ]);
  const message = "model.xi of 50 means 5000%. For 50%, give 0.5.";
  expect(inPageWords(wild, { code: "percentage", field: "model.xi", message })).toBe(
    "Vol of vol ξ of 50 means 5000%. For 50%, give 0.5.",
  );
});

test("CEV's scale is explained by the volatility that it gives", () => {
  const noteAt = (beta: number) => {
    const cev: Request = { ...european, model: { kind: "cev", sigma: 2.828, beta } };
    return wordingOf(cev, "model.sigma").note?.(cev);
  };
  expect([0.5, 1].map(noteAt)).toEqual([
    "A volatility of 40% at the spot",
    "A volatility of 283% at the spot",
  ]);
});

test("an answer's cost is the time that its worker reported", () => {
  expect(costOf(unwrap({ value: { price: 1 }, seconds: 0.25 }) as object)).toBe(0.25);
});
