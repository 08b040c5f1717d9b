import { load } from "variate-lab";
import { button, expect, expectShown, field, open, requestOf, settled, shown, test } from "./support.js";

test("a simulation shared between workers gives the library's own answer", async ({ page }) => {
  await open(page, "example=asian-monte-carlo");
  // The first worker is alone for this long.
  await page.waitForTimeout(300);
  await field(page, "Paths").fill("60000");
  await settled(page);
  const result = await page.evaluate(() => document.querySelector("variate-lab")?.result);
  const { price, error } = (await load()).price(await requestOf(page));
  expect(result).toMatchObject({ price, error });
  expect(page.workers().length).toBeGreaterThan(1);
});

test("a long simulation draws as it goes, can be stopped, and gives way to new work", async ({ page }) => {
  await open(page, "example=asian-monte-carlo");
  await field(page, "Paths").fill("50m");
  await expect(page.getByText(/from [\d.]+% of the paths/)).toBeVisible();
  await expect(page.getByRole("progressbar").first()).toBeVisible();
  await button(page, "Stop").first().click();
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
  await expect(button(page, "Run again")).toHaveCount(2);
  await expectShown(page, "price", 12.268, 0.01);

  await button(page, "Run again").first().click();
  await button(page, "Convolution").click();
  await expectShown(page, "price", 12.2679847, 1e-4);
  await expect(shown(page, "error")).toHaveText("");
});

test("a worker that dies is replaced, with an error or without one", async ({ page }) => {
  await open(page);
  const crash = () => {
    self.onmessage = () => {
      throw new Error("out of memory");
    };
  };
  await Promise.all(page.workers().map((worker) => worker.evaluate(crash)));
  await field(page, "Steps").fill("5");
  await expect(shown(page, "plain")).toHaveText(/^4\.488/);
  await settled(page);

  const vanish = () => {
    self.onmessage = () => self.close();
  };
  await Promise.allSettled(page.workers().map((worker) => worker.evaluate(vanish)));
  await field(page, "Steps").fill("30");
  await expect(shown(page, "plain")).toHaveText(/^4\.263/);
});

test("where workers are refused, the page computes by itself", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "Worker"));
  await open(page);
  await expectShown(page, "truth", 4.2842157, 1e-5);
  await expect(page.getByRole("img", { name: "Price against steps" })).toBeVisible();
});

test("without WebAssembly, the page says so", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "WebAssembly"));
  await page.goto("/");
  await expect(page.getByText("Variate Lab needs WebAssembly")).toBeVisible();
});
