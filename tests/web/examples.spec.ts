import { examples } from "../../web/core/content/examples.js";
import { viewNames } from "../../web/core/state/views.js";
import { claims } from "./claims.js";
import { expect, open, settled, shown, test } from "./support.js";

for (const { name, lesson, request, view = "convergence" } of examples) {
  test(`${name} opens on a screen that bears out its lesson, and works in every view`, async ({ page }) => {
    await open(page, `example=${name}`);
    await expect(page.getByText(lesson)).toBeVisible();
    await expect(shown(page, "price")).toHaveText(/\d\.\d/);
    await expect(page.locator(`#tab-${view}`)).toHaveAttribute("aria-selected", "true");
    expect(claims).toHaveProperty([name]);
    await claims[name]?.(page);

    const hasNoSize = request.method?.kind === "auto" || request.method?.kind === "analytic";
    for (const tab of viewNames) {
      await page.locator(`#tab-${tab}`).click();
      const panel = page.locator(`#view variate-${tab}`);
      // A method with no size has no working or convergence, and offers those that have.
      const offersOthers = hasNoSize && (tab === "convergence" || tab === "inside");
      await expect(panel.locator(offersOthers ? "button" : ".plot > svg, table").first()).toBeVisible();
      // Compare and Explore can run for seconds, so their first drawing is enough.
      if (tab !== "compare" && tab !== "explore") await settled(page);
      await expect(panel.getByRole("alert")).toHaveCount(0);
      await expect(panel).not.toContainText(/NaN|undefined|Infinity/);
    }
  });
}

test("each method's formulas are typeset, and fit a phone", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 800 });
  for (const name of [
    "per-step",
    "implicit-grid",
    "weak-control",
    "kou-residual",
    "asian-convolution",
    "approximation",
  ]) {
    await open(page, `example=${name}&view=inside`);
    const formulas = page.locator(".account math");
    if (!(await formulas.first().isVisible())) await page.getByText("How this works").click();
    await expect(formulas.first()).toBeVisible();
    expect((await formulas.allTextContents()).join()).not.toMatch(/[\\{}_~]/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  }
});
