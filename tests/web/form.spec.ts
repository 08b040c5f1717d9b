import type { Locator, Page } from "@playwright/test";
import { button, expect, expectShown, field, linkTo, menu, open, requestOf, shown, test } from "./support.js";

const call = {
  contract: { kind: "vanilla", right: "call", strike: 40, maturity: 0.5 },
  market: { spot: 40, rate: 0.09 },
  model: { kind: "black-scholes", volatility: 0.3 },
} as const;

async function paste(target: Locator, text: string): Promise<void> {
  await target.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, composed: true }));
  }, text);
}

async function expectPriced(page: Page): Promise<void> {
  await expect
    .poll(() => page.evaluate(() => document.querySelector("variate-lab")?.result?.price))
    .toBeGreaterThan(0);
}

test("a bad field shows its message, and keeps what was typed and the last result", async ({ page }) => {
  await open(page);
  const before = await shown(page, "price").innerText();
  const cases = [
    ["Volatility", "-5", /^Volatility cannot be negative/, "40"],
    ["Strike", "fifty", /^Type a number/, "50"],
    ["Spot", "1,250", /1250/, "50"],
    ["Maturity", "", /^Maturity is required/, "5/12"],
    ["Steps", "0", /^Steps must be at least 1/, "51"],
  ] as const;
  for (const [name, bad, message, good] of cases) {
    const input = field(page, name);
    await input.fill(bad);
    await expect(input).toHaveAccessibleDescription(message);
    await expect(input).toHaveAttribute("aria-invalid", "true");
    await expect(input).toHaveValue(bad);
    await expect(page.getByText("This is the last good result.")).toBeVisible();
    await expect(shown(page, "price")).toHaveText(before);
    await input.fill(good);
    await expect(page.getByText("This is the last good result.")).toBeHidden();
  }
  await expect(field(page, "Maturity")).toHaveAccessibleDescription("Read as 0.4167 years");
});

test("a slider moves its field and the price, by keyboard", async ({ page }) => {
  await open(page);
  await page.getByRole("slider", { name: "Volatility" }).press("ArrowRight");
  await expect(field(page, "Volatility")).toHaveValue("41");
  // One point of volatility adds the vega, 0.1234.
  await expectShown(page, "truth", 4.2842 + 0.1234, 1e-3);
  await button(page, "Reset").click();
  await expect(field(page, "Volatility")).toHaveValue("40");
});

test("dividends are pasted and edited, and a rate becomes a curve", async ({ page }) => {
  await open(page, linkTo(call));
  await page.getByText("More about the market").click();
  await button(page, "Add dividend").click();
  await paste(field(page, "Time 1"), "2m\t0.5\n5m\t0.5\n");
  // Hull's European call on a stock with two dividends.
  await expectShown(page, "price", 3.67, 0.005);
  await field(page, "Cash 2").fill("45");
  await expect(page.getByRole("group", { name: "Dividends" })).toHaveAccessibleDescription(
    /less than the spot/,
  );
  await button(page, "Remove dividend 2").click();
  await expect
    .poll(async () => (await requestOf(page)).market)
    .toMatchObject({ dividends: [{ time: 1 / 6, amount: 0.5 }] });

  await page.getByLabel("Rate as a curve").check();
  const curve = page.getByRole("group", { name: "Rate curve" });
  await curve.getByRole("button", { name: "Paste or edit as text" }).click();
  await curve.getByRole("textbox").fill("1y 4%\n12m 5%");
  await expect(curve).toHaveAccessibleDescription(/Line 2, “12m”: That time comes twice/);
  await curve.getByRole("textbox").fill("6m 4%\n1y 5%");
  await expectPriced(page);
  expect((await requestOf(page)).market.rate).toEqual([
    { time: 0.5, value: 0.04 },
    { time: 1, value: 0.05 },
  ]);
});

test("a Bermudan's dates put its price between the European's and the American's", async ({ page }) => {
  await open(page);
  await menu(page, "Exercise").selectOption("Bermudan");
  await expect(field(page, "Time or date 3")).toBeVisible();
  await expectShown(page, "truth", (4.076 + 4.284) / 2, 0.09);
  for (const row of [3, 2, 1]) await button(page, `Remove date ${row}`).click();
  await expectShown(page, "truth", 4.076, 1e-3);
});

test("a basket's assets and correlations are edited together", async ({ page }) => {
  await open(page, linkTo(call));
  await menu(page, "Contract").selectOption("basket");
  await field(page, "Strike").fill("0");
  await field(page, "Weight 1").fill("1");
  await field(page, "Weight 2").fill("-1");
  // Margrabe: 40 (2 N(0.3 √0.5 / 2) − 1), as the spread's volatility is 30% too.
  await expectShown(page, "price", 3.3788, 1e-4);

  await button(page, "Add asset").click();
  await field(page, "Asset 1 with 3").fill("1");
  await field(page, "Asset 2 with 3").fill("-1");
  await expect(page.getByRole("group", { name: "Correlations" })).toHaveAccessibleDescription(
    /semi-definite/,
  );
  await button(page, "Remove asset 3").click();
  await expectShown(page, "price", 3.3788, 1e-4);
});

test("every kind of contract and model can be chosen, and has a price", async ({ page }) => {
  await open(page, "example=american-put&view=inside");
  for (const name of ["Contract", "Model"]) {
    await menu(page, "Exercise").selectOption("European");
    const kinds = await menu(page, name)
      .getByRole("option")
      .evaluateAll((options) => options.map((option) => option.getAttribute("value")));
    expect(kinds.length).toBeGreaterThan(6);
    for (const kind of kinds.reverse()) {
      await menu(page, name).selectOption(kind);
      await expectPriced(page);
    }
  }
});
