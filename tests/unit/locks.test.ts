import { expect, test } from "vitest";
import type { MethodKind, Request } from "../../wasm/library/index.js";
import { requestOf } from "../../web/core/draft/draft.js";
import { inputsOf } from "../../web/core/draft/locks.js";
import { valueAt } from "../../web/core/request/paths.js";
import type { Action, CalculatorState } from "../../web/core/state/calculator.js";
import { noticesOf } from "../../web/core/state/notices.js";
import { offeredInputs } from "../../web/core/state/offered-inputs.js";
import { isAwayFromHome } from "../../web/core/state/showing.js";
import { jobOf, problemsOf } from "../../web/core/state/standing.js";
import { update } from "../../web/core/state/update.js";
import { after, catalogue, figure, library } from "./support/calculator.js";

const type = (path: string, text: string): Action => ({ type: "type", path, text });
const at = (state: CalculatorState, path: string) => valueAt(requestOf(state.draft), path);
const method = (kind: MethodKind): Action => ({ type: "choose-method", kind });
const reloaded = (state: CalculatorState) =>
  after(state, { type: "load", job: jobOf(state), home: state.home });

test("each input that an author is offered can be allowed, and is no mistake", async () => {
  for (const name of ["american-put", "basket", "heston-fft"]) {
    const paths = inputsOf(catalogue, requestOf((await figure(name)).draft)).map(({ path }) => path);
    expect(paths).toEqual(expect.arrayContaining(["method.kind", "contract.kind", "method.control"]));
    expect(noticesOf(await figure(name, paths))).toEqual([]);
  }
  const state = await after(await figure("american-put", ["market.yield"]), type("market.yield", "3"));
  expect(at(state, "market.yield")).toBe(0.03);
});

test("a basket's locks hold cell by cell", async () => {
  const start = await figure("basket", ["market.assets", "model.volatilities[1]", "model.correlation[0][1]"]);
  const state = await after(
    start,
    ...["market.assets[0].spot", "model.volatilities[0]", "model.volatilities[1]", "contract.weights[2]"].map(
      (path) => type(path, "35"),
    ),
    type("model.correlation[1][0]", "0.4"),
    type("model.correlation[2][0]", "0.4"),
    { type: "add-row", path: "market.assets" },
  );
  expect(requestOf(state.draft)).toMatchObject({
    contract: { weights: [0.4, 0.3, 0.3] },
    market: { assets: [{ spot: 35 }, { spot: 100 }, { spot: 100 }] },
    model: {
      volatilities: [0.2, 0.35, 0.3],
      correlation: [
        [1, 0.4, 0.5],
        [0.4, 1, 0.5],
        [0.5, 0.5, 1],
      ],
    },
  });
});

test("a locked method is not fitted to a new contract, and a locked control stays with a new method", async () => {
  const asian = await after(await figure("american-put", ["contract"]), {
    type: "choose-kind",
    section: "contract",
    kind: "asian",
  });
  expect(at(asian, "method")).toEqual({ kind: "tree", steps: 51, control: "european" });
  const grid = await after(await figure("per-step", ["method.kind"]), {
    type: "choose-method",
    kind: "finite-difference",
  });
  expect(at(grid, "method")).toEqual({ kind: "finite-difference", control: "per-step" });
  const byWayOfAuto = await reloaded(await after(await figure("per-step", ["method.kind"]), method("auto")));
  expect(at(await after(byWayOfAuto, method("finite-difference")), "method")).toEqual(at(grid, "method"));
});

test("a locked coefficient goes with each control that takes one", async () => {
  const control = (value: string): Action => ({ type: "choose", path: "method.control", value });
  const start = await figure("fitted-coefficient", ["method.control"]);
  const plain = await after(start, control("none"));
  expect(at(plain, "method")).toEqual({ kind: "tree", steps: 100 });
  expect(at(await after(plain, control("omberg")), "method")).toEqual({
    ...requestOf(start.draft).method,
    control: "omberg",
  });
});

test("Reset returns to the author's job, even from another example", async () => {
  const start = await figure("five-steps");
  const away = await after(start, { type: "open-example", name: "smile" });
  const back = await after(away, { type: "reset" });
  expect([isAwayFromHome(away), isAwayFromHome(back), jobOf(back)]).toEqual([true, false, jobOf(start)]);
});

test("an input that the job does not have gets a notice", async () => {
  const inputs = ["spot", "market.spto", "model.kappa", "market.assets[0].spot", "market.spot", "method"];
  const named = noticesOf(await figure("american-put", inputs)).map((notice) => /“(.*)”/.exec(notice)?.[1]);
  expect(named).toEqual(inputs.slice(0, 4));
  expect(noticesOf(await figure("american-put", ["model.kind", "model.kappa"]))).toEqual([]);
});

test("a mistyped input's notice names the one that was meant", async () => {
  const notices = noticesOf(
    await figure("american-put", ["spot", "Market.Spot", "market.volatility", "Method"]),
  );
  expect(notices.map((notice) => /Did you mean (.*)\?/.exec(notice)?.[1])).toEqual([
    "market.spot",
    "market.spot",
    "model.volatility",
    "method",
  ]);
});

test("after a reload, going back to the author's kind gives the author's job", async () => {
  const contract = (kind: string): Action => ({ type: "choose-kind", section: "contract", kind });
  const control = (value: string): Action => ({ type: "choose", path: "method.control", value });
  const trips: [string, string[] | undefined, Action, Action][] = [
    ["american-put", ["method.kind"], method("finite-difference"), method("tree")],
    ["five-steps", ["method.kind", "method.steps"], method("auto"), method("tree")],
    ["fitted-coefficient", ["method.control"], control("none"), control("european")],
    ["american-put", ["contract.kind"], contract("digital"), contract("vanilla")],
    ["per-step", undefined, method("auto"), method("tree")],
  ];
  for (const [name, inputs, away, back] of trips) {
    const start = await figure(name, inputs);
    const left = await reloaded(await after(start, away));
    expect(jobOf(left).request).not.toEqual(jobOf(start).request);
    const returned = await after(left, back);
    expect([jobOf(returned), noticesOf(returned)]).toEqual([jobOf(start), []]);
  }
  const start = await figure("american-put", ["contract.kind", "contract.strike"]);
  const typed = await reloaded(await after(start, contract("digital"), type("contract.strike", "45")));
  expect(at(await after(typed, contract("vanilla")), "contract")).toMatchObject({
    strike: 45,
    exercise: "american",
  });
});

test("what was changed before it was locked comes back with its kind", async () => {
  const state = await after(
    await figure("american-put"),
    type("method.steps", "75"),
    method("finite-difference"),
    { type: "restrict", changes: { inputs: ["method.kind"] } },
    method("tree"),
  );
  expect([at(state, "method.steps"), state.lockedAttempts]).toEqual([75, 0]);
  const run: Action = { type: "open-method", method: { kind: "tree", steps: 9, control: "european" } };
  const refused = await after(state, run, run);
  expect([at(refused, "method.steps"), refused.lockedAttempts]).toEqual([75, 2]);
});

test("a refusal advises only what the locks allow", async () => {
  const advice = async (inputs: string[]) => {
    const heston: Action = { type: "choose-kind", section: "model", kind: "heston" };
    const state = await after(await figure("american-put", ["model"]), heston, {
      type: "restrict",
      changes: { inputs },
    });
    const request = requestOf(state.draft);
    try {
      return library.price(request);
    } catch (error) {
      const { field, message } = error as { field: string; message: string };
      return problemsOf(update(state, { type: "refused", request, objection: { field, message } }))[0]
        ?.message;
    }
  };
  expect(await advice(["model"])).toMatch(/\. Here the method is fixed, so choose another model\.$/);
  expect(await advice(["model", "method.kind"])).toMatch(/may be .*Monte Carlo/);
});

test("an author is offered the inputs that the reader could meet", async () => {
  const offered = async (name: string, ...allowed: string[]) => {
    const { draft, offers } = await figure(name);
    return offeredInputs(catalogue, requestOf(draft), offers, allowed).map(({ label }) => label);
  };
  const alone = await offered("american-put");
  expect(alone).toEqual(expect.arrayContaining(["Yield", "Steps", "Lattice", "Coefficient"]));
  expect(alone.join()).not.toMatch(/Fit from|Hedge dates|Paths|Cash model/);
  expect(await offered("american-put", "method.coefficient")).toContain("Fit from size");
  expect(await offered("american-put", "market.dividends")).toContain("Cash model");
  expect(await offered("american-put", "method.kind")).toContain("Paths (Monte Carlo)");
  expect(await offered("american-put", "method.kind", "method.grid")).toContain("Highest price (Grid)");
  expect((await offered("basket", "method.kind")).join()).not.toContain("Lattice");
});

test("a request that is text is refused with the cause", async () => {
  const start = await figure("american-put");
  const noticeOf = async (text: string) => {
    const job = { ...jobOf(start), request: text as unknown as Request };
    return (await after(start, { type: "load", job, home: start.home })).notice;
  };
  expect(await noticeOf('{"contract": {}, }')).toContain("remove the comma before “}”");
  expect(await noticeOf(JSON.stringify(requestOf(start.draft)))).toContain("JSON.parse");
});
