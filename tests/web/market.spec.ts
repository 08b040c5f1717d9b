import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { sampleChain } from "../../web/core/chain/sample.js";
import {
  button,
  expect,
  expectAccessible,
  expectShown,
  field,
  holdWorkers,
  menu,
  shown,
  test,
} from "./support.js";

/** The sample as a download that says nothing of its date or spot. */
const bare = sampleChain.text.split("\n").slice(2).join("\n");
const sample = (more: object) =>
  `/#v=1&chain=${encodeURIComponent(JSON.stringify({ sample: true, ...more }))}`;

function bring(page: Page, how: "drop" | "paste", text: string): Promise<boolean> {
  return page.evaluate(
    ([how, text]) => {
      const data = new DataTransfer();
      const usual = { bubbles: true, cancelable: true };
      if (how === "drop") data.items.add(new File([text], "quotes.csv"));
      else data.setData("text/plain", text);
      const event =
        how === "drop"
          ? new DragEvent("drop", { ...usual, dataTransfer: data })
          : new ClipboardEvent("paste", { ...usual, clipboardData: data });
      return document.body.dispatchEvent(event);
    },
    [how, text] as const,
  );
}

async function save(page: Page, name: string): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFile(await file.path(), "utf8");
}

test("a dropped chain is asked about, fitted and priced, and outlasts Back, reload, a file and a link", async ({
  page,
}) => {
  await page.goto("/#v=1&workspace=market");
  await expect(button(page, "Choose a file")).toBeVisible();
  expect(await bring(page, "drop", bare), "the browser's own drop is prevented").toBe(false);
  await button(page, "Type the quote date").click();
  await page.keyboard.insertText("15 Jan 2027");
  await field(page, "Spot").fill("1000");
  await button(page, "Bates").click();
  await expectShown(page, "miss-bates", 0, 0.1);
  const whole = String(await shown(page, "extent").textContent());
  const rho = await field(page, "Correlation ρ").inputValue();
  const [bid = 0, ask = 0] = String(await shown(page, "quote").textContent())
    .split(" to ")
    .map(Number);

  await button(page, "Price with Bates").click();
  await expectShown(page, "price", (bid + ask) / 2, (ask - bid) / 2);
  await page.goBack();
  await button(page, "Use in a position").click();
  await expect(page.locator("variate-position").getByRole("textbox", { name: "Correlation ρ" })).toHaveValue(
    /^-0\.6/,
  );
  await page.goBack();
  await page.reload();
  await expect(shown(page, "extent")).toHaveText(whole);
  await expect(field(page, "Correlation ρ")).toHaveValue(rho);
  const link = page.url();
  await button(page, "Share").click();
  await expect(page.getByText(/The link holds only \d+ of/)).toBeVisible();
  await button(page, "Close").click();
  await bring(page, "drop", sampleChain.text);
  await button(page, "Undo").click();
  await expect(field(page, "Spot")).toHaveValue("1000");
  await expect(field(page, "Correlation ρ")).toHaveValue(rho);

  expect(await save(page, "Volatilities as CSV")).toMatch(
    /2027-02-19,1000,call,21\.85,22\.4,100\d\.\d+,0\.1\d+/,
  );
  const saved = await save(page, "Save");
  await button(page, "Another chain").click();
  await page
    .locator("variate-market input[type=file]")
    .setInputFiles({ name: "fit.json", mimeType: "application/json", buffer: Buffer.from(saved) });
  await expect(shown(page, "extent")).toHaveText(whole);

  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.getByText(/This link holds only a few.* 0\.\d\d for Bates/)).toBeVisible();
  await expect(field(page, "Correlation ρ")).toHaveValue(rho);
});

test("a fit to earlier inputs is labelled and cannot be taken away, and a new one can be stopped", async ({
  page,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 800 });
  await page.goto("/#v=1&workspace=market");
  await expect(button(page, "Choose a file")).toBeVisible();
  await expectAccessible(page);
  await bring(page, "paste", sampleChain.text);
  await button(page, "Heston").click();
  await expectShown(page, "miss-heston", 0.4, 0.1);
  await page.getByText("Columns:").click();
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  expect(await page.locator(".comparison").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);

  await field(page, "Spot").fill("many");
  await expect(shown(page, "caveat")).toBeVisible();
  await expect(button(page, "Price with Heston")).toBeDisabled();
  await field(page, "Spot").fill("");
  await expect(button(page, "Price with Heston")).toBeEnabled();

  const workers = await holdWorkers(page);
  await field(page, "Correlation ρ").fill("0");
  await button(page, "Stop").click();
  await expect(shown(page, "caveat")).toBeVisible();
  await expect(shown(page, "miss-heston")).toBeHidden();
  await expect(field(page, "Reversion κ")).toHaveValue("");
  await workers.evaluate(({ release }) => release());
  await button(page, "Run again").click();
  await expect(shown(page, "miss-heston")).toHaveText(/^[1-9]/);
});

test("a figure has one chart and the allowed inputs, and takes no other quotes", async ({ page }) => {
  await page.setViewportSize({ width: 700, height: 600 });
  await page.goto(
    `${sample({ models: ["heston"] }).replace("/", "/embed.html")}&chart=misses&inputs=model.rho`,
  );
  await expect(shown(page, "misses")).toHaveText(/Heston 0\.\d\d/);
  await expect(page.getByRole("img")).toHaveAccessibleName(/^Misses/);
  await expect(menu(page, "Model")).toBeHidden();
  expect(await bring(page, "drop", bare)).toBe(false);
  await page.getByRole("slider").press("End");
  await expect(shown(page, "misses")).toHaveText(/Heston [1-9]/);
  await expect(shown(page, "locked")).toContainText("Made-up sample");
  expect((await page.locator(".page").boundingBox())?.height).toBeLessThanOrEqual(560);
  await button(page, "Reset").click();
  await expect(shown(page, "misses")).toHaveText(/Heston 0\.\d\d/);
});
