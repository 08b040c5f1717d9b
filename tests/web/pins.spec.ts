import { readFileSync } from "node:fs";
import { button, expect, expectAccessible, field, menu, open, settled, test } from "./support.js";

test("a pinned curve stays on the charts, through a reload and into a CSV file", async ({ page }) => {
  await open(page);
  await menu(page, "Control").selectOption("none");
  await settled(page);
  await button(page, "Pin").click();
  await menu(page, "Lattice").selectOption("leisen-reimer");
  await expect(page).toHaveURL(/leisen-reimer/);
  await page.reload();
  await settled(page);
  await expect(page.getByRole("list", { name: "Legend" }).first()).toContainText(
    "Pinned: Cox-Ross-Rubinstein",
  );
  await expect(page.locator(".findings")).toContainText(
    /Cox-Ross-Rubinstein: beside it, your error is [\d.]+× smaller/,
  );
  await expectAccessible(page);

  const saved = page.waitForEvent("download");
  await button(page, "Save as CSV").first().click();
  const rows = readFileSync(await (await saved).path(), "utf8")
    .trim()
    .split(/\r?\n/);
  expect(rows[0]).toContain("Price: Pinned: Cox-Ross-Rubinstein");
  // Hull's Example 17.1 on five steps.
  expect(
    Number(
      rows
        .find((row) => row.startsWith("5,"))
        ?.split(",")
        .at(-2),
    ),
  ).toBeCloseTo(4.49, 2);

  await menu(page, "Lattice").selectOption("crr");
  await field(page, "Volatility").fill("20");
  await page.getByRole("tab", { name: "Explore" }).click();
  await settled(page);
  for (const legend of await page.getByRole("list", { name: "Legend" }).all())
    await expect(legend).toContainText("Pinned: Volatility 40%");
  await button(page, "Remove pin 1").click();
  await expect(page.getByText("Pinned")).toHaveCount(0);
  await expect(button(page, "Pin")).toBeFocused();
});

test("a pin that cannot be drawn says why", async ({ page }) => {
  const pins = [{ method: { kind: "fft" } }, { model: { kind: "black-scholes", volatility: -1 } }];
  await open(page, `example=american-put&pins=${encodeURIComponent(JSON.stringify(pins))}`);
  await expect(page.locator(".findings")).toContainText(/Pinned: FFT: it is not drawn\. .*American exercise/);
  await expect(page.locator(".findings")).toContainText(/Pinned: Volatility .100%: it is not drawn/);
});
