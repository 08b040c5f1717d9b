import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { settled } from "./support.js";

export function figure(page: Page, title: string): Locator {
  return page.locator("variate-figure").filter({ hasText: title });
}

export async function save(page: Page, title: string, format: string): Promise<Buffer> {
  const saved = page.waitForEvent("download");
  await figure(page, title)
    .getByRole("button", { name: `Save as ${format}` })
    .click();
  return readFile(await (await saved).path());
}

/** The cells of a chart's CSV file, headings first. Only a quoted cell has a comma, and a space follows it. */
export async function cellsOf(page: Page, title: string): Promise<string[][]> {
  await settled(page);
  const lines = (await save(page, title, "CSV")).toString().trim().split("\r\n");
  return lines.map((line) => line.split(/,(?! )/).map((cell) => cell.replaceAll('"', "")));
}

/** A chart's numbers, by row. An empty cell is NaN. */
export async function rowsOf(page: Page, title: string): Promise<number[][]> {
  return (await cellsOf(page, title)).slice(1).map((row) => row.map((cell) => Number.parseFloat(cell)));
}

/** A chart's numbers, by heading. */
export async function columnsOf(page: Page, title: string): Promise<Record<string, number[]>> {
  const [names = [], ...rows] = await cellsOf(page, title);
  return Object.fromEntries(
    names.map((name, column) => [name, rows.map((row) => Number.parseFloat(row[column] ?? ""))]),
  );
}

/** Whether any two of the elements cover one another. */
export function anyOverlap(elements: Locator): Promise<boolean> {
  return elements.evaluateAll((all) => {
    const boxes = all.map((element) => element.getBoundingClientRect());
    // A line of text has a little empty room above and below.
    const slack = 2;
    return boxes.some((a, index) =>
      boxes
        .slice(index + 1)
        .some(
          (b) => a.left < b.right && b.left < a.right && a.top + slack < b.bottom && b.top + slack < a.bottom,
        ),
    );
  });
}
