import { expect, test } from "vitest";
import { draws, randomRequest } from "./random-requests.js";
import { changed, engine, errorFrom, hullPut } from "./support.js";

test("each entry is what price gives, to the last digit", () => {
  const draw = draws(17);
  const requests = ["digital", "barrier"].flatMap((family) =>
    Array.from({ length: 5 }, () => ({ ...randomRequest(draw, family), greeks: true })),
  );
  requests.push(hullPut, { ...hullPut, method: { kind: "monte-carlo", paths: 2000 } });
  expect(engine.priceMany(requests)).toEqual(requests.map((request) => engine.price(request)));
});

test("a bad entry is refused as price refuses it, and its neighbours are priced", () => {
  const cyclic = { ...hullPut };
  cyclic.contract = cyclic;
  const wide = [];
  wide.push(...Array(100).fill(wide));
  const tooLarge = { ...hullPut, method: { kind: "tree", steps: 1e9 } };
  const bad = [null, undefined, 7, "put", [], { ...hullPut, note: 1 }, cyclic, { market: wide }, tooLarge];
  const good = engine.price(hullPut);
  for (const request of [...bad, changed(hullPut, { "contract.strike": -1 })]) {
    const { field, message } = errorFrom(() => engine.price(request));
    expect(engine.priceMany([hullPut, request, hullPut])).toEqual([
      good,
      { refused: { field, message } },
      good,
    ]);
  }
});

test("it takes any list, and nothing else", () => {
  expect(engine.priceMany([])).toEqual([]);
  expect(engine.priceMany(new Array(2)).map(({ refused }) => refused.field)).toEqual(["request", "request"]);
  for (const value of [undefined, null, hullPut, "abc"]) {
    expect(errorFrom(() => engine.priceMany(value)).field).toBe("requests");
  }
});

test("the engine's memory does not grow with the list", () => {
  const european = changed(hullPut, { "contract.exercise": "european" });
  const before = engine.heapBytes();
  expect(engine.priceMany(Array(50_000).fill(european))).toHaveLength(50_000);
  expect(engine.heapBytes()).toBe(before);
});
