import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serve } from "../../bin/serve.js";
import config from "../../playwright.config.js";
import { median, printTable } from "./measure.js";

/** Runs in the page: notes the moment of each new chart, in whatever shadow root. */
function watchCharts() {
  window.drawn = [];
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (options) {
    const root = attachShadow.call(this, options);
    new MutationObserver((changes) => {
      const added = changes.flatMap(({ addedNodes }) => [...addedNodes]);
      if (added.some((node) => node.querySelector?.("[data-mark]"))) window.drawn.push(performance.now());
    }).observe(root, { childList: true, subtree: true });
    return root;
  };
}

/** Runs in the page: the milliseconds from each move of a slider to the last chart that it redraws. */
async function moveSlider(slider) {
  const times = [];
  for (let move = 0; move < 21; move++) {
    const start = performance.now();
    slider.stepUp();
    slider.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
    await new Promise((resolve) => setTimeout(resolve, 400));
    if (window.drawn.at(-1) > start) times.push(window.drawn.at(-1) - start);
  }
  return times;
}

const { url, server } = await serve("dist/site", 0);
const browser = await chromium.launch(config.use.launchOptions);
const firstCharts = [];
let redraws = [];
for (let visit = 0; visit < 7; visit++) {
  // Each visit has an empty cache.
  const page = await browser.newPage({ viewport: config.use.viewport });
  await page.addInitScript(watchCharts);
  // A new window takes a while to settle, and would compete with the page for the cores.
  await page.waitForTimeout(1000);
  await page.goto(url);
  await page.waitForTimeout(1000);
  firstCharts.push(await (await page.waitForFunction(() => window.drawn[0])).jsonValue());
  if (visit === 6) redraws = await page.getByRole("slider", { name: /^Volatility/ }).evaluate(moveSlider);
  await page.close();
}

const gzipped = (path) => `${Math.round(gzipSync(readFileSync(path)).length / 1000)} kB`;
printTable(
  `The page, in Chromium ${browser.version()}`,
  ["what", "measured"],
  [
    ["`variate-lab.js`, engine included, gzipped", gzipped("dist/site/variate-lab.js")],
    ["the library alone, gzipped", gzipped("dist/library/index.js")],
    ["navigation to the first chart, on loopback", `${Math.round(median(firstCharts))} ms`],
    ["a slider's move to the redrawn charts", `${Math.round(median(redraws))} ms`],
  ],
);
await browser.close();
server.close();
