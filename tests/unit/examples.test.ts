// What an example's lesson says of its screen is checked in the browser, by tests/web/claims.ts.

import { load } from "variate-lab";
import { describe, expect, test } from "vitest";
import type { Method, Request } from "../../wasm/library/index.js";
import { accountsOf } from "../../web/core/content/choose-accounts.js";
import { examples } from "../../web/core/content/examples.js";
import { by, hullGrid, hullPut } from "../../web/core/content/requests.js";

const engine = await load();

const changed = (request: Request, changes: object): Request => ({
  ...request,
  method: { ...request.method, ...changes } as Method,
});
const priceWith = (request: Request, changes: object = {}) => engine.price(changed(request, changes)).price;

test("the explicit grid's errors are gone at 30 steps, as its lesson says", () => {
  const request = changed(by(hullPut, hullGrid("explicit")), { steps: 30 });
  expect(Math.min(...(engine.inside(request).series.value ?? [-1]))).toBeCloseTo(0, 12);
  expect(engine.price(request).warnings).toEqual([]);
});

describe.each(examples)("$name", ({ name, request, controls = [] }) => {
  test("it warns only where a flaw is its point", () => {
    expect(engine.price(request).warnings.length > 0).toBe(name === "explicit-blow-up");
    for (const control of controls) expect(priceWith(request, { control })).toBeGreaterThan(0);
  });
});

test("the examples have distinct names, and cover every method and contract", () => {
  const { methods, contracts } = engine.catalogue();
  const kinds = (list: ({ kind?: string } | undefined)[]) => new Set(list.map((entry) => entry?.kind));
  expect(new Set(examples.map(({ name }) => name)).size).toBe(examples.length);
  expect(kinds(examples.map(({ request }) => request.method))).toEqual(kinds(methods));
  expect(kinds(examples.map(({ request }) => request.contract))).toEqual(kinds(contracts));
});

test("every method, control and formula has its account", () => {
  for (const { kind, fields } of engine.catalogue().methods) {
    expect(accountsOf({ kind } as Method)).toHaveLength(1);
    for (const { name, choices = [] } of fields.filter(
      ({ name }) => name === "control" || name === "formula",
    )) {
      for (const choice of choices.filter((choice) => choice !== "none" && choice !== "exact")) {
        expect(accountsOf({ kind, [name]: choice } as Method), `${kind} ${choice}`).toHaveLength(2);
      }
    }
  }
});
