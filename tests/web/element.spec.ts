import type { Page } from "@playwright/test";
import { examples } from "../../web/core/content/examples.js";
import { button, expect, expectShown, field, menu, open, shown, test } from "./support.js";

/** Replaces the site's laboratory with this markup. */
async function mount(page: Page, markup: string): Promise<void> {
  await open(page);
  await page.locator("main").evaluate((main, inner) => {
    main.innerHTML = inner;
  }, markup);
}

test("options choose the example, views, inputs, theme and title", async ({ page }) => {
  await mount(
    page,
    `<variate-lab example="five-steps" views="explore, convergence" inputs="method.steps market" theme="dark"
      heading="<i>Week 3</i>"><button slot="actions">Hint</button></variate-lab>`,
  );
  await expectShown(page, "price", 4.245, 1e-3);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("<i>Week 3</i>");
  await expect(page.getByRole("tab")).toHaveText(["Explore", "Convergence"]);
  await expect(page.locator(".theme")).toHaveCSS("color-scheme", "dark");
  await expect(button(page, "Hint")).toBeVisible();
  await expect(menu(page, "Examples")).toHaveCount(0);
  await expect(menu(page, "Control")).toBeDisabled();
  await expect(field(page, "Strike")).not.toBeEditable();
  await expect(field(page, "Spot")).toBeEditable();

  await field(page, "Steps").fill("500");
  await expectShown(page, "plain", 4.283, 1e-3);
  expect(new URL(page.url()).hash).toBe("");
});

test("a script sets the request and hears the result, apart from any other laboratory", async ({ page }) => {
  await mount(
    page,
    `<variate-lab id="quiz" views=""></variate-lab><variate-lab id="other" views=""></variate-lab>`,
  );
  const heard = await page.evaluate(async () => {
    const lab = document.querySelector("variate-lab");
    if (!lab) throw new Error("The laboratory is missing.");
    lab.request = {
      contract: { kind: "vanilla", right: "call", strike: 40, maturity: 0.5 },
      market: { spot: 42, rate: 0.1 },
      model: { kind: "black-scholes", volatility: 0.2 },
    };
    const before = lab.result;
    const event = await new Promise<Event>((resolve) => lab.addEventListener("result", resolve));
    return { before, told: (event as CustomEvent).detail.result.price, read: lab.result?.price };
  });
  expect(heard.before).toBeUndefined();
  expect(heard.told).toBeCloseTo(4.7594, 4);
  expect(heard.read).toBe(heard.told);
  await page.locator("#other").scrollIntoViewIfNeeded();
  await expect(page.locator('#other [data-value="price"]')).toHaveText(/^4\.28/);
});

test("a request that is not JSON gets a message and a working page", async ({ page }) => {
  await mount(page, `<variate-lab request="{oops"></variate-lab>`);
  await expect(page.getByText("That request cannot be opened. It is not valid JSON.")).toBeVisible();
  await expectShown(page, "truth", 4.2842157, 1e-5);
});

test("attributes combine in any order, and a lone view has no tabs", async ({ page }) => {
  const request = JSON.stringify({ ...examples[0].request, method: { kind: "tree", steps: 5 } });
  await mount(
    page,
    `<variate-lab settings='{"explore":{"show":"gamma"}}' view="explore" request='${request}'
      example="american-put" title="Week 4"></variate-lab>`,
  );
  await expectShown(page, "price", 4.4885, 1e-3);
  await expect(page.getByText(examples[0].lesson)).toHaveCount(0);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Week 4");
  await expect(page.getByRole("img", { name: "Gamma against spot" })).toBeVisible();
  await page.locator("variate-lab").evaluate((lab) => lab.setAttribute("views", "explore"));
  await expect(page.getByRole("tab")).toHaveCount(0);
});

test("a refused input fires an event", async ({ page }) => {
  await open(page);
  const heard = await page.evaluateHandle(() => {
    const details: unknown[] = [];
    addEventListener("input-error", (event) => details.push((event as CustomEvent).detail));
    return details;
  });
  await field(page, "Spot").fill("-1");
  await expect
    .poll(() => heard.jsonValue())
    .toEqual([{ field: "market.spot", message: expect.stringContaining("not -1") }]);
});

test("work starts when scrolled near, and workers end with the last laboratory", async ({ page }) => {
  await mount(page, `<div style="height: 5000px"></div><variate-lab example="five-steps"></variate-lab>`);
  await expect(button(page, "Share")).toBeAttached();
  await expect(shown(page, "price")).toHaveCount(0);
  await page.locator("variate-lab").scrollIntoViewIfNeeded();
  await expectShown(page, "price", 4.245, 1e-3);

  const lab = await page.locator("variate-lab").elementHandle();
  await lab?.evaluate((element) => element.remove());
  await expect.poll(() => page.workers().length).toBe(0);
  await lab?.evaluate((element) => document.body.prepend(element));
  await field(page, "Steps").fill("500");
  await expectShown(page, "plain", 4.283, 1e-3);
});
