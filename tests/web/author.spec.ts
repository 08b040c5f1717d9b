// An embedded figure is its author's.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Locator, Page } from "@playwright/test";
import { examples } from "../../web/core/content/examples.js";
import { coursePage, startHost } from "./host/server.js";
import {
  button,
  expect,
  expectShown,
  field,
  linkTo,
  menu,
  open,
  requestOf,
  settled,
  shown,
  test,
} from "./support.js";

const tick = (scope: Locator, name: string) => scope.getByRole("checkbox", { name, exact: true });

async function expectFigure(page: Page): Promise<void> {
  await expect(field(page, "Strike")).toHaveValue("57");
  await expect(page.locator(".masthead h1")).toHaveText("Week 3 & 4");
  await expect(page.locator(".theme")).toHaveAttribute("data-theme", "dark");
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Inside");
  await expect(shown(page, "theta")).toContainText("per year");
  await expect(field(page, "Strike")).not.toBeEditable();
  await expect(button(page, "Reset")).toHaveCount(0);

  await field(page, "Yield").fill("3");
  await button(page, "Grid").click();
  await button(page, "Reset").click();
  expect(await requestOf(page)).toEqual({
    ...examples[0].request,
    contract: { ...examples[0].request.contract, strike: 57 },
  });
}

test("each snippet, the address and the handout carry what the preview shows, and Reset returns to it", async ({
  page,
}, details) => {
  await open(page);
  await field(page, "Strike").fill("55");
  await button(page, "Embed").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("radio", { name: "The whole workspace" }).check();
  const [choices, preview] = [dialog.locator(".choices"), dialog.locator(".preview")];
  await field(preview, "Strike").fill("57");
  await preview.getByRole("tab", { name: "Inside" }).click();
  await button(preview, "Change units").click();
  await choices.getByLabel("Title").fill("Week 3 & 4");
  await choices.getByLabel("Theme").selectOption("dark");
  await expect(choices.getByRole("textbox", { name: "Address" })).toHaveValue(/units=engine.*57/);
  await tick(choices, "Everything").uncheck();
  await tick(choices, "Yield").check();
  await tick(choices, "Choice of method").check();

  const textOf = (name: string) => choices.getByRole("textbox", { name }).inputValue();
  const [address, frame, tag] = [
    await textOf("Address"),
    await textOf("Iframe"),
    await textOf("Script and tag"),
  ];
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  await download.saveAs(details.outputPath("handout.html"));
  const host = await startHost({ "/index.html": coursePage(tag) });

  // People copy the address out of the iframe's text, escapes and all.
  const copied = /src="(.*?)"/.exec(frame)?.[1] ?? "";
  expect(copied).toBe(address.replaceAll("&", "&amp;"));
  for (const place of [copied, host.url, pathToFileURL(details.outputPath("handout.html")).href]) {
    await page.goto(place);
    await page.locator("variate-lab").scrollIntoViewIfNeeded();
    await expectFigure(page);
  }
  await field(page, "Yield").fill("4");
  await expect(page).toHaveURL(/yield/);
  await page.reload();
  await button(page, "Reset").click();
  await expectFigure(page);
});

test("a basket is locked cell by cell, from an address with no version", async ({ page }) => {
  await page.goto("/embed.html#example=basket&views=&inputs=market.assets,model.volatilities[1]");
  for (const name of ["Spot 1", "Yield 3", "Volatility 2"]) await expect(field(page, name)).toBeEditable();
  for (const name of ["Volatility 1", "Weight 2", "Asset 1 with 2"])
    await expect(field(page, name)).not.toBeEditable();
  await expect(button(page, "Add asset")).toBeHidden();
  await expect(page.getByRole("alert").first()).toBeEmpty();
});

test("an allowed input that would change a locked one says so, and does not", async ({ page }) => {
  await page.goto("/embed.html#v=1&example=american-put&views=&inputs=contract.kind");
  await menu(page, "Contract").selectOption("basket");
  await expect(page.getByText("That would change inputs that are fixed here.")).toBeVisible();
  await expect(menu(page, "Contract")).toHaveValue("vanilla");
  expect(await requestOf(page)).toEqual(examples[0].request);
});

test("mistyped views and inputs get notices, and the rest works", async ({ page }) => {
  await page.goto("/embed.html#v=1&views=convergance,inside&inputs=market.spot,volatility");
  await expect(page.getByText("There is no view named “convergance”.")).toBeVisible();
  await expect(page.getByText("no input named “volatility”")).toBeVisible();
  await field(page, "Spot").fill("20");
  await expectShown(page, "price", 30, 0.01);
  for (const _ of [1, 2]) await button(page, "Dismiss").first().click();
  await expect(page.getByRole("alert").first()).toBeEmpty();
});

test("a link that an instructor sends is its own job to return to", async ({ page }) => {
  const request = { ...examples[0].request, market: { spot: 44, rate: 0.1 } };
  await open(page, `example=american-put&${linkTo(request)}`);
  await field(page, "Spot").fill("60");
  await button(page, "Reset").click();
  await expect(field(page, "Spot")).toHaveValue("44");
  await menu(page, "Examples").selectOption("american-put");
  await expect(field(page, "Spot")).toHaveValue("50");
});

test("every released link opens whole, with its own request and no complaint", async ({ page }) => {
  await page.goto("/");
  await settled(page);
  await page.locator("variate-lab").evaluate((lab) => lab.setAttribute("views", ""));
  for (const line of readFileSync("tests/data/links-v1.jsonl", "utf8").trim().split("\n")) {
    const { link, request } = JSON.parse(line);
    await page.goto(`/${link}`);
    await expect
      .poll(() => page.evaluate(() => document.querySelector("variate-lab")?.result?.price))
      .toBeGreaterThan(0);
    expect(await page.evaluate(() => document.querySelector("variate-lab")?.state.request)).toEqual(request);
    await expect(shown(page, "price")).toBeVisible();
    await expect(page.locator('[aria-invalid="true"], .caveat, .notice.with-button')).toHaveCount(0);
  }
});
