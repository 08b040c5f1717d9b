import { expect, test } from "vitest";
import { changed, engine, hullPut } from "./support.js";

const european = { "contract.exercise": "european" };
const asian = { contract: { kind: "asian", right: "call", strike: 50, maturity: 1, fixings: 4 } };

test.each([
  [{ kind: "tree", steps: 30, control: "european" }, {}],
  [{ kind: "tree", steps: 30, control: "per-step" }, { "market.underlying": "futures" }],
  [{ kind: "finite-difference", steps: 30, points: 60, control: "european" }, {}],
  [{ kind: "monte-carlo", paths: 2000, control: "geometric" }, asian],
  [{ kind: "fft", points: 512, control: "black-scholes" }, european],
  [{ kind: "convolution", points: 128, control: "normal" }, asian],
])("the plain Greeks of %j are those of a run with no control", (method, changes) => {
  const request = changed(hullPut, { ...changes, method, greeks: true });
  const { greeks, plainGreeks } = engine.price(changed(request, { "method.control": "none" }));
  expect(plainGreeks).toBeUndefined();
  const controlled = engine.price(request);
  for (const [name, value] of Object.entries(greeks))
    expect(controlled.plainGreeks[name], name).toBeCloseTo(value, 8);
});
