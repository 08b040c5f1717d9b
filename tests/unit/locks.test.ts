import { expect, test } from "vitest";
import { requestOf } from "../../web/core/draft/draft.js";
import { inputsOf } from "../../web/core/draft/locks.js";
import { valueAt } from "../../web/core/request/paths.js";
import type { Action, CalculatorState } from "../../web/core/state/calculator.js";
import { noticesOf } from "../../web/core/state/notices.js";
import { isAwayFromHome } from "../../web/core/state/showing.js";
import { jobOf } from "../../web/core/state/standing.js";
import { after, catalogue, figure } from "./support/calculator.js";

const type = (path: string, text: string): Action => ({ type: "type", path, text });
const at = (state: CalculatorState, path: string) => valueAt(requestOf(state.draft), path);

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
