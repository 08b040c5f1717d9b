import type { Greeks, Request } from "../../../../../wasm/library/index.js";
import {
  american,
  blackScholes,
  by,
  european,
  hullDividendPut,
  hullGrid,
  hullPut,
  type Problem,
} from "../../../../core/content/requests.js";
import { type Exhibit, type Paper, type Quantity, quantity, type Row } from "./exhibit.js";

const futuresCall = american("call", 300, 4 / 12, { spot: 300, rate: 0.08, yield: 0.08 }, 0.3);
const sterlingPut = american("put", 1.6, 1, { spot: 1.61, rate: 0.08, yield: 0.09 }, 0.12);
const dollarCall = american("call", 0.795, 0.75, { spot: 0.79, rate: 0.06, yield: 0.1 }, 0.04);
const simulatedCall = european("call", 50, 0.5, { spot: 50, rate: 0.05 }, blackScholes(0.3));

function row(
  example: string,
  what: string,
  printed: string,
  request: Request,
  computed = quantity(request),
  withSlip?: Quantity,
): Row {
  return {
    labels: [example, what],
    cells: [{ printed, quantity: computed, withSlip }],
    request,
    view: "inside",
  };
}

/** `prices` are those printed, by the number of steps. */
function treeRows(example: string, name: string, problem: Problem, prices: Record<number, string>): Row[] {
  return Object.entries(prices).map(([steps, printed]) =>
    row(example, `${name}, ${steps} steps`, printed, by(problem, { kind: "tree", steps: Number(steps) })),
  );
}

function greekRow(name: string, steps: number, printed: string, greek: keyof Greeks, per = 1): Row {
  const request = by(hullPut, { kind: "tree", steps });
  const computed = quantity(
    { ...request, greeks: true },
    ({ greeks }) => (greeks?.[greek] ?? Number.NaN) / per,
  );
  return row("17.2", `${name}, ${steps} steps`, printed, request, computed);
}

const labels = ["Example", "Quantity"];

const trees: Exhibit = {
  name: "hull-trees",
  title: "Examples 17.1 to 17.6: trees",
  caption:
    "American options on a stock, a futures contract and two currencies, with the Greeks and the control variate of the first.",
  notes: [
    "In Example 17.5 a node can fall on the dividend's date. The book's prices need it to be taken as before the drop.",
  ],
  labels,
  columns: ["Value"],
  rows: () => [
    ...treeRows("17.1", "Put on a stock", hullPut, {
      5: "4.49",
      30: "4.263",
      50: "4.272",
      100: "4.278",
      500: "4.283",
    }),
    row(
      "17.1",
      "With the control, 5 steps",
      "4.25",
      by(hullPut, { kind: "tree", steps: 5, control: "european" }),
    ),
    greekRow("Delta", 5, "-0.41", "delta"),
    greekRow("Gamma", 5, "0.03", "gamma"),
    greekRow("Theta a year", 5, "-4.3", "theta"),
    greekRow("Delta", 50, "-0.415", "delta"),
    greekRow("Gamma", 50, "0.034", "gamma"),
    greekRow("Theta a day", 50, "-0.0117", "theta", 365),
    greekRow("Vega per 1%", 50, "0.123", "vega", 100),
    greekRow("Rho per 1%", 50, "-0.072", "rho", 100),
    ...treeRows("17.3", "Call on futures", futuresCall, { 4: "19.16", 50: "20.18", 100: "20.22" }),
    ...treeRows("17.4", "Put on sterling", sterlingPut, { 4: "0.0710", 50: "0.0738", 100: "0.0738" }),
    ...treeRows("17.5", "Put with a dividend", hullDividendPut, { 5: "4.44", 50: "4.202", 100: "4.212" }),
    row(
      "17.6",
      "Call with p = ½, 3 steps",
      "0.0026",
      by(dollarCall, { kind: "tree", steps: 3, lattice: "equal-probability" }),
    ),
  ],
};

const toCents = (value = Number.NaN) => Math.round(100 * value) / 100;

const gridsAndPaths: Exhibit = {
  name: "hull-grids",
  title: "Examples 17.8 to 17.11: simulation and grids",
  caption:
    "A European call by simulation, and the put of Example 17.1 on a grid of 20 price steps and 10 time steps. The grids open as the book's Tables 17.4 and 17.5.",
  notes: [
    "The simulation uses other random numbers than the book's, so it can agree only to within its standard error.",
    "Example 17.10's controlled price of 4.24 is a sum of rounded terms. It is 4.232.",
  ],
  labels,
  columns: ["Value"],
  rows() {
    const simulation = by(simulatedCall, { kind: "monte-carlo", paths: 1000 });
    const implicit = by(hullPut, hullGrid("implicit", "european"));
    const roundedSum = quantity(
      implicit,
      ({ plain, control }) => toCents(plain) + toCents(control?.exact) - toCents(control?.numerical),
    );
    return [
      {
        ...row("17.8", "Call by Black-Scholes", "4.817", by(simulatedCall, { kind: "analytic" })),
        view: "compare",
      },
      row("17.8", "Mean of 1,000 paths", "4.98", simulation),
      row(
        "17.8",
        "Its standard error",
        "0.24",
        simulation,
        quantity(simulation, ({ standardError }) => standardError),
      ),
      row("17.10", "Implicit grid", "4.07", by(hullPut, hullGrid("implicit"))),
      row(
        "17.10",
        "Its European put",
        "3.91",
        implicit,
        quantity(implicit, ({ control }) => control?.numerical),
      ),
      row(
        "17.10",
        "Exact European put",
        "4.08",
        implicit,
        quantity(implicit, ({ control }) => control?.exact),
      ),
      row("17.10", "With the control", "4.24", implicit, quantity(implicit), roundedSum),
      row("17.11", "Explicit grid", "4.26", by(hullPut, hullGrid("explicit"))),
    ];
  },
};

export const hull: Paper = {
  name: "Hull, chapter 17",
  citation: "J. Hull, Options, Futures, and Other Derivatives, chapter 17, “Basic numerical procedures”.",
  exhibits: [trees, gridsAndPaths],
};
