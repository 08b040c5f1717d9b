import type { Request, TreeMethod } from "../../../../../wasm/library/index.js";
import { american, blackScholes, by, european, type Problem } from "../../../../core/content/requests.js";
import { table5 } from "./chung-shackleton-barrier.js";
import * as printed from "./chung-shackleton-printed.js";
import {
  type Cell,
  type Exhibit,
  linesOf,
  type Paper,
  type Quantity,
  quantity,
  range,
  rmsError,
} from "./exhibit.js";

type Settings = Omit<TreeMethod, "kind">;

const bbsr: Settings = { smoothing: true, extrapolate: true };

function onTree(problem: Problem, steps: number, settings: Settings = {}): Request {
  return by(problem, { kind: "tree", steps, ...settings });
}

function fitted(control: Settings["control"], fitFrom: number, fitTo: number): Settings {
  return { control, coefficient: "optimal", fitFrom, fitTo };
}

/** Every way of taking one value from each list. */
function combinations(...lists: number[][]): number[][] {
  return lists.reduce<number[][]>(
    (heads, list) => heads.flatMap((head) => list.map((value) => [...head, value])),
    [[]],
  );
}

const fitRanges = [
  [20, 40],
  [20, 100],
  [150, 200],
  [250, 300],
] as const;

/** The table prints two numbers to a cell. `cell` chooses one, given them and the number of trees in the fit. */
function table1(cell: (request: Request, pair: string[], trees: number) => Cell) {
  const rows = () =>
    linesOf(printed.table1).map((line) => {
      const [strike = 0, months = 0, volatility = 0] = line.map(Number);
      const put = american("put", strike, months / 12, { spot: 40, rate: 0.0488 }, volatility);
      const fit = (from: number, to: number) => onTree(put, to, fitted("european", from, to));
      const cells = fitRanges.map(([from, to], index) =>
        cell(fit(from, to), line.slice(3 + 2 * index), to - from + 1),
      );
      return { labels: line.slice(0, 3), cells, request: fit(20, 100), view: "inside" as const };
    });
  return {
    labels: ["Strike", "Months", "Volatility"],
    columns: fitRanges.map(([from, to]) => `${from} to ${to} steps`),
    rows,
  };
}

const coefficients: Exhibit = {
  name: "chung-shackleton-1",
  title: "Table 1: the fitted coefficient",
  caption:
    "The best share of the European's error to take off an American put, with spot 40 and rate 4.88%. It hardly depends on which trees are fitted, so small ones will do.",
  notes: [
    "The printed coefficients are too small by the factor (N − 1)/N for a fit over N trees, as when a covariance divided by N meets a variance divided by N − 1.",
  ],
  ...table1((request, [coefficient], trees) => ({
    printed: coefficient,
    quantity: quantity(request, ({ control }) => control?.coefficient),
    withSlip: quantity(request, ({ control }) => control && (control.coefficient * (trees - 1)) / trees),
  })),
};

const correlations: Exhibit = {
  name: "chung-shackleton-1-correlations",
  title: "Table 1: the correlations",
  caption:
    "How closely an American put's tree price follows the European's as the steps change, with spot 40 and rate 4.88%. It is 0 for the put that is exercised at once.",
  notes: [],
  ...table1((request, [, correlation]) => ({
    printed: correlation,
    quantity: quantity(request, ({ control }) => control?.correlation),
  })),
};

/** The test set of Tables 2 and 3. */
function testPuts(exercise: "european" | "american"): Problem[] {
  return combinations([35, 40, 45], [0.2, 0.3, 0.4], [1, 4, 7], [0.03, 0.05, 0.07], [0.02, 0.05, 0.08]).map(
    ([strike = 0, volatility = 0, months = 0, rate = 0, dividendYield = 0]) =>
      typicalPut(exercise, strike, volatility, months, rate, dividendYield),
  );
}

/** By default, the put in the middle of the test set but for its yield. */
function typicalPut(
  exercise: "european" | "american",
  strike = 40,
  volatility = 0.3,
  months = 4,
  rate = 0.05,
  dividendYield = 0.02,
): Problem {
  const market = { spot: 40, rate, yield: dividendYield };
  return exercise === "american"
    ? american("put", strike, months / 12, market, volatility)
    : european("put", strike, months / 12, market, blackScholes(volatility));
}

const benchmarks: [name: string, printed: string, Settings][] = [
  ["Binomial", "0.459", {}],
  ["With smoothing (BBS)", "0.541", { smoothing: true }],
  ["And extrapolation (BBSR)", "0.0246", bbsr],
  ["Adaptive mesh", "2.98", { lattice: "adaptive-mesh" }],
];

const table2: Exhibit = {
  name: "chung-shackleton-2",
  title: "Table 2: choosing a benchmark",
  caption:
    "Root-mean-square relative error in basis points, over 243 European puts at 10,000 steps. A row opens one of the puts.",
  notes: [
    "The first two figures are near the printed ones. The third is so small that a seven-digit normal function would swamp it.",
    "The paper does not say how its adaptive mesh was built. The one here is far more accurate than the printed figure.",
    "“σ = 40” under the table means a spot of 40.",
  ],
  cost: "972 trees of 10,000 steps",
  labels: ["Lattice"],
  columns: ["Error (bp)"],
  rows: () =>
    benchmarks.map(([name, figure, settings]) => {
      const cases = testPuts("european").map((put) => ({
        estimate: onTree(put, 10_000, settings),
        truth: by(put, { kind: "analytic" }),
      }));
      return {
        labels: [name],
        cells: [{ printed: figure, quantity: rmsError(cases) }],
        request: onTree(typicalPut("european"), 10_000, settings),
      };
    }),
};

const table3: Exhibit = {
  name: "chung-shackleton-3",
  title: "Table 3: what the coefficient gains",
  caption:
    "Root-mean-square relative error in basis points, over 243 American puts, against BBSR at 10,000 steps. The coefficient is fitted over 20 to 100 steps. A row opens one of the puts.",
  notes: [
    "The figures that differ do so by at most two units in the third digit.",
    "The paper suggests that the fitted control is more efficient than BBSR. At equal steps, BBSR is the more accurate at every size: the last column is not in the paper.",
  ],
  cost: "243 trees of 10,000 steps and 1,458 fits",
  labels: ["Steps"],
  columns: ["No control", "c = 1", "Fitted c", "BBSR"],
  rows() {
    const puts = testPuts("american").map((put) => ({ put, truth: onTree(put, 10_000, bbsr) }));
    const fit = fitted("european", 20, 100);
    const methods: Settings[] = [{}, { control: "european" }, fit, bbsr];
    return linesOf(printed.table3).map(([label = "", ...figures]) => {
      const steps = Number(label);
      const cells = methods.map((settings, index) => ({
        printed: figures[index],
        quantity: rmsError(puts.map(({ put, truth }) => ({ estimate: onTree(put, steps, settings), truth }))),
      }));
      return { labels: [label], cells, request: onTree(typicalPut("american"), steps, fit) };
    });
  },
};

/** The longest maturity, in months, at which the put with strike 50 and volatility 20% is exercised at once. */
const exercisedUpTo: Record<number, number | undefined> = { 0.03: 6, 0.05: 18, 0.07: 24 };

function correlationStatistic(
  control: Settings["control"],
  statistic: (values: number[]) => number,
): Quantity {
  const requests = combinations(range(30, 50, 5), [0.2, 0.4, 0.6], [6, 12, 18, 24], [0.03, 0.05, 0.07])
    .filter(
      ([strike, volatility, months = 0, rate = 0]) =>
        strike !== 50 || volatility !== 0.2 || months > (exercisedUpTo[rate] ?? 0),
    )
    .map(([strike, volatility, months, rate]) =>
      onTree(typicalPut("american", strike, volatility, months, rate, 0), 100, fitted(control, 60, 100)),
    );
  return {
    requests,
    from: (results) => statistic(results.map(({ control }) => Math.abs(control?.correlation ?? 0))),
  };
}

const statistics: [name: string, (values: number[]) => number][] = [
  ["Mean", (values) => values.reduce((sum, value) => sum + value) / values.length],
  ["Greatest", (values) => Math.max(...values)],
  ["Least", (values) => Math.min(...values)],
];

const controlsOfTable4 = [
  ["European", "european", ["0.97246", "0.99967", "0.29175"]],
  ["Omberg", "omberg", ["0.97405", "0.99973", "0.32823"]],
] as const;

const table4: Exhibit = {
  name: "chung-shackleton-4",
  title: "Table 4: Omberg's put as a control",
  caption:
    "The absolute correlation between an American put and its control over 60 to 100 steps, across 172 puts. A row opens one of them.",
  notes: [
    "The paper lists 180 puts. Its figures come back only without the 8 that are exercised at once, all with strike 50 and volatility 20%.",
    "The Omberg figures do not reproduce. The paper does not say how it chose the boundary; here it is the most valuable exponential one.",
  ],
  labels: ["Control"],
  columns: statistics.map(([name]) => name),
  rows: () =>
    controlsOfTable4.map(([name, control, figures]) => ({
      labels: [name],
      cells: statistics.map(([, statistic], index) => ({
        printed: figures[index],
        quantity: correlationStatistic(control, statistic),
      })),
      request: onTree(typicalPut("american", 40, 0.4, 12, 0.05, 0), 100, fitted(control, 60, 100)),
      view: "inside",
    })),
};

export const chungShackleton: Paper = {
  name: "Chung and Shackleton (2005)",
  citation:
    "S.-L. Chung and M. Shackleton, “On the use and improvement of Hull and White's control variate technique”, Applied Financial Economics 15 (2005), 1171–1179.",
  exhibits: [coefficients, correlations, table2, table3, table4, table5],
};
