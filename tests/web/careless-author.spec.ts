// What an author meets who tries things in any order, and types options by hand.

import { pathToFileURL } from "node:url";
import type { Locator } from "@playwright/test";
import { coursePage, startHost } from "./host/server.js";
import { button, expect, expectShown, field, menu, open, test } from "./support.js";

const tick = (scope: Locator, name: string) => scope.getByRole("checkbox", { name, exact: true });

test("the dialog loses nothing to a tick, to Everything or to Close, and its handout stays locked", async ({
  page,
}, details) => {
  await open(page);
  await button(page, "Embed").click();
  const [choices, preview] = [page.locator(".choices"), page.locator(".preview")];
  await choices.getByRole("radio", { name: "The whole workspace" }).check();
  const address = choices.getByRole("textbox", { name: "Address" });
  await tick(choices, "Everything").uncheck();
  await tick(choices, "Choice of method").check();
  await button(preview, "Grid").click();
  await expect(address).toHaveValue(/finite-difference/);
  await tick(choices, "Spot").check();
  await button(preview, "Tree").click();
  await expect(field(preview, "Steps")).toHaveValue("51");
  await expect(address).not.toHaveValue(/request/);

  await tick(choices, "Paths (Monte Carlo)").check();
  await tick(choices, "Everything").check();
  await tick(choices, "Everything").uncheck();
  await field(preview, "Spot").fill("47");
  await preview.getByRole("tab", { name: "Inside" }).click();
  await choices.getByLabel("Where the site is hosted").fill("my site");
  await expect(choices.getByText("The snippets need the site’s web address")).toBeVisible();
  await choices.getByLabel("Where the site is hosted").fill("example.edu/lab");
  const whole =
    /^https:\/\/example.edu\/lab\/embed.html#.*view=inside.*47.*market.spot.*method.kind.*method.paths/;
  await expect(address).toHaveValue(whole);
  await button(page, "Close").click();
  await button(page, "Embed").click();
  await expect(field(preview, "Spot")).toHaveValue("47");
  await expect(address).toHaveValue(whole);

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  await download.saveAs(details.outputPath("handout.html"));
  await page.goto(pathToFileURL(details.outputPath("handout.html")).href);
  await button(page, "Grid").click();
  await expect(button(page, "Embed")).toHaveCount(0);
  await expect(page).toHaveURL(/finite-difference/);
  await page.reload();
  await button(page, "Tree").click();
  await expect(field(page, "Steps")).toHaveValue("51");
});

test("a figure opened as a page keeps the student's changes, its locks and its author's job", async ({
  page,
}) => {
  await page.goto("/embed.html?example=five-steps&inputs=market.spot&views=");
  await field(page, "Spot").fill("47");
  await expect(page).toHaveURL(/#.*47/);
  await page.reload();
  await expect(field(page, "Spot")).toHaveValue("47");
  await expect(field(page, "Strike")).not.toBeEditable();
  await button(page, "Share").click();
  await expect(field(page, "Link")).toHaveValue(/embed.html.*#.*47.*inputs=market.spot/);
  await button(page, "Close").click();
  await button(page, "Reset").click();
  await expectShown(page, "price", 4.245, 1e-3);
  await expect(page).not.toHaveURL(/#.*47/);
  await page.goBack();
  await expect(field(page, "Spot")).toHaveValue("47");
});

test("a refusal's notice is brought into view, and a locked menu does not look live", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 600 });
  await page.goto("/embed.html#v=1&view=papers&inputs=market.spot");
  for (const _ of [1, 2]) {
    await page.locator("#view").getByRole("button", { name: /^Open/ }).first().click();
    await expect(page.getByText("That would change inputs that are fixed here.")).toBeInViewport({
      ratio: 1,
    });
  }
  await expect(menu(page, "Contract")).toHaveCSS("appearance", "none");
  await expect(button(page, "Tree")).toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
});

test("Copy works in a sandboxed frame", async ({ page, baseURL, context }) => {
  await context.grantPermissions(["clipboard-read"]);
  const frame = `<iframe src="${baseURL}/embed.html#v=1&views=" width="900" height="700" sandbox="allow-scripts"></iframe>`;
  await page.goto((await startHost({ "/index.html": coursePage(frame) })).url);
  const figure = page.frameLocator("iframe");
  await button(figure, "Share").click();
  await button(figure, "Copy JSON").click();
  await expect(figure.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('"strike": 50');
});

test("capitals are forgiven and other slips get notices, in an address and in a tag", async ({ page }) => {
  const expectSlips = async () => {
    await expect(page.getByRole("tab")).toHaveText(["Convergence", "Inside"]);
    await expect(page.locator(".theme")).toHaveAttribute("data-theme", "dark");
    await expect(page.getByText("no option named “input”. Did you mean inputs?")).toBeVisible();
    await expect(page.getByText("“library” is not a choice of units")).toBeVisible();
  };
  await page.goto("/embed.html#views=Convergence,Inside&theme=Dark&input=market.spot&units=library");
  await expectSlips();
  await page.locator("main").evaluate((main) => {
    main.innerHTML = `<variate-lab views="Convergence, Inside" theme="Dark" input="market.spot" units="library" settings="{bad"></variate-lab>`;
  });
  await expectSlips();
  await expect(page.getByText("“settings” cannot be read")).toBeVisible();
});

test("a script reads a copy of the request", async ({ page }) => {
  await open(page);
  const read = await page.evaluate(() => {
    const lab = document.querySelector("variate-lab");
    for (const request of [lab?.request, lab?.state.request])
      Object.assign(request?.market ?? {}, { spot: 55 });
    return { market: lab?.request.market, hasResult: lab?.result !== undefined };
  });
  expect(read).toMatchObject({ market: { spot: 50 }, hasResult: true });
});
