// Pastes through the real clipboard. The forms that a table can take are in tests/unit/read-table.test.ts.

import type { Locator } from "@playwright/test";
import { button, expect, expectShown, field, linkTo, menu, open, requestOf, test } from "./support.js";

test.use({ permissions: ["clipboard-write"] });

/** Hull's European call on a stock with two dividends, without them. */
const call = {
  contract: { kind: "vanilla", right: "call", strike: 40, maturity: 0.5 },
  market: { spot: 40, rate: 0.09 },
  model: { kind: "black-scholes", volatility: 0.3 },
} as const;

async function paste(table: Locator, text: string): Promise<void> {
  const box = table.getByRole("textbox").first();
  await box.focus();
  await box.evaluate((_, copied) => navigator.clipboard.writeText(copied), text);
  await box.press("ControlOrMeta+a");
  await box.press("ControlOrMeta+v");
}

test("dividends are read by their headings, and those that do not count are named", async ({ page }) => {
  await page.clock.setSystemTime(new Date(2027, 0, 1, 12));
  await open(page, linkTo(call));
  await page.getByText("More about the market").click();
  await button(page, "Add dividend").click();
  const table = page.getByRole("group", { name: "Dividends" });
  await paste(table, "Amount\tMths\n $ 0.50 \t2\n $ 0.50 \t5\n $ 0.50 \t8\n");
  await expectShown(page, "price", 3.67, 0.005);
  await expect(table).toHaveAccessibleDescription(/times in months from “Mths”/);
  await expect(table).toHaveAccessibleDescription(/Dividend 3 is after maturity/);

  await paste(table, "Ex-date\tAmount\n2/15\t0.5");
  await expect(table).toHaveAccessibleDescription(/^Line 2, “2\/15”: That looks like part of a date/);
  await paste(table, "Ex-date\tAmount\n2/15/2027\t0.5");
  await expect
    .poll(() => requestOf(page))
    .toMatchObject({ market: { dividends: [{ time: 45 / 365, amount: 0.5 }] } });
  await expect(table).toHaveAccessibleDescription(/counted from 1 Jan 2027/);
});

test("a term sheet's dates and the Treasury's yields go in as they are, and survive a reload", async ({
  page,
}) => {
  await page.clock.setSystemTime(new Date(2027, 0, 1, 12));
  await open(page, linkTo(call));
  await field(page, "Maturity").fill("2/7/2027");
  await button(page, "Day first: 2 Jul 2027").click();
  await expect(field(page, "Valuation date")).toHaveValue("2027-01-01");
  await paste(
    page.locator("variate-number-box", { hasText: "Rate" }),
    "Date,6 Mo,1 Yr\n12/31/2026,4,4\n12/30/2026,9,9",
  );
  await expect(page.getByRole("group", { name: "Rate curve" })).toHaveAccessibleDescription(
    /par yields.*only the curve of 31 Dec 2026/,
  );
  // Black-Scholes at 182 days and a rate of 2 ln 1.02.
  await expectShown(page, "price", 3.7468, 1e-3);
  await expect(page).toHaveURL(/2027-07-02.*value/);
  await page.clock.setSystemTime(new Date(2027, 5, 1));
  await page.reload();
  await expect(field(page, "Maturity")).toHaveValue("2027-07-02");
  await expectShown(page, "price", 3.7468, 1e-3);
});

test("a discrete barrier that the spot has passed offers its other reading", async ({ page }) => {
  const contract = {
    ...call.contract,
    kind: "barrier",
    strike: 50,
    barrier: "down-and-out",
    level: 49,
    observations: 6,
  };
  await open(page, linkTo({ ...call, contract, market: { spot: 48.9, rate: 0.04 } }));
  await button(page, "Price it as not yet breached").click();
  await expectShown(page, "price", 2.47417, 1e-5);
});

test("a sideways curve is read, and a table's own text reads back", async ({ page }) => {
  const dividends = [
    { time: 0.25, fraction: 0.005 },
    { time: 5 / 12, amount: 1 },
  ];
  await open(page, linkTo({ ...call, market: { ...call.market, dividends } }));
  const table = page.getByRole("group", { name: "Dividends" });
  await table.getByRole("button", { name: "Paste or edit as text" }).click();
  await paste(table, `${await table.getByRole("textbox").inputValue()}\n0.45 2`);
  await page.getByLabel("Rate as a curve").check();
  await paste(page.getByRole("group", { name: "Rate curve" }), 'Date,"6 M","2 Y"\n12/08/2023,5.25,4.5');
  const rate = [
    { time: 0.5, value: 0.0525 },
    { time: 2, value: 0.045 },
  ];
  await expect
    .poll(() => requestOf(page))
    .toMatchObject({ market: { rate, dividends: [...dividends, { time: 0.45, amount: 2 }] } });
});

test("a basket's columns go by their headings, and a volatility of 0.30 is not guessed", async ({ page }) => {
  await open(page, linkTo(call));
  await menu(page, "Contract").selectOption("basket");
  const table = page.getByRole("group", { name: "Assets" });
  await paste(table, "Name\tVol\tSpot\nA\t0.30\t25\nB\t0.20\t15");
  await expect(table).toHaveAccessibleDescription(/0\.3% or 30%/);
  await paste(table, "Name\tVol\tSpot\nA\t30\t25\nB\t20\t15");
  await expect
    .poll(() => requestOf(page))
    .toMatchObject({ market: { assets: [{ spot: 25 }, { spot: 15 }] }, model: { volatilities: [0.3, 0.2] } });
});

test("a formula may be written as a book prints it", async ({ page }) => {
  await open(page, linkTo({ ...call, contract: { kind: "formula", payoff: "S", maturity: 0.5 } }));
  // Hull's Black-Scholes example: a spot of 42, a rate of 10% and a volatility of 20%.
  for (const [name, text] of Object.entries({ Spot: "42", Rate: "10", Volatility: "20" })) {
    await field(page, name).fill(text);
  }
  await field(page, "Payoff in S").fill("MAX(s\u00a0− 40, 0)");
  await expectShown(page, "price", 4.76, 0.005);
  await field(page, "Payoff in S").fill("s − 2 × K");
  await expect(field(page, "Payoff in S")).toHaveAccessibleDescription(/position 9/);
});

test("a paste fills from its cell, and Ctrl+Z undoes it and never another field", async ({ page }) => {
  await open(page, "example=five-steps&view=inside");
  await field(page, "Steps").clear();
  await field(page, "Steps").pressSequentially("100");
  await page.getByText("More about the market").click();
  await button(page, "Add dividend").click();
  await expect(field(page, "Time 1")).toBeFocused();
  await page.keyboard.type("0.1");
  await button(page, "Add dividend").click();
  await expect(field(page, "Time 2")).toBeFocused();
  const before = await requestOf(page);
  await page.evaluate(() => navigator.clipboard.writeText("4m\t0.7"));
  await page.keyboard.press("ControlOrMeta+v");
  await expect(field(page, "Cash 2")).toHaveValue("0.7");
  await expect(field(page, "Time 1")).toHaveValue("0.1");
  for (let presses = 0; presses < 5; presses++) await page.keyboard.press("ControlOrMeta+z");
  expect(await requestOf(page)).toEqual(before);
  await expect(field(page, "Steps")).toHaveValue("100");
  await expect(field(page, "Time 1")).toHaveValue("0.1");
  await page.getByText("More about the market").click();
  await expect(page.getByText(/: 2 dividends$/)).toBeVisible();
});
