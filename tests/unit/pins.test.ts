import fc from "fast-check";
import { expect, test } from "vitest";
import type { Request } from "../../wasm/library/index.js";
import { by, hullPut } from "../../web/core/content/requests.js";
import { withValue } from "../../web/core/request/paths.js";
import { readLink, writeLink } from "../../web/core/state/link.js";
import { knownPins, pinnedRequest, pinOf, withPinsFollowing } from "../../web/core/state/pins.js";
import { isAwayFromHome } from "../../web/core/state/showing.js";
import { jobOf } from "../../web/core/state/standing.js";
import { namePins } from "../../web/workspaces/calculator/views/pins/names.js";
import { after, catalogue, figure } from "./support/calculator.js";

const tree = by(hullPut, { kind: "tree", steps: 50 });
const grid = by(hullPut, { kind: "finite-difference" });
const simulation = by(hullPut, { kind: "monte-carlo" });

test.each<[Request, string, unknown, string, string]>([
  [simulation, "method.antithetic", true, "Antithetic pairs", "No antithetic pairs"],
  [simulation, "method.sampling", "sobol", "Sobol sampling", "Random sampling"],
  [grid, "method.scheme", "implicit", "Implicit", "Crank-Nicolson"],
  [tree, "method.lattice", "leisen-reimer", "Leisen-Reimer", "Cox-Ross-Rubinstein"],
  [tree, "model.volatility", 0.2, "Volatility 20%", "Volatility 40%"],
  [tree, "contract.exercise", undefined, "European", "American"],
  [tree, "method", { kind: "finite-difference", steps: 7 }, "Grid", "Tree"],
  [tree, "method.lattice", "crr", "", ""],
])("a pin is named by what differs: %#", (request, path, value, name, ownName) => {
  const pins = namePins(catalogue, request, [pinOf(withValue(request, path, value))]);
  expect(pins).toMatchObject({ all: [{ name }], ownName });
});

test("a pin keeps its inputs through edits and a link, unless it is told to follow them", async () => {
  const pinned = await after(
    await figure(tree),
    { type: "pin" },
    { type: "choose", path: "method.lattice", value: "leisen-reimer" },
  );
  const spotOfPin = async (state: typeof pinned) => {
    const reading = readLink(
      writeLink(jobOf(await after(state, { type: "set", path: "market.spot", value: 45 }))),
    );
    if (!reading.ok) throw new Error(reading.message);
    const request = pinnedRequest(reading.value.pins[0], reading.value.request);
    expect(request.method).toEqual(tree.method);
    return request.market.spot;
  };
  expect(await spotOfPin(pinned)).toBe(50);
  const following = await after(pinned, { type: "follow-inputs", index: 0, follows: true });
  expect(await spotOfPin(following)).toBe(45);
  expect(await spotOfPin(await after(following, { type: "follow-inputs", index: 0, follows: false }))).toBe(
    50,
  );
});

test("a job priced by default is pinned with that method, and not the next one", () => {
  expect(pinnedRequest(pinOf(hullPut), tree).method).toEqual({ kind: "auto" });
});

test("Reset brings back an author's pin", async () => {
  const pins = [{ method: grid.method }];
  const given = await after(await figure(tree, []), { type: "present", changes: { pins } });
  const removed = await after(given, { type: "unpin", index: 0 });
  expect([isAwayFromHome(given), isAwayFromHome(removed)]).toEqual([false, true]);
  expect(jobOf(await after(removed, { type: "reset" })).pins).toEqual(pins);
});

test("pins from a link can be named, whatever they hold", () => {
  const section = fc.dictionary(
    fc.constantFrom("kind", "steps", "rate", "dividends", "exercise"),
    fc.jsonValue(),
  );
  const pin = fc.dictionary(fc.constantFrom("contract", "market", "model", "method"), section);
  const isNamed = (given: unknown) =>
    namePins(catalogue, tree, knownPins(given)).all.every(({ name }) => typeof name === "string");
  fc.assert(fc.property(fc.oneof(fc.array(pin), fc.jsonValue()), isNamed), { seed: 1, numRuns: 100 });
});

test("only a pin that differs in nothing but its method is made to follow the inputs, and it can go back", () => {
  const others = [pinOf(tree), pinOf(withValue(grid, "market.spot", 60))];
  const job = { request: tree, pins: [pinOf(grid), ...others] };
  const following = withPinsFollowing(job, true);
  expect(following.pins).toEqual([{ method: grid.method }, ...others]);
  expect(withPinsFollowing(following, false)).toEqual(job);
});
