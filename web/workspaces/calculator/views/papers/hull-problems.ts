// The numerical problems that end Hull's chapter. The book prints no answers, so these are the engine's alone.

import type { Method, Request, Result } from "../../../../../wasm/library/index.js";
import {
  american,
  blackScholes,
  by,
  european,
  hestonCall,
  hullPut,
  type Problem,
} from "../../../../core/content/requests.js";
import { type Exhibit, type Paper, type Quantity, quantity, type Row, range } from "./exhibit.js";

type Read = (result: Result) => number | undefined;

function answer(what: string, request: Request, read?: Read, opening: Partial<Row> = {}): Row {
  return {
    labels: [what],
    cells: [{ quantity: quantity({ ...request, greeks: read === delta }, read) }],
    request,
    view: "inside",
    ...opening,
  };
}

const delta: Read = ({ greeks }) => greeks?.delta;
const errorBar: Read = ({ error }) => error;
const tree = (problem: Problem, steps: number) => by(problem, { kind: "tree", steps });
const controlled = (problem: Problem, steps: number) =>
  by(problem, { kind: "tree", steps, control: "european" });
const onTree = (problem: Problem, steps: number) => answer(`Price on ${steps} steps`, tree(problem, steps));
const truth = (problem: Problem) =>
  answer("True value", by(problem, { kind: "auto" }), undefined, { view: "compare" });
const futures = (spot: number, rate: number) => ({ underlying: "futures", spot, rate }) as const;
const currency = (spot: number, rate: number, foreign: number) =>
  ({ underlying: "currency", spot, rate, yield: foreign }) as const;

function explicitGrid(steps: number, minSpot: number, maxSpot: number, points: number): Method {
  return { kind: "finite-difference", scheme: "explicit", grid: "price", steps, minSpot, maxSpot, points };
}

function withControl(problem: Problem, steps: number): Row[] {
  const request = controlled(problem, steps);
  return [
    onTree(problem, steps),
    answer("European on the same tree", request, ({ control }) => control?.numerical),
    answer("European, exact", request, ({ control }) => control?.exact),
    answer("Price with the control", request),
    truth(problem),
  ];
}

/** Between the two nearest of the volatilities from 15% to 25%, a tenth of a point apart. */
function impliedPercentage(request: Request, quote: number): Quantity {
  const percentages = range(15, 25, 0.1);
  return {
    requests: percentages.map((percentage) => ({ ...request, model: blackScholes(percentage / 100) })),
    from(results) {
      const index = results.findIndex(({ price }) => price >= quote);
      const [below, above] = [results[index - 1]?.price, results[index]?.price];
      return below && above && (percentages[index - 1] ?? 0) + (0.1 * (quote - below)) / (above - below);
    },
  };
}

function problem(number: string, title: string, caption: string, note: string, rows: () => Row[]): Exhibit {
  const heading = { name: `hull-problem-${number}`, title: `${number} ${title}`, caption };
  return { ...heading, notes: [note], digits: 5, labels: ["Quantity"], columns: ["Answer"], rows };
}

function oneTree(
  number: string,
  title: string,
  caption: string,
  note: string,
  option: Problem,
  steps: number,
): Exhibit {
  return problem(number, title, caption, note, () => [onTree(option, steps), truth(option)]);
}

const stockPut = american("put", 60, 0.25, { spot: 60, rate: 0.1 }, 0.45);
const wheatCall = american("call", 420, 0.75, futures(400, 0.06), 0.35);
const francPut = american("put", 0.8, 1, currency(0.81, 0.06, 0.03), 0.1);
const gridPut = american("put", 21, 4 / 12, { spot: 20, rate: 0.1 }, 0.3);
const poundCall = american("call", 1.62, 1, currency(1.6, 0.06, 0.09), 0.15);
const indexPut = american("put", 900, 2, { underlying: "index", spot: 900, rate: 0.05, yield: 0.02 }, 0.2);
const simulatedCall = european("call", 50, 0.5, { spot: 50, rate: 0.05 }, blackScholes(0.3));
const twoDividends = [2, 5].map((months) => ({ time: months / 12, amount: 1 }));
const dividendCall = american("call", 34, 0.5, { spot: 30, rate: 0.1, dividends: twoDividends }, 0.3);
const copperFutures = [0.59, 0.57, 0.54, 0.5].map((value, quarter) => ({ time: (quarter + 1) / 4, value }));
const copperCall = american("call", 0.6, 1, { spot: 0.6, rate: 0.06, forwards: copperFutures }, 0.4);
const averageStrike: Problem = {
  ...hullPut,
  contract: { kind: "asian", right: "call", strike: "average", maturity: 5 / 12, fixings: 5 },
};
const bond: Problem = {
  contract: { kind: "convertible", face: 25, shares: 2, maturity: 3, trigger: 18 },
  market: { spot: 12, rate: 0.05, yield: 0.02 },
  model: blackScholes(0.3),
};

const exhibits: [Exhibit, ...Exhibit[]] = [
  oneTree(
    "17.2",
    "A put on a stock",
    "A stock is at 60, with a volatility of 45%, and the rate is 10%. On three monthly steps, what is an American put struck at 60 worth?",
    "Work back from maturity. Each node takes the larger of its discounted mean and its exercise value.",
    stockPut,
    3,
  ),
  oneTree(
    "17.4",
    "A call on corn futures",
    "Corn futures are at 198, with a volatility of 30%, and the rate is 8%. Value a nine-month American call struck at 200, on three steps.",
    "A futures price has no drift, so the growth factor a is 1.",
    american("call", 200, 0.75, futures(198, 0.08), 0.3),
    3,
  ),
  problem(
    "17.5",
    "An average on a tree",
    "Can a tree value a call whose strike is the average price? We try it on the stock of Example 17.1, with five monthly fixings and today's price.",
    "Not as it stands, since the paths to a node have different averages. Hull and White (1993) let each node carry several, and interpolate between them.",
    () => [
      onTree(averageStrike, 5),
      answer(
        "With the geometric control",
        by(averageStrike, { kind: "tree", steps: 5, control: "geometric" }),
      ),
      truth(averageStrike),
    ],
  ),
  oneTree(
    "17.10",
    "A nine-month put",
    "A stock is at 50, with a volatility of 30%, and the rate is 5%. Value a nine-month American put struck at 49, on three steps.",
    "Three steps are few: compare the true value, and see what the control makes of it.",
    american("put", 49, 0.75, { spot: 50, rate: 0.05 }, 0.3),
    3,
  ),
  problem(
    "17.11",
    "A call on wheat futures",
    "Wheat futures are at 400, with a volatility of 35%, and the rate is 6%. On three steps, find the price and delta of a nine-month American call struck at 420.",
    "Delta is the difference of the two values after one step, over the difference of their prices.",
    () => [onTree(wheatCall, 3), answer("Delta", tree(wheatCall, 3), delta), truth(wheatCall)],
  ),
  oneTree(
    "17.12",
    "A call before a dividend",
    "A stock at 20 pays 2 in a month and a half. Its volatility is 25%, and the rate is 3%. Value a three-month American call struck at 20, on three steps.",
    "The tree is built on the price less the dividend's present value. That is added back at the nodes before it is paid.",
    american("call", 20, 0.25, { spot: 20, rate: 0.03, dividends: [{ time: 0.125, amount: 2 }] }, 0.25),
    3,
  ),
  problem(
    "17.13",
    "A put, with the control",
    "A stock is at 20, with a volatility of 40%, and the rate is 15%. Value a one-year American put struck at 18 on four steps, then improve on that with the European put.",
    "The tree's error in the European is taken off the American.",
    () => withControl(american("put", 18, 1, { spot: 20, rate: 0.15 }, 0.4), 4),
  ),
  oneTree(
    "17.14",
    "A put on an index",
    "An index at 484 yields 3% and has a volatility of 25%. The rate is 10%. Value a two-month American put struck at 480, on four steps.",
    "The index grows at the rate less its yield, and values are still discounted at the rate.",
    american("put", 480, 2 / 12, { underlying: "index", spot: 484, rate: 0.1, yield: 0.03 }, 0.25),
    4,
  ),
  problem(
    "17.15",
    "The control for delta",
    "Does the control variate help a tree's delta as it helps the price? We try it on the put of Example 17.1.",
    "Add the European's exact delta, and take off its delta on the same tree. Each row opens on a chart of delta against steps.",
    () => {
      const opening = { view: "convergence", settings: { quantity: "delta" } } as const;
      return [
        answer("Delta on 30 steps", tree(hullPut, 30), delta, opening),
        answer("With the control", controlled(hullPut, 30), delta, opening),
        answer("True delta", by(hullPut, { kind: "auto" }), delta, {
          ...opening,
          request: controlled(hullPut, 100),
        }),
      ];
    },
  ),
  problem(
    "17.16",
    "Stochastic volatility",
    "How do a control and antithetic paths work together when volatility is random? We try 10,000 paths of a call under Heston's model.",
    "The control is the same call under Black-Scholes, on the same random numbers. The rows give half of each 95% interval.",
    () => {
      const run = (more: object) => by(hestonCall, { kind: "monte-carlo", paths: 10_000, ...more });
      return [
        answer("Plain", run({}), errorBar),
        answer("Antithetic", run({ antithetic: true }), errorBar),
        answer("With the control", run({ control: "black-scholes" }), errorBar),
        answer("With both", run({ antithetic: true, control: "black-scholes" }), errorBar),
      ];
    },
  ),
  problem(
    "17.18",
    "An explicit grid",
    "A stock is at 20, with a volatility of 30%, and the rate is 10%. Value a four-month American put struck at 21 on an explicit grid, with steps of 4 in price and a month in time.",
    "Each cell is a weighted sum of three in the next month, or its exercise value if that is more. The grid here runs from 0 to 40.",
    () => [answer("Price on the grid", by(gridPut, explicitGrid(4, 0, 40, 10))), truth(gridPut)],
  ),
  oneTree(
    "17.19",
    "Copper, from its futures",
    "Copper is at 0.60, and its next four quarterly futures at 0.59, 0.57, 0.54 and 0.50. Its volatility is 40%, and the rate is 6%. Value a one-year American call struck at 0.60, on four steps.",
    "Each step grows by the ratio of its two futures prices, so each has its own probability.",
    copperCall,
    4,
  ),
  oneTree(
    "17.20",
    "The square of a price",
    "On the copper tree of problem 17.19, what is the square of the price in a year worth today?",
    "The payoff is a formula, and there is no early exercise.",
    { ...copperCall, contract: { kind: "formula", payoff: "S^2", maturity: 1 } },
    4,
  ),
  problem(
    "17.22",
    "Antithetic paths",
    "What do antithetic paths do for the simulated call of Example 17.8?",
    "Each normal draw is used twice, once with its sign changed, and a pair's mean counts as one trial. The rows give half of each 95% interval.",
    () =>
      [false, true].map((antithetic) =>
        answer(
          antithetic ? "500 pairs" : "1,000 plain paths",
          by(simulatedCall, { kind: "monte-carlo", paths: 1000, antithetic }),
          errorBar,
        ),
      ),
  ),
  problem(
    "17.23",
    "A convertible bond",
    "A three-year bond with a face value of 25 converts into two shares, and the issuer forces that at a share price of 18. We take a share at 12 that yields 2%, a volatility of 30% and a rate of 5%.",
    "At maturity it is worth the larger of 25 and two shares. At 18 it is worth 36, and it is never worth less than two shares.",
    () => [answer("Price on a grid", by(bond, { kind: "finite-difference" })), truth(bond)],
  ),
  problem(
    "17.25",
    "A put on the Swiss franc",
    "The franc is at 0.81 dollars, with a volatility of 10%. Dollars earn 6% and francs 3%. On three steps, find the price and delta of a one-year American put struck at 0.80.",
    "A currency is an asset whose yield is the foreign rate.",
    () => [onTree(francPut, 3), answer("Delta", tree(francPut, 3), delta), truth(francPut)],
  ),
  problem(
    "17.26",
    "A call on silver futures",
    "Silver futures are at 8.50, with a volatility of 25%, and the rate is 12%. Value a one-year American call struck at 9 on four steps, then improve on that with the European call.",
    "The European's exact value is Black's, for futures.",
    () => withControl(american("call", 9, 1, futures(8.5, 0.12), 0.25), 4),
  ),
  problem(
    "17.27",
    "Two dividends",
    "A stock at 30 pays 1 after two months and again after five. The rest of its price has a volatility of 30%, and the rate is 10%. Value a six-month American call struck at 34 on six steps, and by Black's approximation.",
    "Black takes the best of the Europeans that end at maturity and just before each dividend.",
    () => [
      onTree(dividendCall, 6),
      answer("Black's approximation", by(dividendCall, { kind: "analytic", formula: "black" }), undefined, {
        view: "compare",
      }),
      truth(dividendCall),
    ],
  ),
  problem(
    "17.28",
    "A grid for sterling",
    "The pound is at 1.60 dollars, with a volatility of 15%. Dollars earn 6% and pounds 9%. Value a one-year American call struck at 1.62 on an explicit grid from 0.80 to 2.40, with steps of 0.20 and three months.",
    "The drift in each cell's weights is the difference of the two rates.",
    () => [answer("Price on the grid", by(poundCall, explicitGrid(4, 0.8, 2.4, 8))), truth(poundCall)],
  ),
  problem(
    "17.30",
    "How a tree converges",
    "An index at 900 yields 2%, and the rate is 5%. For a two-year put struck at 900, chart the tree's price against its steps at a volatility of 20%. Then chart the volatility that a market price of 85 implies.",
    "Each row opens on its chart.",
    () => {
      const charted = { view: "convergence" } as const;
      const held = european(
        "put",
        900,
        2,
        { underlying: "index", spot: 900, rate: 0.05, yield: 0.02 },
        blackScholes(0.2),
      );
      const implied = { ...charted, settings: { quantity: "implied-volatility" }, quote: 85 };
      return [
        answer("(a) European, 50 steps", tree(held, 50), undefined, charted),
        answer("(b) American, 50 steps", tree(indexPut, 50), undefined, charted),
        answer("(c) With the control", controlled(indexPut, 50), undefined, charted),
        {
          ...answer("(d) Implied volatility (%), 50 steps", tree(indexPut, 50), undefined, implied),
          cells: [{ quantity: impliedPercentage(tree(indexPut, 50), 85) }],
        },
      ];
    },
  ),
];

export const hullProblems: Paper = {
  name: "Hull's problems",
  citation: "After the problems of J. Hull, Options, Futures, and Other Derivatives, chapter 17.",
  exhibits,
};
