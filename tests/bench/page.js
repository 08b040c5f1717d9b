import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serve } from "../../bin/serve.js";
import config from "../../playwright.config.js";
import { median, printTable } from "./measure.js";

const screens = [
  { name: "the site", path: "", charts: 2 },
  { name: "a figure", path: "embed.html#v=1&example=american-put&layout=figure", charts: 1 },
];
const visits = 7;
const moves = 21;

/** Runs in the page. It notes the moment of each new chart, in whatever shadow root. */
function watchCharts() {
  const roots = [];
  let drawn = [];
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (options) {
    const root = attachShadow.call(this, options);
    roots.push(root);
    new MutationObserver((changes) => {
      const added = changes.flatMap(({ addedNodes }) => [...addedNodes]);
      if (added.some((node) => node.querySelector?.("[data-mark]")))
        drawn.push({ root, at: performance.now() });
    }).observe(root, { childList: true, subtree: true });
    return root;
  };
  const has = (selector) => roots.some((root) => root.querySelector(selector));

  /** Waits until no work is left, and gives the moments of the first and the last drawing since it was last called. */
  window.drawings = async (charts, quietMilliseconds) => {
    do await new Promise((resolve) => setTimeout(resolve, quietMilliseconds));
    while (has('[aria-busy="true"]'));
    if (has(".stale")) throw new Error("What is shown is for earlier inputs.");
    const count = new Set(drawn.map(({ root }) => root)).size;
    if (count !== charts) throw new Error(`${count} charts were drawn, and not ${charts}.`);
    const moments = { first: drawn[0].at, last: drawn.at(-1).at };
    drawn = [];
    return moments;
  };
}

/** Runs in the page: the milliseconds from a slider's move, to a value that is new, to the last chart that it redraws. */
async function moveSlider(slider, charts) {
  const start = performance.now();
  slider.stepUp();
  slider.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
  return (await window.drawings(charts, 400)).last - start;
}

const { url, server } = await serve("dist/site", 0);
const browser = await chromium.launch(config.use.launchOptions);

async function timeScreen({ name, path, charts }) {
  const loads = [];
  const redraws = [];
  for (let visit = 1; visit <= visits; visit++) {
    // Each visit has an empty cache.
    const page = await browser.newPage({ viewport: config.use.viewport });
    await page.addInitScript(watchCharts);
    // A new window takes a while to settle, and would compete with the page for the cores.
    await page.waitForTimeout(1000);
    await page.goto(url + path);
    loads.push(await page.evaluate((count) => window.drawings(count, 1500), charts));
    const slider = page.getByRole("slider", { name: /^Volatility/ });
    while (visit === visits && redraws.length < moves)
      redraws.push(await slider.evaluate(moveSlider, charts));
    await page.close();
  }
  const typical = (times) => `${Math.round(median(times))} ms`;
  return [
    [`${name}: navigation to the first chart, on loopback`, typical(loads.map(({ first }) => first))],
    [`${name}: navigation to the finished charts`, typical(loads.map(({ last }) => last))],
    [`${name}: a slider's move to the finished charts`, typical(redraws)],
  ];
}

const sizeOf = (texts) =>
  `${Math.round(texts.reduce((sum, text) => sum + gzipSync(text).length, 0) / 1000)} kB`;
const gzipped = (...paths) => sizeOf(paths.map((path) => readFileSync(path)));
const parts = (pattern) =>
  readdirSync("dist/site").flatMap((name) => (pattern.test(name) ? `dist/site/${name}` : []));
const rows = [
  ["`variate-lab.js`, gzipped", gzipped("dist/site/variate-lab.js")],
  [
    "of which the engine's common functions",
    sizeOf([JSON.parse(readFileSync("build/wasm/parts.json", "utf8")).common]),
  ],
  ["fetched when needed: the rest of the engine", gzipped(...parts(/^part-engine-rest/))],
  ["fetched when needed: all other parts of the page", gzipped(...parts(/^part-(?!engine-rest)/))],
  ["the single file, gzipped", gzipped("dist/site/variate-lab.html")],
  ["the library alone, gzipped", gzipped("dist/library/index.js")],
];
for (const screen of screens) rows.push(...(await timeScreen(screen)));
printTable(`The page, in Chromium ${browser.version()}`, ["what", "measured"], rows);
await browser.close();
server.close();
