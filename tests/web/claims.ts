// Each example's lesson, put to the screen that it opens on.

import type { Page } from "@playwright/test";
import { cellsOf, columnsOf, figure, rowsOf } from "./figures.js";
import { expect, shown, toNumber } from "./support.js";

const numberShown = async (page: Page, name: string) => toNumber(await shown(page, name).textContent());

/** "2× smaller" is 2, and "2× larger" is 0.5. */
function ratioIn(text: string | null): number {
  const [, figure = "", way] = /([\d.,]+)× (smaller|larger)/.exec(text ?? "") ?? [];
  return Number.parseFloat(figure.replaceAll(",", "")) ** (way === "larger" ? -1 : 1);
}

const gain = async (page: Page) => ratioIn(await shown(page, "gain").textContent());
const finding = (page: Page, subject: string) => page.locator(".findings li").filter({ hasText: subject });
const missOf = async (page: Page, name: string) =>
  Math.abs((await numberShown(page, name)) - (await numberShown(page, "truth")));

async function expectToTheCent(page: Page, figures: Record<string, number>): Promise<void> {
  for (const [name, value] of Object.entries(figures))
    expect(await numberShown(page, name), name).toBeCloseTo(value, 2);
}

/** How far each line of the price chart jumps from one size to the next, over its last 20. */
async function zigzags(page: Page, ...lines: string[]): Promise<number[]> {
  const columns = await columnsOf(page, "Price against steps");
  return lines.map((line) => {
    const prices = columns[`Price: ${line}`]?.slice(-21) ?? [];
    return Math.hypot(...prices.slice(1).map((price, index) => price - (prices[index] ?? 0)));
  });
}

async function exercised(page: Page, title: string): Promise<{ time: number; price: number }[]> {
  const nodes = (await cellsOf(page, title)).filter((row) => row[3] === "exercised");
  return nodes.map(([time, price]) => ({ time: Number(time), price: Number(price) }));
}

/** The errors of each run of the entrants whose names match. */
async function raced(page: Page): Promise<(name: RegExp) => number[]> {
  const rows = await cellsOf(page, "Error against time");
  return (name) => rows.filter(([entrant = ""]) => name.test(entrant)).map((row) => Number(row[3]));
}

export const claims: Record<string, (page: Page) => Promise<void>> = {
  async "american-put"(page) {
    const [plain = 0, controlled = 0] = await zigzags(page, "No control", "European control");
    expect(controlled).toBeLessThan(plain / 2);
    expect(await gain(page)).toBeCloseTo(2, 0);
    expect(ratioIn(await finding(page, "European control").textContent())).toBe(await gain(page));
  },
  async "five-steps"(page) {
    await expectToTheCent(page, { plain: 4.49, price: 4.25 });
    await expect(shown(page, "working")).toContainText(/4\.076.*4\.319/s);
  },
  async "per-step"(page) {
    const [plain = 0, controlled = 0] = await zigzags(page, "No control", "Per-step control");
    expect(controlled).toBeLessThan(plain / 20);
  },
  async "control-hurts"(page) {
    expect(await gain(page)).toBeLessThan(1);
    await expect(finding(page, "European control")).toContainText("makes things worse");
  },
  async "fitted-coefficient"(page) {
    await expect(figure(page, "Fitting the coefficient")).toContainText("c = 0.38");
    expect(await gain(page)).toBeGreaterThan(2);
    expect(await gain(page)).toBeLessThan(3);
  },
  async dividend(page) {
    const first = Math.min(...(await exercised(page, "Value across the tree")).map(({ time }) => time));
    expect(first).toBeGreaterThan(0.2917);
    expect(first).toBeLessThan(0.31);
  },
  async "static-hedge"(page) {
    await expect(finding(page, "European control")).toContainText("about the same");
    expect(await gain(page)).toBeGreaterThan(4);
  },
  async "implicit-grid"(page) {
    await expectToTheCent(page, { plain: 4.07, truth: 4.28, price: 4.23 });
    await expect(shown(page, "working")).toContainText(/4\.076.*3\.911/s);
  },
  async "explicit-blow-up"(page) {
    await expect(page.locator('td[data-tint="negative"]').first()).toBeInViewport();
  },
  async "crank-nicolson"(page) {
    await expect(figure(page, "Error against time steps")).toContainText(/order (1\.9|2\.[01])/);
  },
  async "own-payoff"(page) {
    const today = (await exercised(page, "Value across the grid")).filter(({ time }) => time === 0);
    expect(new Set(today.map(({ price }) => Math.sign(Math.trunc((price - 100) / 20))))).toEqual(
      new Set([-1, 1]),
    );
  },
  async convertible(page) {
    for (const [spot = 0, ...values] of await rowsOf(page, "Price against spot"))
      expect(values.at(-1)).toBeGreaterThanOrEqual(2 * spot - 1e-9);
    const [first = [], ...rest] = await rowsOf(page, "Exercise boundary");
    expect(first[0]).toBeGreaterThan(0.2);
    expect(rest.at(-1)?.[1]).toBeCloseTo(50, 1);
    await expect(figure(page, "Exercise boundary")).toContainText("Trigger");
  },
  async "asian-monte-carlo"(page) {
    expect(await gain(page)).toBeGreaterThan(10);
    await expect(finding(page, "Geometric control")).toContainText(/worth [1-9]\d\d× the paths/);
  },
  async "weak-control"(page) {
    await expect(figure(page, "Target against control")).toBeVisible();
    expect(await gain(page)).toBeCloseTo(2, 0);
  },
  async sobol(page) {
    expect(ratioIn(await finding(page, "Crude Monte Carlo").textContent())).toBeLessThan(0.1);
    const chart = figure(page, "Error bar against paths").getByRole("img");
    await expect(chart).toHaveAccessibleName(/Sobol, no control: order (0\.[7-9]|1\.\d).*Carlo: order 0\.5/);
  },
  basket: async (page) => expect(await gain(page)).toBeGreaterThan(10),
  async "heston-fft"(page) {
    expect(await missOf(page, "plain")).toBeCloseTo(0.008, 3);
    expect(await numberShown(page, "price")).toBeCloseTo(3.74102239529, 8);
  },
  async "kou-residual"(page) {
    const rows = await rowsOf(page, "What the FFT sums");
    const peak = (column: number) => Math.max(...rows.map((row) => Math.abs(row[column] ?? 0)));
    expect(peak(3)).toBeLessThan(peak(1) / 100);
  },
  "asian-convolution": async (page) => expect(await gain(page)).toBeGreaterThan(100),
  "heston-american": async (page) => expect(await gain(page)).toBeGreaterThan(2),
  "delta-hedge": async (page) => expect((await gain(page)) ** 2).toBeGreaterThan(100),
  async conditional(page) {
    expect(await gain(page)).toBeGreaterThan(
      7 * ratioIn(await finding(page, "Geometric control").textContent()),
    );
  },
  async "upper-bound"(page) {
    const [lower, upper] = (await shown(page, "interval").innerText()).split(" to ");
    await expect(page.locator(".headline")).toContainText("The martingale makes the error bar");
    const truth = await numberShown(page, "truth");
    expect([Number(lower) < truth, truth < Number(upper)]).toEqual([true, true]);
  },
  "double-barrier": async (page) => expect(await gain(page)).toBeGreaterThan(10),
  async touch(page) {
    const prices = (await columnsOf(page, "Price against steps"))["Price: No control"] ?? [];
    const truth = await numberShown(page, "truth");
    expect(prices.filter((price) => price < truth).length).toBeGreaterThan(0.9 * prices.length);
  },
  compound: async (page) => expect(await gain(page)).toBeGreaterThan(5),
  async chooser(page) {
    const prices = (await rowsOf(page, "Price against choice time")).map((row) => row.at(-1) ?? 0);
    expect(prices).toEqual(prices.toSorted((a, b) => a - b));
    // Black and Scholes's call, and that call and the put together.
    expect([prices[0], prices.at(-1)]).toEqual([expect.closeTo(12.336, 3), expect.closeTo(19.795, 3)]);
  },
  async "forward-start"(page) {
    const fair = ratioIn(await finding(page, "Black-Scholes control").textContent());
    expect([fair > 2, (await gain(page)) > 2 * fair]).toEqual([true, true]);
  },
  async race(page) {
    const errorsOf = await raced(page);
    for (const method of [/^Tree/, /^Grid/, /^Monte Carlo/])
      expect(Math.min(...errorsOf(method))).toBeLessThan(0.02);
    await expect(page.getByText(/^Quickest: /)).toBeInViewport();
  },
  async approximation(page) {
    const errorsOf = await raced(page);
    const [own = 1, ...more] = errorsOf(/^Analytic, Barone/);
    expect([own < 0.01, more]).toEqual([true, []]);
    for (const method of [/^Tree/, /^Grid/]) expect(Math.min(...errorsOf(method))).toBeLessThan(own);
  },
  async smile(page) {
    const rows = await rowsOf(page, "Implied volatility against strike");
    const low = rows.filter(([strike = 0]) => strike <= 100).map(([, volatility = 0]) => volatility);
    expect(low).toEqual(low.toSorted((a, b) => b - a));
    expect(low[0]).toBeGreaterThan((low.at(-1) ?? 0) + 5);
  },
  async "hull-white-1988"(page) {
    const row = page.getByRole("row", { name: /^100 / });
    const plain = Number((await row.getByRole("cell").nth(5).innerText()).replace(/[^\d.]/g, "").slice(0, 7));
    expect(plain).toBeCloseTo(0.4352, 4);
    expect(await missOf(page, "price")).toBeLessThan(Math.abs(plain - (await numberShown(page, "truth"))));
  },
};
