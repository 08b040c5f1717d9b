import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { test as unwatched } from "@playwright/test";
import { transformSync } from "esbuild";
import { load } from "variate-lab";
import { button, expect, expectShown, requestOf, settled, test } from "./support.js";

unwatched("the script is within 650 kB gzipped, and its libraries' licences ship", () => {
  expect(gzipSync(readFileSync("dist/site/variate-lab.js")).length).toBeLessThanOrEqual(650_000);
  const bundled = ["lit-html", "@observablehq/plot", "d3-scale", "Emscripten", "Frances Y. Kuo"];
  const copiedIntoThose = ["interval-tree-1d", "isoformat", "internmap"];
  for (const file of ["licences.txt", "variate-lab.html"]) {
    const text = readFileSync(`dist/site/${file}`, "utf8");
    for (const name of [...bundled, ...copiedIntoThose]) expect(text).toContain(name);
  }
});

test("a plain figure fetches no more of the engine, and a rarer job fetches it once", async ({ page }) => {
  const fetched: string[] = [];
  page.on("request", (request) => request.url().includes("engine-rest") && fetched.push(request.url()));
  await page.goto("/embed.html#v=1&example=american-put");
  await settled(page);
  expect(fetched).toHaveLength(0);
  await page.getByRole("combobox", { name: "Examples" }).selectOption("heston-fft");
  await expectShown(page, "price", 3.7410224, 1e-6);
  await settled(page);
  expect(fetched).toHaveLength(1);
  const result = await page.evaluate(() => document.querySelector("variate-lab")?.result);
  expect(result?.price).toBe((await load()).price(await requestOf(page)).price);
});

unwatched("a part that cannot be fetched is named, and can be tried again", async ({ page }) => {
  await page.route(/engine-rest/, (route) => route.abort());
  await page.goto("/embed.html#v=1&example=heston-fft");
  await expect(page.getByText(/This needs part-engine-rest/).first()).toBeVisible();
  await page.unroute(/engine-rest/);
  await button(page, "Try again").first().click();
  await expectShown(page, "price", 3.7410224, 1e-6);
});

unwatched("a workspace that cannot be fetched names its file, and can be tried again", async ({ page }) => {
  await page.route(/part-position/, (route) => route.abort());
  await page.goto("/embed.html#v=1&position=collar");
  await expect(page.getByText(/This needs part-position/)).toBeVisible();
  await page.unroute(/part-position/);
  await button(page, "Try again").click();
  await expect(page.locator("variate-position")).toBeVisible();
});

unwatched(
  "a browser with no lookbehinds can parse the script, and is told that it is too old",
  async ({ page }) => {
    const script = readFileSync("dist/site/variate-lab.js", "utf8");
    transformSync(script, { target: "safari15", logOverride: { "unsupported-regexp": "error" } });
    await page.addInitScript(() => {
      const construct = (Native, [pattern, flags]) =>
        new Native(/\(\?<[=!]/.test(pattern) ? "(" : pattern, flags);
      window.RegExp = new Proxy(RegExp, { construct });
    });
    for (const path of ["/", "/embed.html"]) {
      await page.goto(path);
      await expect(page.getByText("Variate Lab needs WebAssembly")).toBeVisible();
    }
  },
);
