import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { load } from "variate-lab";
import {
  button,
  expect,
  expectShown,
  field,
  menu,
  open,
  requestOf,
  settled,
  test,
  toNumber,
} from "./support.js";

function figure(page: Page, title: string): Locator {
  return page.locator("variate-figure").filter({ hasText: title });
}

async function save(page: Page, title: string, format: string): Promise<Buffer> {
  const saved = page.waitForEvent("download");
  await figure(page, title)
    .getByRole("button", { name: `Save as ${format}` })
    .click();
  return readFile(await (await saved).path());
}

/** The chart's numbers, by column. */
async function columnsOf(page: Page, title: string): Promise<Record<string, number[]>> {
  await settled(page);
  const lines = (await save(page, title, "CSV")).toString().trim().split("\r\n");
  const [names = [], ...rows] = lines.map((line) => line.split(/,(?! )/));
  return Object.fromEntries(
    names.map((name, column) => [
      name.replaceAll('"', ""),
      rows.map((row) => Number.parseFloat(row[column] ?? "")),
    ]),
  );
}

test("a chart has a table behind it, and exports CSV, SVG and PNG", async ({ page }) => {
  await open(page);
  const title = "Price against steps";
  await figure(page, title).getByRole("button", { name: "Table" }).click();
  await expect(figure(page, title).getByRole("row", { name: /^5 4\.488/ })).toBeVisible();

  const columns = await columnsOf(page, title);
  expect(columns["European control"]?.[columns.Steps?.indexOf(5) ?? -1]).toBeCloseTo(4.245, 3);

  const svg = (await save(page, title, "SVG")).toString();
  expect(svg).toContain("True value");
  expect(svg).not.toContain("var(");
  const parse = (text: string) =>
    new DOMParser().parseFromString(text, "image/svg+xml").documentElement.tagName;
  expect(await page.evaluate(parse, svg)).toBe("svg");

  const png = await save(page, title, "PNG");
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.readUInt32BE(16)).toBeGreaterThan(2000);
});

test("Convergence adds controls, says when one hurts, and plots against time", async ({ page }) => {
  await open(page, "example=control-hurts");
  await expect(page.getByText(/European control: it makes things worse/)).toBeVisible();
  await page.getByRole("checkbox", { name: "European, fitted" }).check();
  await expect(page.getByText(/European, fitted: the error is [\d.]+× smaller/)).toBeVisible();

  await figure(page, "Price against steps")
    .getByRole("img")
    .hover({ position: { x: 200, y: 150 } });
  await expect(figure(page, "Price against steps").getByText(/Price 5\.\d+/)).toBeVisible();

  await menu(page, "Error against").selectOption("Time");
  const seconds = (await columnsOf(page, "Error against time"))["No control, seconds"] ?? [];
  expect(seconds.length).toBeGreaterThan(8);
  expect(Math.min(...seconds)).toBeGreaterThan(0);
});

test("Compare races the methods that suit, and a row opens in the calculator", async ({ page }) => {
  await open(page, "example=heston-fft&view=compare");
  const row = page.getByRole("row", { name: /^FFT, Black-Scholes control/ });
  expect(toNumber(await row.getByRole("cell").nth(1).innerText())).toBeCloseTo(3.7410224, 6);
  await expect(page.getByRole("row", { name: /^Tree/ })).toHaveCount(0);
  await button(page, "Monte Carlo, no control").click();
  await expect(button(page, "Monte Carlo")).toHaveAttribute("aria-pressed", "true");
  await expectShown(page, "price", 3.741, 0.6);
});

test("Explore charts value against payoff, a Greek and the exercise boundary", async ({ page }) => {
  await open(page, "example=american-put&view=explore");
  const prices = await columnsOf(page, "Price against spot");
  const atMoney = prices.Spot?.indexOf(50) ?? -1;
  expect(prices.Payoff).toEqual(prices.Spot?.map((spot) => Math.max(50 - spot, 0)));
  expect(prices["European control"]?.[atMoney]).toBeCloseTo(4.284, 2);

  // Below today's boundary the put is worth its payoff, and above it more.
  const [boundary = Number.NaN] = (await columnsOf(page, "Exercise boundary")).Boundary ?? [];
  const [engine, { contract, market, model }] = [await load(), await requestOf(page)];
  const premium = (spot: number) =>
    engine.price({ contract, model, market: { ...market, spot } }).price - (50 - spot);
  expect(premium(boundary - 0.2)).toBeLessThan(1e-5);
  expect(premium(boundary + 0.2)).toBeGreaterThan(1e-4);

  await menu(page, "Show").selectOption("Delta");
  await field(page, "from").fill("50");
  await expect
    .poll(async () => (await columnsOf(page, "Delta against spot"))["European control"]?.[0])
    .toBeCloseTo(-0.414, 2);
});

test("Explore shows the smile that jumps make", async ({ page }) => {
  await open(page, "example=smile");
  const [strikes = [], volatilities = []] = Object.values(
    await columnsOf(page, "Implied volatility against strike"),
  );
  const at = (strike: number) => volatilities[strikes.indexOf(strike)] ?? Number.NaN;
  expect(at(100)).toBeGreaterThan(15);
  expect(at(80)).toBeGreaterThan(at(100) + 5);
});
