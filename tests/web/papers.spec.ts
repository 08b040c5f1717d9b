import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import {
  button,
  expect,
  expectAccessible,
  expectShown,
  holdWorkers,
  menu,
  open,
  settled,
  test,
} from "./support.js";

const summary = (page: Page) => page.locator("variate-papers .summary");

async function show(page: Page, source: string, exhibit: string): Promise<void> {
  await menu(page, "Source").selectOption({ label: source });
  await menu(page, "Reproduce").selectOption(exhibit);
}

test.beforeEach(({ page }) => open(page, "view=papers"));

test("Hull and White's Table 1 is computed beside the printed values, with its misprint marked", async ({
  page,
}) => {
  await expect(summary(page)).toHaveText("35 of the 36 printed values reproduce.");
  await expect(page.getByRole("row", { name: /^25 / })).toContainText(/0\.4336\s*0\.43361/);
  await expect(page.locator('[data-verdict="differs"]')).toContainText(["0.43517"]);

  const download = page.waitForEvent("download");
  await button(page, "Save the table as CSV").click();
  expect(await readFile(await (await download).path(), "utf8")).toMatch(/\n100,0\.4170,0\.4169\d+,/);
});

test("a row opens in the calculator, and Back returns to the table", async ({ page }) => {
  await show(page, "Hull and White (1988)", "hull-white-3");
  await expect(summary(page)).toContainText("slip gives 18 more");
  await button(page, "Open Strike 45, Volatility 0.2, Years 0.5833").click();
  await expectShown(page, "price", 6.0059, 1e-4);
  await expect(page.getByRole("tab", { name: "Convergence" })).toHaveAttribute("aria-selected", "true");
  await page.goBack();
  await expect(menu(page, "Reproduce")).toHaveValue("hull-white-3");
});

test("a slow table waits to be asked for, and can be stopped and run again", async ({ page }) => {
  await show(page, "Chung and Shackleton (2005)", "chung-shackleton-3");
  await expect(page.getByRole("row", { name: /^30 / })).toContainText(/174\s*…/);
  const workers = await holdWorkers(page);
  await button(page, "Compute").click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await button(page, "Stop").click();
  await expect(summary(page)).toBeEmpty();
  await workers.evaluate(({ release }) => release());
  await button(page, "Run again").click();
  await expect(summary(page)).toContainText("of the 18 printed values");
  await expect(page.getByRole("row", { name: /^30 / })).toContainText(
    /174\s*173\.8\s*11\.4\s*11\.43\s*7\.43\s*7\.428/,
  );
});

test("Chiu, Dai and Lin's figures are drawn", async ({ page }) => {
  await show(page, "Chiu, Dai and Lin (2013)", "chiu-dai-lin-3");
  await expect(page.getByRole("row", { name: /^True value/ })).toContainText("1.654642");
  await expect(page.locator("variate-figure .plot > svg")).toHaveCount(2);
  await menu(page, "Reproduce").selectOption("chiu-dai-lin-4");
  await expect(page.getByRole("row", { name: /^Heston/ })).toContainText("8.1 × 10⁻³");
  await expect(page.locator("variate-figure .plot > svg")).toHaveCount(6);
  await expectAccessible(page);
});

test("the tables are accessible in both themes, and fit a phone", async ({ page }) => {
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 800 });
  await show(page, "Chung and Shackleton (2005)", "chung-shackleton-5");
  await expect(summary(page)).toContainText("None of the 4");
  await settled(page);
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});
