import type { Page } from "@playwright/test";
import { load } from "variate-lab";
import type { Request } from "../../wasm/library/index.js";
import { american, blackScholes, hestonCall, hullPut } from "../../web/core/content/requests.js";
import { figure, rowsOf } from "./figures.js";
import { expect, linkTo, open, test } from "./support.js";

const title = "Exercise boundary";
/** One price is enough of the other chart. */
const explore = `view=explore&settings=${encodeURIComponent('{"explore":{"from":50,"to":50}}')}`;

/** Rows of time, lowest price and highest price, which is NaN where there is no limit. */
async function regionOf(page: Page, request: Request): Promise<number[][]> {
  await open(page, `${linkTo(request)}&${explore}`);
  return rowsOf(page, title);
}

/** Whether the chart is shaded at these shares of its height from the bottom, half way through its time. */
function shadedAt(page: Page, shares: number[]): Promise<boolean[]> {
  return figure(page, title)
    .getByRole("img")
    .evaluate((chart, heights) => {
      const areas = [...chart.querySelectorAll<SVGPathElement>('[data-mark="area"] path')];
      const boxes = areas.map((area) => area.getBBox());
      const top = Math.min(...boxes.map(({ y }) => y), 26);
      const bottom = Math.max(...boxes.map(({ y, height }) => y + height), chart.clientHeight - 40);
      return heights.map((share) =>
        areas.some((area) =>
          area.isPointInFill(new DOMPoint(chart.clientWidth / 2, bottom + share * (top - bottom))),
        ),
      );
    }, shares);
}

test("a put's boundary is where its premium ends, whatever the spot, and reaches the strike", async ({
  page,
}) => {
  const put = { ...hullPut, model: blackScholes(0.2) };
  const at = (spot: number) => ({ ...put, market: { ...put.market, spot } });
  const region = await regionOf(page, put);
  expect(await shadedAt(page, [0.02, 0.98])).toEqual([true, false]);
  const today = region[0]?.[2] ?? 0;
  const engine = await load();
  const premium = (spot: number) => engine.price(at(spot)).price - (50 - spot);
  expect(premium(today - 0.05)).toBeLessThan(1e-5);
  expect(premium(today + 0.05)).toBeGreaterThan(1e-4);
  expect(region.at(-1)?.map((value) => value.toFixed(4))).toEqual(["0.4167", "0.0000", "50.0000"]);
  expect(await regionOf(page, at(25))).toEqual(region);
});

test("a call's far boundary is on the chart, and ends at the strike times rate over yield", async ({
  page,
}) => {
  const region = await regionOf(page, american("call", 50, 1, { spot: 50, rate: 0.1, yield: 0.01 }, 0.2));
  expect(region.at(-1)?.[1]).toBeCloseTo(500, 1);
  expect(await shadedAt(page, [0.02, 0.98])).toEqual([false, true]);
});

test("a call on a stock with a dividend is exercised on one date only", async ({ page }) => {
  const dividends = [{ time: 0.5, amount: 3 }];
  const region = await regionOf(page, american("call", 50, 1, { spot: 50, rate: 0.05, dividends }, 0.2));
  expect(region.map(([time]) => time)).toEqual([0.5]);
  await expect(figure(page, title)).toContainText("On that date only");
  await expect(figure(page, title).locator('[data-mark="dot"] circle').first()).toBeVisible();
});

test("a straddle is shaded outside its two boundaries", async ({ page }) => {
  await open(page, `example=own-payoff&${explore}`);
  expect(await shadedAt(page, [0.02, 0.45, 0.98])).toEqual([true, false, true]);
  await expect(figure(page, title)).not.toContainText("On that date only");
});

test("where there is no boundary, or it cannot be found, the page says so", async ({ page }) => {
  await open(page, `${linkTo(american("call", 50, 1, { spot: 50, rate: 0.05 }, 0.2))}&${explore}`);
  await expect(page.getByText("There is no exercise boundary")).toBeVisible();
  const method = { kind: "monte-carlo", paths: 1000, steps: 4 } as const;
  const threeAssets: Request = {
    contract: { kind: "basket", right: "put", strike: 50, maturity: 1, combine: "min", exercise: "american" },
    market: { rate: 0.05, assets: [{ spot: 50 }, { spot: 50 }, { spot: 50 }] },
    model: {
      kind: "correlated",
      volatilities: [0.2, 0.2, 0.2],
      correlation: [0, 1, 2].map((row) => [0, 1, 2].map((column) => (row === column ? 1 : 0))),
    },
    method,
  };
  await open(page, `${linkTo(threeAssets)}&${explore}`);
  await expect(page.getByText(/The exercise boundary is not drawn\. \w+/)).toBeVisible();
  await expect(figure(page, title)).toHaveCount(0);
});

test("under Heston, a put's boundary is drawn for four variances, and falls as the variance rises", async ({
  page,
}) => {
  const method = { kind: "finite-difference", steps: 30, points: 80 } as const;
  const request = { ...hullPut, model: hestonCall.model, method };
  const today = (await regionOf(page, request)).filter(([time]) => time === 0);
  const byVariance = today.toSorted((a, b) => (a[3] ?? 0) - (b[3] ?? 0)).map(([, , upper]) => upper ?? 0);
  expect(byVariance).toHaveLength(4);
  expect(byVariance).toEqual(byVariance.toSorted((a, b) => b - a));
  await expect(figure(page, title)).toContainText("(today)");

  await page.getByRole("tab", { name: "Inside" }).click();
  const surface = figure(page, "Today's value by price and variance");
  await expect(surface.locator('[data-tint="exercised"]').first()).toBeAttached();
});
