import type { Request } from "../../../../../wasm/library/index.js";
import { american, blackScholes, by, european, type Problem } from "../../../../core/content/requests.js";
import { type Exhibit, linesOf, type Paper, type Quantity, quantity, type Row, range } from "./exhibit.js";
import * as printed from "./hull-white-printed.js";

const market = { spot: 40, rate: 0.0488 };
const dividends = [0.5, 3.5, 6.5].map((months) => ({ time: months / 12, fraction: 0.0125 }));
const priceColumns = ["Controlled, 25 steps", "Plain, 500 steps", "Geske-Johnson"];

/** The paper's tree matches the first two moments exactly: its footnote 4. */
function onTree(put: Problem, steps: number, control: "none" | "european"): Request {
  return by(put, { kind: "tree", lattice: "crr-moments", steps, control });
}

function treeRow(labels: string[], put: Problem, [controlled, , plain]: string[], withSlip?: Quantity): Row {
  const request = onTree(put, 25, "european");
  const cells = [
    { printed: controlled, quantity: quantity(request), withSlip },
    { printed: plain, quantity: quantity(onTree(put, 500, "none")) },
  ];
  return { labels, cells, request };
}

/** A weighted sum of the put's values when it can be exercised only on the listed dates. */
function extrapolated(put: Problem, terms: readonly { weight: number; exercise: number[] }[]): Quantity {
  return {
    requests: terms.map(({ exercise }) =>
      by({ ...put, contract: { ...put.contract, exercise } as Problem["contract"] }, { kind: "auto" }),
    ),
    from: (results) =>
      terms.reduce((sum, { weight }, index) => sum + weight * (results[index]?.price ?? Number.NaN), 0),
  };
}

/** The cubic in the gap between dates, through one to four even dates, at a gap of 0. */
function fromFourDates(put: Problem, maturity: number): Quantity {
  const terms = [-1 / 6, 4, -27 / 2, 32 / 3].map((weight, index) => ({
    weight,
    exercise: range(1, index + 1, 1).map((date) => (maturity * date) / (index + 1)),
  }));
  return extrapolated(put, terms);
}

/** A put gains by waiting for a dividend, so its dates follow each one, and then halve the time left. */
function fromDividendDates(put: Problem, maturity: number): Quantity {
  const moment = 1e-6;
  const dates = dividends.map(({ time }) => time + moment).filter((time) => time < maturity);
  return extrapolated(put, [
    { weight: -1, exercise: dates },
    { weight: 2, exercise: [...dates, (Math.max(...dates) + maturity) / 2] },
  ]);
}

const table1: Exhibit = {
  name: "hull-white-1",
  title: "Table 1: one put, with more and more steps",
  caption:
    "An American put with spot 40, strike 35, rate 4.88%, volatility 20% and 0.5833 years to run. The tree's two prices swing together, so the controlled price settles early.",
  notes: ["The tree's American price at 100 steps is printed 0.4351. It is 0.43517."],
  labels: ["Steps"],
  columns: ["Black-Scholes", "Tree, European", "Tree, American", "Controlled"],
  rows: () =>
    linesOf(printed.table1).map(([steps = "", exact, numerical, plain, controlled]) => {
      const request = onTree(american("put", 35, 0.5833, market, 0.2), Number(steps), "european");
      const cells = [
        { printed: exact, quantity: quantity(request, ({ control }) => control?.exact) },
        { printed: numerical, quantity: quantity(request, ({ control }) => control?.numerical) },
        { printed: plain, quantity: quantity(request, ({ plain }) => plain) },
        { printed: controlled, quantity: quantity(request) },
      ];
      return { labels: [steps], cells, request };
    }),
};

const table2: Exhibit = {
  name: "hull-white-2",
  title: "Table 2: puts without dividends",
  caption:
    "Geske and Johnson's 39 American puts. With the control, 25 steps come close to what the plain tree gives with 500.",
  notes: [
    "The controlled price for strike 40, volatility 0.3 and 0.5833 years is printed 3.1678. It is 3.1691.",
    "The printed Geske-Johnson prices are extrapolated from one to four exercise dates, which magnifies errors in those four prices up to 28 times. 34 of the 39 are within 0.0005, and four more within 0.003. For strike 40, volatility 0.4 and 0.3333 years the print has 3.3632, and it is 3.3887.",
    "The calculator's Geske-Johnson formula is their better-known one from three dates, which differs from this column by up to 0.018.",
    "The maturities must be taken as printed: with exact twelfths, about half of the table misses.",
  ],
  labels: ["Rate", "Strike", "Volatility", "Years", "Spot"],
  columns: priceColumns,
  rows: () =>
    linesOf(printed.table2).map((line) => {
      const [rate = 0, strike = 0, volatility = 0, maturity = 0, spot = 0] = line.map(Number);
      const put = american("put", strike, maturity, { spot, rate }, volatility);
      const row = treeRow(line.slice(0, 5), put, line.slice(5));
      const geskeJohnson = { printed: line[6], quantity: fromFourDates(put, maturity) };
      return { ...row, cells: [...row.cells, geskeJohnson] };
    }),
};

/** The controlled price when the exact half adds up the dividends that the tree compounds. */
function withDividendsAdded(put: Problem, strike: number, maturity: number, volatility: number): Quantity {
  const paid = dividends
    .filter(({ time }) => time < maturity)
    .reduce((sum, { fraction }) => sum + fraction, 0);
  const slipped = european(
    "put",
    strike,
    maturity,
    { ...market, spot: market.spot * (1 - paid) },
    blackScholes(volatility),
  );
  return {
    requests: [onTree(put, 25, "european"), by(slipped, { kind: "analytic" })],
    from: ([tree, formula]) => tree?.control && formula && tree.price - tree.control.exact + formula.price,
  };
}

const table3: Exhibit = {
  name: "hull-white-3",
  title: "Table 3: puts with dividends",
  caption:
    "American puts with spot 40 and rate 4.88%, on a stock that pays 1.25% of its price at 0.5, 3.5 and 6.5 months.",
  notes: [
    "The 18 controlled prices with two or three dividends are printed too high, by up to 0.0144. The tree compounds the dividends, but the Black-Scholes value was taken with them added up.",
    "The paper does not give the exercise dates behind its Geske-Johnson prices, and they do not reproduce. Here the dates follow each dividend, and the price is extrapolated from one more, halfway from the last to maturity. The widest gap is at the printed 5.6900, which is 5.6700 here; the true price is 5.6716.",
  ],
  labels: ["Strike", "Volatility", "Years"],
  columns: priceColumns,
  rows: () =>
    linesOf(printed.table3).map((line) => {
      const [strike = 0, volatility = 0, maturity = 0] = line.map(Number);
      const put = american("put", strike, maturity, { ...market, dividends }, volatility);
      const slipped = withDividendsAdded(put, strike, maturity, volatility);
      const row = treeRow(line.slice(0, 3), put, line.slice(3), slipped);
      const geskeJohnson = { printed: line[4], quantity: fromDividendDates(put, maturity) };
      return { ...row, cells: [...row.cells, geskeJohnson] };
    }),
};

export const hullWhite: Paper = {
  name: "Hull and White (1988)",
  citation:
    "J. Hull and A. White, “The use of the control variate technique in option pricing”, Journal of Financial and Quantitative Analysis 23 (1988), 237–251.",
  exhibits: [table1, table2, table3],
};
