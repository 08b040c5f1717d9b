import { button, expect, expectAccessible, field, menu, open, settled, test } from "./support.js";

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
] as const) {
  test(`axe finds nothing, and nothing overflows, in the ${colorScheme} theme at ${width} px`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    const check = async () => {
      await settled(page);
      await expectAccessible(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    };

    await open(page, "example=explicit-blow-up&view=convergence");
    await page.getByText("How this works").click();
    await button(page, "Table").first().click();
    await button(page, "FFT").click();
    await check();

    await open(page, "example=dividend&view=explore");
    await field(page, "Volatility").fill("-1");
    await expect(page.getByText("This is the last good result.")).toBeVisible();
    await check();

    await open(page, "example=asian-convolution&view=compare");
    await check();

    await open(page, "example=basket");
    await check();
    await button(page, "Share").click();
    await check();
  });
}

test("tabs and the Share dialog work by keyboard", async ({ page }) => {
  await open(page);
  await page.getByRole("tab", { name: "Convergence" }).press("ArrowRight");
  await expect(page.getByRole("tab", { name: "Inside", selected: true })).toBeFocused();
  await page.keyboard.press("Home");
  await expect(page.getByRole("tab", { name: "Convergence", selected: true })).toBeFocused();

  await button(page, "Share").press("Enter");
  await expect(page.getByRole("dialog", { name: "Share this job" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(button(page, "Share")).toBeFocused();

  await menu(page, "Contract").focus();
  await menu(page, "Contract").selectOption("Digital");
  await expect(menu(page, "Pays")).toBeVisible();
  await expect(menu(page, "Contract")).toBeFocused();
});

test("the theme follows the system until the reader chooses", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page);
  await expect(page.locator(".theme")).toHaveCSS("color-scheme", "dark");
  await button(page, "Light theme").click();
  await page.reload();
  await expect(page.locator(".theme")).toHaveCSS("color-scheme", "light");
});
