import type { Page } from "@playwright/test";
import { american, blackScholes, by, hullPut } from "../../web/core/content/requests.js";
import { anyOverlap, figure, rowsOf } from "./figures.js";
import { button, expect, expectAccessible, linkTo, open, settled, test } from "./support.js";

const inside = (page: Page) => page.locator("variate-inside");
const working = (page: Page) => page.getByRole("status", { name: "The node's arithmetic" });
const node = (page: Page, step: number, price: string) =>
  page.getByRole("img", { name: `Step ${step}, price ${price},` });

test("a small tree shows Hull's figure 17.3, and each node's arithmetic", async ({ page }) => {
  await open(page, "example=five-steps");
  await expect(inside(page)).toContainText(/u\s*1\.1224.*d\s*0\.89095.*p\s*0\.50732/s);
  await expect(page.getByRole("img", { name: /^Step \d/ })).toHaveCount(21);
  await expect(working(page)).toContainText("0.9917 × (0.5073 × 2.1625 + 0.4927 × 6.9597) = 4.4885");

  const legend = inside(page).getByRole("list", { name: "Legend" });
  await expect(legend).toBeInViewport({ ratio: 1 });
  expect(await anyOverlap(working(page).or(inside(page).getByRole("figure")))).toBe(false);

  await node(page, 4, "39.69").hover();
  await expect(node(page, 4, "39.69")).toHaveAccessibleName(/value 10\.31, exercised/);
  await expect(working(page)).toContainText(/Hold.*= 9\.89\d+.*Exercise.*= 10\.31\d+.*by exercising/s);

  await page.mouse.move(0, 0);
  await node(page, 0, "50.00").focus();
  for (const key of ["ArrowRight", "ArrowRight", "ArrowUp"]) await page.keyboard.press(key);
  await expect(node(page, 2, "50.00")).toBeFocused();
  await expect(working(page)).toContainText(/Value\s*3\.77\d+, by holding on/);
});

test("a node's sum is written out only where it gives the node's value", async ({ page }) => {
  await open(page, `${linkTo(by(hullPut, { kind: "tree", steps: 5, smoothing: true }))}&view=inside`);
  await node(page, 4, "50.00").hover();
  await expect(working(page)).toContainText("by a rule that differs");
  await open(page, `${linkTo(by(hullPut, { kind: "tree", steps: 3, lattice: "trinomial" }))}&view=inside`);
  await node(page, 0, "50.00").hover();
  await expect(working(page)).toContainText(/\(.+ × .+ \+ .+ × .+ \+ .+ × .+\) =/);
});

test("a large tree is a heat map whose root is the plain price", async ({ page }) => {
  await open(page, `${linkTo(by(hullPut, { kind: "tree", steps: 100 }))}&view=inside`);
  await expect(figure(page, "Value across the tree")).toContainText("Exercise boundary");
  const [root] = await rowsOf(page, "Value across the tree");
  expect(root?.[2]).toBeCloseTo(4.278, 3);
});

test("the explicit grid shows the negative cells of Hull's table 17.5", async ({ page }) => {
  await open(page, "example=explicit-blow-up");
  await expect(page.locator('td[data-tint="negative"]')).toContainText(["−0.11", "−0.05", "−0.13"]);
  await expect(page.getByRole("row", { name: /^50 / }).getByRole("cell").first()).toHaveText("4.26");
  await expect(page.locator('path[data-tint="negative"]').first()).toBeVisible();
});

test("a grid's cell shows its arithmetic, by pointer and by keyboard", async ({ page }) => {
  await open(page, "example=explicit-blow-up");
  const cellWorking = page.getByRole("status", { name: "The cell's arithmetic" });
  await expect(cellWorking).toContainText(/price 50\..*Hold\s*0\.3112 × /s);
  const cell = page.getByRole("row", { name: /^40 / }).getByRole("cell").first();
  await cell.hover();
  await expect(cellWorking).toContainText("price 40.");
  await expect(page.locator("td.input")).toHaveCount(3);
  await cell.focus();
  await page.keyboard.press("ArrowDown");
  await expect(cellWorking).toContainText(/price 35\..*50 − 35 = 15.*by exercising/s);
  await expectAccessible(page);
});

test("a grid of up to 12 steps has its table, which explains a smoothed payoff", async ({ page }) => {
  for (const steps of [11, 12]) {
    await open(page, `${linkTo(by(hullPut, { kind: "finite-difference", steps, points: 20 }))}&view=inside`);
    await expect(inside(page)).toContainText(`There are ${steps + 2} steps in all`);
    await expect(page.locator("table.values")).toContainText("−0.03");
    await expect(inside(page)).toContainText(/payoff averaged.*gives the −0\.03/);
    await expect(page.locator('[data-tint="negative"]')).toHaveCount(0);
  }
});

test("the fit's scatter has the slope of the coefficient", async ({ page }) => {
  await open(page, "example=fitted-coefficient");
  await expect(figure(page, "Fitting the coefficient")).toContainText("c = 0.383, correlation 0.899");
  const rows = await rowsOf(page, "Fitting the coefficient");
  const mean = (term: (x: number, y: number) => number) =>
    rows.reduce((sum, [, x = 0, y = 0]) => sum + term(x, y), 0) / rows.length;
  const covariance = mean((x, y) => x * y) - mean((x) => x) * mean((_, y) => y);
  expect(covariance / (mean((x) => x * x) - mean((x) => x) ** 2)).toBeCloseTo(0.383, 3);
});

test("simulated paths start at the spot, and no geometric payoff beats its arithmetic one", async ({
  page,
}) => {
  await open(page, "example=asian-monte-carlo&view=inside");
  const [today = []] = await rowsOf(page, "of the paths");
  for (const price of today.slice(1)) expect(price).toBeCloseTo(100, 9);
  const samples = await rowsOf(page, "Target against control");
  expect(samples.length).toBeGreaterThan(500);
  expect(samples.filter(([control = 0, target = 0]) => control > target)).toEqual([]);
});

test("a simulation takes a second control, and shows its short runs, hedge and exercise rule", async ({
  page,
}) => {
  const request = by(hullPut, { kind: "monte-carlo", paths: 6000, control: "european" });
  await open(page, `${linkTo(request)}&view=inside`);
  await page.getByLabel("Second control").selectOption("delta-hedge");
  await button(page, "Hedge").click();
  const profits = await rowsOf(page, "The seller's profit");
  const size = (column: number) => Math.hypot(...profits.map((row) => row[column] ?? 0));
  expect(size(1)).toBeLessThan(size(0) / 4);

  await button(page, "Repeated runs").click();
  await expect(inside(page)).toContainText(/Controlled: \d of 23 miss/);

  await button(page, "Exercise rule").click();
  await page.getByRole("slider", { name: "Exercise date" }).press("End");
  await expect(inside(page)).toContainText("0.408 years");
  await expectAccessible(page);
});

test("the FFT's integrand is its proxy plus its residual", async ({ page }) => {
  await open(page, "example=kou-residual");
  const rows = await rowsOf(page, "What the FFT sums");
  expect(rows.length).toBeGreaterThan(10);
  for (const [, whole = 0, proxy = 0, residual = 0] of rows) expect(proxy + residual).toBeCloseTo(whole, 10);
});

test("the convolution's density has unit mass at any fixing, which the link keeps", async ({ page }) => {
  await open(page, "example=asian-convolution&view=inside");
  await page.getByRole("slider", { name: "Fixing", exact: true }).fill("25");
  await expect(figure(page, "The density at fixing 25")).toBeVisible();
  await expect(page).toHaveURL(/fixing/);
  await page.reload();
  const rows = await rowsOf(page, "The density at fixing 25");
  const spacing = (rows[1]?.[0] ?? 0) - (rows[0]?.[0] ?? 0);
  expect(rows.reduce((mass, [, density = 0]) => mass + density * spacing, 0)).toBeCloseTo(1, 3);
});

test("a method with nothing to draw offers those that have", async ({ page }) => {
  await open(page, "example=approximation&view=inside");
  await button(page, "Look inside a grid").click();
  await expect(figure(page, "Value across the grid")).toBeVisible();
});

test("a price that needs no method says so", async ({ page }) => {
  const certain = { ...hullPut, model: blackScholes(0) };
  await open(page, `${linkTo(by(certain, { kind: "tree" }))}&view=inside`);
  await expect(inside(page)).toContainText("known without running the method");
});

test("each kind of picture is accessible in both themes, and fits a phone", async ({ page }) => {
  for (const name of [
    "five-steps",
    "fitted-coefficient",
    "explicit-blow-up",
    "weak-control",
    "asian-convolution",
  ]) {
    await open(page, `example=${name}&view=inside`);
    for (const [colorScheme, width] of [
      ["light", 1280],
      ["dark", 360],
    ] as const) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      await settled(page);
      await expect
        .poll(() => page.evaluate(() => document.documentElement.scrollWidth))
        .toBeLessThanOrEqual(width);
      await expectAccessible(page);
    }
  }
});

test("on a phone only a wide tree's picture scrolls, and says that it does", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await open(page, `${linkTo(by(hullPut, { kind: "tree", steps: 12 }))}&view=inside`);
  const tree = figure(page, "Price and option value");
  await expect(tree).toContainText("Scroll sideways");
  const button = await tree.getByRole("button", { name: "Save as PNG" }).boundingBox();
  expect(button && button.x + button.width).toBeLessThanOrEqual(390);
  await page.setViewportSize({ width: 1280, height: 800 });
  await expect(tree).not.toContainText("Scroll sideways");
});

test("a dividend call's one step of exercise is marked, on a large tree too", async ({ page }) => {
  const dividends = [{ time: 5 / 12, amount: 0.5 }];
  const call = american("call", 40, 0.5, { spot: 40, rate: 0.09, dividends }, 0.3);
  for (const steps of [100, 1001]) {
    await open(page, `${linkTo(by(call, { kind: "tree", steps }))}&view=inside`);
    await expect(figure(page, "Value across the tree")).toContainText(/4\d\.\d+ or above/);
  }
});
