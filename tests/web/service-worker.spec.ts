// These do not watch requests, since that turns the browser's cache off.

import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { type Page, test } from "@playwright/test";
import { startHost } from "./host/server.js";
import { button, expect, expectShown } from "./support.js";

const path = "/courses/fin%20101/";

function siteIn(folder: string, rewrite = (text: string) => text): Record<string, string> {
  return Object.fromEntries(
    readdirSync(folder).map((name) => [
      path + rewrite(name),
      rewrite(readFileSync(`${folder}/${name}`, "utf8")),
    ]),
  );
}

/** The site as a later release: every digest differs, and its page and script say which they are. */
function nextSite(): Record<string, string> {
  const digests = /(?<=[."])[\da-f]{12}(?=\.js|")/g;
  return siteIn("dist/site", (text) =>
    text
      .replace(digests, (digest) => [...digest].reverse().join(""))
      .replace("<title>Variate Lab", "<title>Next")
      .replace(/^\/\*! Variate Lab/, "window.isNext = true;$&"),
  );
}

function replaceSite(files: Record<string, string>, next: Record<string, string>): void {
  for (const name of Object.keys(files)) delete files[name];
  Object.assign(files, next);
}

const expectPriced = (page: Page) => expectShown(page, "truth", 4.2842, 1e-4);
const cacheNames = (page: Page) => page.evaluate(() => caches.keys());
/** The engine comes in two files, and no other is as large. */
const engineDownloads = ({ sent }) => sent.filter(({ bytes }) => bytes > 200_000).length / 2;

async function visit(page: Page, host: { url: string }): Promise<void> {
  await page.goto(host.url + path);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
}

async function expectRelease(page: Page, isNext: boolean): Promise<void> {
  await expectPriced(page);
  const parts = await page.evaluate(() => [document.title.includes("Next"), "isNext" in window]);
  expect(parts).toEqual([isNext, isNext]);
}

for (const caching of ["no-cache", "max-age=600"]) {
  test(`under ${caching}, a first visit downloads the engine once, and a second not at all`, async ({
    page,
  }) => {
    const host = await startHost(siteIn("dist/site"), { "cache-control": caching });
    await visit(page, host);
    const total = host.sent.reduce((sum, { bytes }) => sum + bytes, 0);
    expect(total).toBeLessThan(gzipSync(readFileSync("dist/site/variate-lab.html")).length + 80_000);
    await page.reload();
    await expectPriced(page);
    expect(engineDownloads(host)).toBe(1);
  });
}

test("the site installs, and offline gives its pages, its script and a handout", async ({
  page,
}, details) => {
  const files = siteIn("dist/site");
  const host = await startHost(files);
  await visit(page, host);
  const devTools = await page.context().newCDPSession(page);
  const { installabilityErrors } = await devTools.send("Page.getInstallabilityErrors");
  // A test's browser profile is always a private one.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);

  host.stop();
  await page.reload();
  await expectPriced(page);
  for (const name of ["variate-lab.js", "variate-lab.html"]) {
    const text = await page.evaluate(async (file) => (await fetch(file)).text(), name);
    expect(text === files[path + name], name).toBe(true);
  }
  await button(page, "Embed").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  await download.saveAs(details.outputPath("handout.html"));
  await page.goto(pathToFileURL(details.outputPath("handout.html")).href);
  await expectPriced(page);
});

test("the kept release answers when the host gives a 503, hangs, or stops halfway", async ({ page }) => {
  const host = await startHost(siteIn("dist/site"));
  await visit(page, host);
  for (const quirk of [
    (_, response) => response.writeHead(503).end("Down for maintenance"),
    () => true,
    (_, response) =>
      response.writeHead(200, { "content-type": "text/html" }).write("<!doctype html>") || true,
  ]) {
    host.quirk = quirk;
    await page.reload();
    await expectPriced(page);
  }
  host.stop();
});

test("a host that strips .html works online and off, by either address", async ({ page }) => {
  const host = await startHost(siteIn("dist/site"));
  host.quirk = (asked, response) =>
    asked.endsWith(".html") &&
    response.writeHead(308, { location: asked.replace(/(index)?\.html$/, "") }).end();
  await visit(page, host);
  await page.goto(`${host.url}${path}embed.html#v=1&example=american-put`);
  await expectPriced(page);
  expect(page.url()).toBe(`${host.url}${path}embed#v=1&example=american-put`);
  host.stop();
  for (const name of ["index.html", "embed", "", "embed.html", "variate-lab"]) {
    await page.goto(host.url + path + name);
    await expectPriced(page);
  }
});

test("a new release is shown only once it is whole, and is downloaded once", async ({ page }) => {
  const files = siteIn("dist/site");
  const host = await startHost(files, { "cache-control": "no-cache" });
  await visit(page, host);
  const [first] = await cacheNames(page);

  const next = nextSite();
  Object.assign(files, Object.fromEntries(Object.entries(next).filter(([name]) => name.endsWith(".html"))));
  await page.reload();
  await expectRelease(page, false);

  replaceSite(files, next);
  await page.reload();
  await expectRelease(page, true);
  await expect.poll(async () => (await cacheNames(page)).includes(first)).toBe(false);
  expect(engineDownloads(host)).toBe(2);
  host.stop();
  await page.reload();
  await expectRelease(page, true);
});

test("version 0.1.0's worker never lends its script to a new page, and gives way", async ({ page }) => {
  const files = {
    ...siteIn("tests/data/site-0.1.0"),
    ...Object.fromEntries(["frame.js", "licences.txt", "variate-lab.html"].map((name) => [path + name, ""])),
    [`${path}variate-lab.js`]: "window.isOld = true;",
    [`${path}site.js`]: 'navigator.serviceWorker.register("service-worker.js");',
  };
  const host = await startHost(files);
  await visit(page, host);
  expect(await page.evaluate("window.isOld")).toBe(true);
  const [first] = await cacheNames(page);

  replaceSite(files, siteIn("dist/site"));
  host.quirk = (asked, response) => asked.endsWith(".js") && response.destroy();
  await page.reload();
  expect(await page.evaluate("window.isOld")).toBeUndefined();

  host.quirk = undefined;
  await page.reload();
  await expectPriced(page);
  await expect.poll(async () => (await cacheNames(page)).includes(first)).toBe(false);
  host.stop();
  await page.reload();
  await expectPriced(page);
});
