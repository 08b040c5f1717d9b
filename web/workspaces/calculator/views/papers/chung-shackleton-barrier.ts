import type { TreeMethod } from "../../../../../wasm/library/index.js";
import { by, upAndOutCall } from "../../../../core/content/requests.js";
import { type Exhibit, type Quantity, range, rmsBasisPoints, rmsError } from "./exhibit.js";

type Control = TreeMethod["control"];

const portfolios = [
  ["None", "none", "66.6"],
  ["1: the European call", "european", "57.9"],
  ["2: the payoff at maturity", "terminal", "43.4"],
  ["3: the static hedge", "static-hedge", "24.2"],
] as const;

const truth = by(upAndOutCall, { kind: "analytic" });

function trees(control: Control) {
  return range(500, 600, 2).map((steps) => by(upAndOutCall, { kind: "tree", steps, control }));
}

/** The fit is the same at every size, so it is made once and its coefficient applied to each tree. */
function fittedError(control: Control): Quantity {
  const fit = by(upAndOutCall, { kind: "tree", control, coefficient: "optimal", fitFrom: 500, fitTo: 600 });
  return {
    requests: [truth, fit, ...trees(control)],
    from([exact, fitted, ...results]) {
      const coefficient = fitted?.control?.coefficient ?? Number.NaN;
      const prices = results.map(({ price, plain = price }) => plain + coefficient * (price - plain));
      return exact && rmsBasisPoints(prices.map((price) => price / exact.price));
    },
  };
}

export const table5: Exhibit = {
  name: "chung-shackleton-5",
  title: "Table 5: controls for a barrier",
  caption:
    "Root-mean-square relative error in basis points over 500, 502, …, 600 steps, for an up-and-out call with spot and strike 100 and barrier 120. The coefficient is fitted over every size from 500 to 600.",
  notes: [
    "The table does not reproduce: the plain tree errs by 10%, which is 15 times the printed figure.",
    "Priced as European options, portfolios 2 and 3 never meet the misplaced barrier and do not help. Here they are stopped at it, and with c = 1 the static hedge is then the best, as the paper says.",
  ],
  labels: ["Portfolio"],
  columns: ["c = 1", "Fitted c"],
  rows: () =>
    portfolios.map(([name, control, printed]) => {
      const whole = rmsError(trees(control).map((estimate) => ({ estimate, truth })));
      return {
        labels: [name],
        cells: [
          { printed, quantity: whole },
          { quantity: control === "none" ? whole : fittedError(control) },
        ],
        request: by(upAndOutCall, { kind: "tree", steps: 500, control }),
      };
    }),
};
