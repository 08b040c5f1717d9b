import { pathToFileURL } from "node:url";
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
  // The file holds the parts that a hosted page fetches later.
  await page.getByRole("combobox", { name: "Examples" }).selectOption("heston-fft");
  await expectShown(page, "price", 3.7410224, 1e-6);
  await button(page, "Lessons").click();
  await expect(page.getByText("Why the tree zigzags")).toBeVisible();
});
