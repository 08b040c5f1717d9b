import { readFileSync } from "node:fs";
import { test as unwatched } from "@playwright/test";
import { coursePage, startHost } from "./host/server.js";
import {
  button,
  expect,
  expectAccessible,
  expectShown,
  field,
  open,
  settled,
  shown,
  test,
} from "./support.js";

const markup = `<img src=x onerror="alert(1)"> & 'it's'`;
const tag = (attributes = "") => `<variate-lab ${attributes}></variate-lab>`;

async function visitCourse(page, snippet, files = {}, headers = {}) {
  const host = await startHost({ "/index.html": coursePage(snippet), ...files }, headers);
  await page.goto(host.url);
  return host;
}

/** Sets a job and options as an author would, and returns one of the dialog's snippets. */
async function authorSnippet(page, name) {
  await open(page);
  await field(page, "Strike").fill("55");
  await settled(page);
  const price = await shown(page, "price").textContent();
  await button(page, "Embed").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("radio", { name: "The whole workspace" }).check();
  await dialog.getByLabel("Title").fill(markup);
  await dialog.getByLabel("Theme").selectOption("dark");
  await dialog.getByRole("checkbox", { name: "Papers" }).uncheck();
  await dialog.getByRole("checkbox", { name: "Everything" }).uncheck();
  await dialog.getByRole("checkbox", { name: "Spot" }).check();
  await expectAuthored(dialog.locator(".preview"), price);
  return { price, snippet: await dialog.getByRole("textbox", { name }).inputValue() };
}

async function expectAuthored(figure, price) {
  await expect(shown(figure, "price")).toHaveText(price);
  await expect(figure.locator(".masthead h1")).toHaveText(markup);
  await expect(figure.locator(".theme")).toHaveAttribute("data-theme", "dark");
  await expect(figure.getByRole("tab")).toHaveText(["Convergence", "Inside", "Compare", "Explore"]);
  await expect(field(figure, "Strike")).not.toBeEditable();
  await expect(field(figure, "Spot")).toBeEditable();
}

test("the iframe snippet works in the barest sandbox, and reports its height", async ({ page }) => {
  const { price, snippet } = await authorSnippet(page, "Iframe");
  const listener = "<script>addEventListener('message', ({ data }) => { window.resize = data; })</script>";
  await visitCourse(page, listener + snippet.replace(" allow-downloads", ""));
  const frame = page.frameLocator("iframe");
  await expectAuthored(frame, price);
  await field(frame, "Spot").fill("20");
  await expectShown(frame, "price", 35, 0.01);
  const contentHeight = () =>
    frame.locator(".page").evaluate((content) => Math.ceil(content.getBoundingClientRect().height));
  await expect(async () => {
    expect(await page.evaluate("window.resize")).toEqual({
      subject: "lti.frameResize",
      height: await contentHeight(),
    });
  }).toPass();
  await button(frame, "Share").click();
  await button(frame, "Close").click();
  await expect(frame.getByRole("dialog")).toBeHidden();
});

test("the script snippet works from another origin, under hostile styles", async ({ page }) => {
  const { price, snippet } = await authorSnippet(page, "Script and tag");
  const host = await visitCourse(
    page,
    `<script>const before = Object.getOwnPropertyNames(window)</script>${snippet}`,
  );
  await expectAuthored(page, price);
  await field(page, "Spot").fill("51");
  await settled(page);
  await expect(page.locator("#view svg").first()).toBeVisible();
  await expect(page.locator(".lesson")).toHaveCSS("text-transform", "none");
  await expect(page.locator(".masthead h1")).toHaveCSS("color", "rgb(232, 230, 225)");
  await expect(shown(page, "delta")).toContainText("−");

  expect(page.url()).toBe(`${host.url}/`);
  const added = await page.evaluate(
    "Object.getOwnPropertyNames(window).filter((name) => !before.includes(name))",
  );
  expect(added).toEqual([]);
  expect(await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length)).toBe(1);
});

test("the dialog is accessible, and its preview leaves the page's address alone", async ({ page }) => {
  await open(page);
  await button(page, "Embed").click();
  const preview = page.locator(".preview");
  await page.getByRole("checkbox", { name: "Spot" }).check();
  await field(preview, "Spot").fill("20");
  await expectShown(preview, "price", 30, 0.01);
  await expectAccessible(page);
  expect(new URL(page.url()).hash).toBe("");
});

test("a quiz can set the request and hear the result", async ({ page, baseURL }) => {
  await visitCourse(page, `<script src="${baseURL}/variate-lab.js"></script>${tag()}`);
  const [heard, read] = await page.locator("variate-lab").evaluate(
    (lab) =>
      new Promise((resolve) => {
        const { method: _, ...put } = lab.request;
        lab.request = { ...put, contract: { ...put.contract, exercise: "european" } };
        document.addEventListener("result", ({ detail }) => resolve([detail.result.price, lab.result.price]));
      }),
  );
  expect(heard).toBeCloseTo(4.07598, 5);
  expect(read).toBe(heard);
});

test("ten figures share one module and pool, start when near, and clean up", async ({ page, baseURL }) => {
  const counter = `<script>
    let compiled = 0;
    const { compile } = WebAssembly;
    WebAssembly.compile = (bytes) => { compiled++; return compile(bytes); };
  </script>`;
  const figures = `${tag()}<div style="height: 3000px"></div>`.repeat(10);
  await visitCourse(page, `${counter}<script src="${baseURL}/variate-lab.js"></script>${figures}`);
  const labs = await page.locator("variate-lab").all();
  await expectShown(labs[0], "truth", 4.2842, 1e-4);
  expect(await labs[9].evaluate((lab) => lab.result)).toBeUndefined();
  for (const lab of labs) {
    await lab.scrollIntoViewIfNeeded();
    await expectShown(lab, "truth", 4.2842, 1e-4);
  }
  expect(await page.evaluate("compiled")).toBe(1);
  expect(page.workers().length).toBeLessThanOrEqual(8);
  await page.evaluate(() => document.body.replaceChildren());
  await expect.poll(() => page.workers().length).toBe(0);
});

// The browser logs what a policy refuses, so these do not watch the console.
for (const [policy, hasWorkers] of [
  ["script-src 'self' 'wasm-unsafe-eval'; worker-src blob:", true],
  ["script-src 'self' 'wasm-unsafe-eval'", false],
  ["script-src 'self'", undefined],
] as const) {
  unwatched(`under ${policy}`, async ({ page }) => {
    const script = { "/variate-lab.js": readFileSync("dist/site/variate-lab.js", "utf8") };
    await visitCourse(page, `<script src="variate-lab.js"></script>${tag()}`, script, {
      "content-security-policy": policy,
    });
    if (hasWorkers === undefined) {
      await expect(page.getByText("needs WebAssembly with SIMD")).toBeVisible();
      return;
    }
    await expectShown(page, "truth", 4.2842, 1e-4);
    expect(page.workers().length > 0).toBe(hasWorkers);
  });
}
