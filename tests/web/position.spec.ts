import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import {
  button,
  expect,
  expectAccessible,
  expectShown,
  field,
  holdWorkers,
  menu,
  open,
  requestOf,
  shown,
  test,
} from "./support.js";

const leg = (page: Page, place: number) => page.getByRole("group", { name: `Leg ${place}`, exact: true });

function choose(page: Page, name: string, text: string): Promise<void> {
  return page
    .locator('input[type="file"]')
    .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

async function saved(page: Page, name: string): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFile(await download.path(), "utf8");
}

test("a position opens whole, is edited, and survives reload, Back and its file", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await open(page, "workspace=position");
  await expect(shown(page, "expiry-break-even")).toHaveText("92.63, 107.37");
  await expect(page.getByText("taken as traded at today's value")).toBeInViewport({ ratio: 1 });

  await leg(page, 2).getByRole("textbox", { name: "Strike" }).fill("abc");
  await expect(page.getByText("No total until leg 2 is put right.")).toBeVisible();
  await expect(shown(page, "total-value")).toHaveCount(0);
  await button(page, "Add a leg").click();
  await expect(leg(page, 4).getByRole("textbox", { name: "Quantity" })).toBeFocused();
  await button(page, "Share").click();
  await expect(page.getByText("the link has its last good value")).toBeVisible();
  await button(page, "Close").click();
  await menu(page, "Presets").selectOption("straddle");
  await expectShown(page, "total-value", 11.3084, 1e-4);
  await leg(page, 2).getByRole("combobox", { name: "Type" }).selectOption("barrier");
  await expect(field(page, "Barrier level")).toHaveValue("70");
  await page.getByRole("tab", { name: "Ladder" }).click();
  await expect(page.getByText("in a straight line")).toBeVisible();
  await expectAccessible(page);
  const file = await saved(page, "Save the position");

  await page.reload();
  await expect(leg(page, 2)).toContainText("down and out");
  await page.goBack();
  await page.goBack();
  await expect(menu(page, "Presets")).toHaveValue("straddle");
  await choose(page, "position.json", file);
  await button(page, "More about leg 2").click();
  await button(page, "Open in the calculator").click();
  await expect
    .poll(async () => (await requestOf(page)).contract)
    .toMatchObject({ kind: "barrier", level: 70 });
});

test("a table asks for what it lacks, can be stopped, and is saved with its results", async ({ page }) => {
  const rows = Array.from(
    { length: 199 },
    (_, index) => `T${index},${"AB"[index % 2]},call,40,2027-06-22,42,20%`,
  );
  await open(page, "workspace=position");
  await choose(
    page,
    "book.csv",
    ["id,ticker,type,strike,expiry,spot,vol", ...rows, "=bad,Ö,put,abc,2027-06-22,42,20%"].join("\n"),
  );
  await field(page, "Valuation date").fill("22 Dec 2026");
  const held = await holdWorkers(page);
  await field(page, "Rate").fill("10");
  await button(page, "Stop").click();
  await held.evaluate((workers) => workers.release());
  await button(page, "Run again").click();
  await expect(shown(page, "summary")).toHaveText("Priced 199 of 200 rows. 1 could not be priced.");
  // Hull's call, with 182 days to run in place of half a year.
  await expectShown(page, "line-2", 4.753, 1e-3);
  await page.setViewportSize({ width: 360, height: 800 });
  await expect(shown(page, "line-2")).toBeInViewport({ ratio: 1 });
  const text = await saved(page, "Save with results");
  expect(text.charAt(0)).toBe("\ufeff");
  const lines = text.trim().split("\r\n");
  expect(lines[0]).toBe(
    "id,ticker,type,strike,expiry,spot,vol,price,error,delta,gamma,theta,vega,rho,message",
  );
  expect([lines.length, lines[200]]).toEqual([201, expect.stringMatching(/^'=bad.*abc/)]);

  await page.reload();
  await page.getByRole("checkbox", { name: "Only rows with a message" }).check();
  await expect(page.getByRole("rowheader")).toHaveText(["201"]);
  await expectAccessible(page);
  await page.getByRole("checkbox", { name: "Only rows with a message" }).uncheck();
  await button(page, "Next").click();
  await button(page, "Open line 52 in the calculator").click();
  await expectShown(page, "price", 4.753, 1e-3);
});

test("a position is a figure, with a slider for each input that is allowed", async ({ page }) => {
  await page.setViewportSize({ width: 700, height: 800 });
  await page.goto("/embed.html#v=1&position=bull-spread&chart=profit&inputs=legs[1].contract.strike");
  await expect(shown(page, "break-even")).toHaveText("100.59");
  await expect(page.getByRole("slider")).toHaveCount(1);
  expect((await page.locator(".as-figure").boundingBox())?.height).toBeLessThanOrEqual(560);
  await page.getByRole("slider", { name: "Leg 2 strike" }).press("ArrowRight");
  await expect(shown(page, "break-even")).toHaveText("100.86");
  await button(page, "Reset").click();
  await expect(shown(page, "break-even")).toHaveText("100.59");
});
