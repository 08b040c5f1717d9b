// One chart, its inputs and the price, in a course page.

import { pathToFileURL } from "node:url";
import { type FrameLocator, type Page, test as unwatched } from "@playwright/test";
import type { Request } from "../../wasm/library/index.js";
import { calculatorCharts } from "../../web/core/state/charts.js";
import { findExample } from "../../web/core/state/job.js";
import { save } from "./figures.js";
import { coursePage, startHost } from "./host/server.js";
import {
  button,
  expect,
  expectAccessible,
  expectShown,
  field,
  holdWorkers,
  linkTo,
  open,
  settled,
  shown,
  test,
} from "./support.js";

const link = (scope: Page | FrameLocator) => scope.getByRole("link", { name: "Open in Variate Lab" });
const heightOf = (scope: Page | FrameLocator) =>
  scope.locator(".page").evaluate((page) => page.getBoundingClientRect().height);

async function openFigure(page: Page, options: string, width = 700): Promise<void> {
  await page.setViewportSize({ width, height: 800 });
  await page.goto(`/embed.html#v=1&layout=figure&${options}`);
  await settled(page);
}

const put = (exercise: "european" | "american"): Request => ({
  contract: { kind: "vanilla", right: "put", strike: 50, maturity: 1, exercise },
  market: { spot: 50, rate: 0.1 },
  model: { kind: "black-scholes", volatility: 0.4 },
});
const simulated = (request: Request, more = {}) =>
  linkTo({ ...request, method: { kind: "monte-carlo", paths: 4000, steps: 8, ...more } });
const heston = findExample("heston-fft")?.request.model as Request["model"];

/** A job for each of the calculator's charts. The unit tests have the rest of the papers'. */
const jobs = {
  "example=american-put": "convergence error profile boundary race",
  "example=fitted-coefficient": "fit",
  "example=five-steps": "tree",
  "example=explicit-blow-up": "grid-table grid grid-profile",
  [simulated({ ...put("european"), model: heston }, { multilevel: true })]: "level-variance level-cost",
  [simulated(put("european"), { control: "delta-hedge", paths: 20_000 })]:
    "paths payoffs repeats intervals controlled-intervals hedge hedge-profit sampling",
  [simulated(put("american"))]: "regression waiting",
  "example=kou-residual": "integrand terms",
  "example=asian-convolution": "density residual",
  "view=papers": "chiu-dai-lin-4-kou-spacing",
};

test("every chart is a figure that fits a column and a phone, and its height never changes", async ({
  page,
}) => {
  const listed = calculatorCharts.filter(({ view }) => view !== "papers").map(({ name }) => name);
  expect(Object.values(jobs).join(" ").split(" ")).toEqual(expect.arrayContaining(listed));
  await openFigure(page, "");
  for (const [job, charts] of Object.entries(jobs)) {
    for (const chart of charts.split(" ")) {
      await page.goto(
        `/embed.html#v=1&${job}&chart=${chart}&inputs=market.spot&caption=Move+the+spot,+and+see+what+follows.`,
      );
      const before = await heightOf(page);
      const picture = page.locator("[staged]");
      await expect
        .poll(() =>
          picture.evaluateAll((all) => all.map((each) => Reflect.get(each, "chart")?.name ?? "grid-table")),
        )
        .toEqual([chart]);
      await expect(picture.locator(".plot > svg, .values")).toBeVisible();
      const heights = await page.locator("variate-lab").evaluate((lab) =>
        ["360px", ""].map((width) => {
          lab.style.width = width;
          return lab.shadowRoot?.querySelector(".page")?.getBoundingClientRect().height;
        }),
      );
      expect(heights[0], chart).toBeLessThanOrEqual(760);
      expect(heights[1], chart).toBe(before);
      expect(before, chart).toBeLessThanOrEqual(560);
    }
  }
});

test("a slider moves the curve and not the axes, a pin keeps the old one, and Reset undoes both", async ({
  page,
}) => {
  await openFigure(page, "chart=profile&inputs=market.spot,contract.strike,contract.right");
  const ticks = () => page.locator('[staged] [data-mark$="tick label"]').allTextContents();
  const [before, height] = [await ticks(), await heightOf(page)];
  await expect(shown(page, "locked")).toHaveText(/^Maturity 5m, American · rate 10% · volatility 40%/);
  await button(page, "Pin").click();
  await page.getByRole("slider", { name: "Spot" }).press("Home");
  await expectShown(page, "plain", 25, 1e-3);
  await settled(page);
  expect(await ticks()).toEqual(before);
  await button(page, "Unpin").click();
  await page.getByRole("slider", { name: "Strike" }).fill("20");
  await expectShown(page, "plain", 10, 1e-3);
  await settled(page);
  expect(await ticks()).toEqual(before);

  await button(page, "Pin").click();
  await page.getByRole("radio", { name: "Call" }).check();
  await expect(page.locator("[staged]").getByText("Pinned: Put").first()).toBeVisible();
  await field(page, "Spot").fill("abc");
  await expect(field(page, "Spot")).toHaveAttribute("aria-invalid", "true");
  expect(await heightOf(page)).toBe(height);
  await button(page, "Reset").click();
  await expectShown(page, "price", 4.2828, 1e-4);
  await expect(button(page, "Pin")).toBeVisible();
  await expectAccessible(page);
});

test("on a phone a node can be picked, and a warning takes its room from the chart", async ({ page }) => {
  await openFigure(page, "example=five-steps", 360);
  await page.getByRole("img", { name: /^Step 2, price 39.69/ }).click();
  await expect(page.getByRole("status", { name: "The node's arithmetic" })).toContainText("10.36");
  await expectAccessible(page);

  await openFigure(page, "example=explicit-blow-up&inputs=method.steps&theme=dark", 360);
  await expect(shown(page, "warning")).toBeVisible();
  const height = await heightOf(page);
  await expectAccessible(page);
  await field(page, "Time steps").fill("400");
  await expect(shown(page, "warning")).toHaveCount(0);
  await expect(page.getByText("Value across the grid")).toBeVisible();
  expect(await heightOf(page)).toBe(height);
});

test("slow work can be stopped and run again", async ({ page }) => {
  await openFigure(page, "inputs=method.steps");
  const held = await holdWorkers(page);
  await field(page, "Steps").fill("700");
  await button(page, "Stop").click();
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
  await held.evaluate(({ release }) => release());
  await button(page, "Run again").click();
  await expectShown(page, "plain", 4.2842, 2e-3);
  await settled(page);
  await expect(page.locator(".caveat")).toHaveCount(0);
});

test("a wrong chart gets a notice, and what is withheld is not on the page", async ({ page }) => {
  await openFigure(page, "chart=trea");
  await expect(
    page.getByText(/no chart named “trea”. The charts are convergence, error, .*tree/),
  ).toBeVisible();
  await openFigure(page, "chart=paths");
  await expect(page.getByText("This job has no chart named “paths”. Here it has tree.")).toBeVisible();
  await page.locator("variate-lab").evaluate((lab) => lab.toggleAttribute("withheld"));
  await expect(page.locator('variate-figure, [data-value="price"], a')).toHaveCount(0);
  await expect(field(page, "Volatility")).toBeVisible();
});

test("the dialog's figure works as a tag, an iframe and a handout, and each leads to the laboratory", async ({
  page,
}, details) => {
  const caption = `<b>Bold</b> & "plain"`;
  await open(page, "example=five-steps");
  await button(page, "Embed").click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByLabel("Chart")).toHaveValue("tree");
  await dialog.getByLabel("Chart").selectOption({ label: "Exercise boundary" });
  await dialog.getByLabel("Caption").fill(caption);
  await expect(dialog.locator(".preview").getByText(caption)).toBeVisible();
  const textOf = (name: string) => dialog.getByRole("textbox", { name }).inputValue();
  const [frame, tag] = [await textOf("Iframe"), await textOf("Script and tag")];
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  await download.saveAs(details.outputPath("handout.html"));
  const host = await startHost({ "/tag.html": coursePage(tag), "/frame.html": coursePage(frame) });

  const change = async (scope: Page | FrameLocator) => {
    await expect(scope.getByText(caption)).toBeVisible();
    await field(scope, "Volatility").fill("33");
  };
  const expectLaboratory = async (scope: Page) => {
    await expect(field(scope, "Volatility")).toHaveValue("33");
    await expect(field(scope, "Strike")).toBeEditable();
    await expect(scope.getByRole("tab", { selected: true })).toHaveText("Explore");
  };
  for (const [name, scope] of [
    ["tag", page],
    ["frame", page.frameLocator("iframe")],
  ] as const) {
    await page.goto(`${host.url}/${name}.html`);
    await change(scope);
    const [tab] = await Promise.all([page.context().waitForEvent("page"), link(scope).click()]);
    await expectLaboratory(tab);
    await tab.close();
  }
  await page.locator("iframe").evaluate((frame) => frame.setAttribute("width", "320"));
  await expect
    .poll(async () => Math.ceil(await heightOf(page.frameLocator("iframe"))))
    .toBe(Number(/height="(\d+)"/.exec(frame)?.[1]));

  await page.goto(pathToFileURL(details.outputPath("handout.html")).href);
  await change(page);
  await link(page).click();
  await expectLaboratory(page);
  await field(page, "Strike").fill("60");
  await button(page, "Back to the figure").click();
  await expect(link(page)).toBeFocused();
  await expect(shown(page, "locked")).toContainText("strike 50");

  await settled(page);
  const picture = (await save(page, "Exercise boundary", "SVG")).toString();
  for (const words of ["strike 50", "volatility 33%", "&lt;b&gt;Bold"]) expect(picture).toContain(words);
});

// The browser logs the tab that it refuses.
unwatched(
  "where a sandbox forbids a new tab, the laboratory opens in the frame",
  async ({ page, baseURL }) => {
    const frame = `<iframe src="${baseURL}/embed.html#chart=tree&example=five-steps" width="700" height="560" sandbox="allow-scripts"></iframe>`;
    await page.goto((await startHost({ "/index.html": coursePage(frame) })).url);
    await link(page.frameLocator("iframe")).click();
    await expect(field(page.frameLocator("iframe"), "Strike")).toBeEditable();
  },
);

test("a lesson embeds whole, and its figures lead to the calculator", async ({ page }) => {
  await page.goto("/#v=1&lesson=zigzag");
  await button(page, "Embed").click();
  await expect(page.getByRole("textbox", { name: "Address" })).toHaveValue(/lesson=zigzag$/);
  await expect(page.getByRole("radio", { name: "A figure" })).toHaveCount(0);
  await button(page, "Close").click();
  await page.getByRole("group", { name: "Prediction" }).getByRole("button").first().click();
  await link(page).first().click();
  await expect(page.getByRole("button", { name: "Calculator" })).toHaveAttribute("aria-current", "page");
  await expect(field(page, "Strike")).toBeEditable();
});

test("the site's own address may ask for a figure", async ({ page }) => {
  await open(page, "layout=figure&chart=error&inputs=market.spot");
  await field(page, "Spot").fill("47");
  await expect(page).toHaveURL(/47.*layout=figure/);
  await page.reload();
  await expect(field(page, "Spot")).toHaveValue("47");
  await expect(page.getByRole("tab")).toHaveCount(0);
  await open(page, "example=five-steps");
  await expect(field(page, "Strike")).toBeEditable();
});
