import {
  button,
  expect,
  expectShown,
  field,
  menu,
  open,
  requestOf,
  settled,
  shown,
  test,
} from "./support.js";

test("trying other kinds, methods and shapes, and coming back, loses nothing", async ({ page }) => {
  await open(page, "example=dividend");
  await field(page, "Yield").fill("150bp");
  await field(page, "Steps").fill("77");
  await page.getByLabel("Rate as a curve").check();
  await field(page, "Rate 2").fill("12");
  await settled(page);
  const before = await requestOf(page);

  for (const [name, other, own] of [
    ["Model", "Heston", "Black-Scholes"],
    ["Contract", "basket", "Vanilla"],
    ["Contract", "Digital", "Vanilla"],
    ["Contract", "Asian", "Vanilla"],
  ] as const) {
    await menu(page, name).selectOption(other);
    await expect(page.locator(".result")).toHaveAttribute("aria-busy", "false");
    await menu(page, name).selectOption(own);
    await expect.poll(() => requestOf(page)).toEqual(before);
  }
  await button(page, "Grid").click();
  await button(page, "Tree").click();
  await page.getByLabel("Rate as a curve").uncheck();
  await page.getByLabel("Rate as a curve").check();
  await expect.poll(() => requestOf(page)).toEqual(before);
  await expect(field(page, "Yield")).toHaveValue("150bp");
});

test("a button on a chart of earlier inputs does not put those inputs back", async ({ page }) => {
  await open(page, "example=smile&view=convergence");
  await field(page, "Volatility").clear();
  await field(page, "Strike").fill("90");
  await button(page, "Chart by Monte Carlo").click();
  await expect(button(page, "Monte Carlo")).toHaveAttribute("aria-pressed", "true");
  await expect(field(page, "Strike")).toHaveValue("90");
  await expect(field(page, "Volatility")).toHaveValue("");
});

test("emptied cells are marked, and a cash dividend can become a percentage", async ({ page }) => {
  await open(page, "example=dividend");
  await field(page, "Time 1").clear();
  await expect(field(page, "Time 1")).toHaveAccessibleDescription("Time is required.");
  await field(page, "Time 1").pressSequentially("2m");
  await field(page, "Cash 1").clear();
  await expect(field(page, "Cash 1")).toHaveAccessibleDescription("Give cash or a share of the price.");
  await field(page, "or % of price 1").pressSequentially("2.5");
  await expect(page.locator(".caveat")).toHaveCount(0);
  expect((await requestOf(page)).market).toHaveProperty("dividends", [{ time: 1 / 6, fraction: 0.025 }]);
});

test("every bad field is marked beside itself", async ({ page }) => {
  await open(page, "example=own-payoff");
  const bad = { "Payoff in S": "abs(S -", Maturity: "", Spot: "0", Volatility: "-5", "Price steps": "1" };
  for (const [name, text] of Object.entries(bad)) await field(page, name).fill(text);
  for (const name of Object.keys(bad))
    await expect(field(page, name)).toHaveAccessibleDescription(new RegExp(`^${name}`));
  await expect(page.locator('[aria-invalid="true"]')).toHaveCount(5);
  await button(page, "Reset").click();
  await expect(page.locator('[aria-invalid="true"]')).toHaveCount(0);
});

test("a reload keeps no half of a refused number, and Reset still returns to the example", async ({
  page,
}) => {
  await open(page);
  await field(page, "Strike").fill("55");
  await field(page, "Spot").clear();
  await field(page, "Spot").pressSequentially("1,25");
  await expect(page).toHaveURL(/spot%22:1\.25/);
  await field(page, "Spot").press("0");
  await expect(page).toHaveURL(/spot%22:50/);
  await page.reload();
  await expect(field(page, "Spot")).toHaveValue("50");
  await expect(field(page, "Strike")).toHaveValue("55");
  await button(page, "Reset").click();
  await expectShown(page, "truth", 4.2842, 1e-4);
});

test("a slider starts at the default that its empty box shows", async ({ page }) => {
  await open(page);
  await button(page, "Monte Carlo").click();
  await page.getByRole("slider", { name: "Paths" }).press("ArrowLeft");
  await expect(field(page, "Paths")).toHaveValue("80,000");
  await expect(shown(page, "error")).toContainText("±");
});
