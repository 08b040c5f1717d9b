import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { test as unwatched } from "@playwright/test";
import { button, expect, expectShown, field, open, settled, test } from "./support.js";

/** Downloads a handout of the put at a spot where it is exercised at once, and opens it. */
async function passOnHandout(page, spot, file) {
  await field(page, "Spot").fill(String(spot));
  await settled(page);
  await button(page, "Embed").click();
  await page.getByRole("radio", { name: "The whole workspace" }).check();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  await download.saveAs(file);
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(file).href);
  await expectShown(page, "truth", 50 - spot, 1e-6);
}

test("a handout opens on its job from a file with the network off, and can make another", async ({
  page,
}, details) => {
  await open(page);
  await passOnHandout(page, 20, details.outputPath("first.html"));
  await passOnHandout(page, 25, details.outputPath("second.html"));
  await expect(page.locator("#view svg").first()).toBeVisible();
});

unwatched("the script is within 960 kB gzipped, and its libraries' licences ship", () => {
  expect(gzipSync(readFileSync("dist/site/variate-lab.js")).length).toBeLessThanOrEqual(960_000);
  for (const file of ["licences.txt", "variate-lab.html"]) {
    const text = readFileSync(`dist/site/${file}`, "utf8");
    for (const name of ["lit-html", "@observablehq/plot", "d3-scale", "Emscripten"])
      expect(text).toContain(name);
  }
});
