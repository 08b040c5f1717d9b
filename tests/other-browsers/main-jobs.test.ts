import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { load } from "variate-lab";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { serve } from "../../bin/serve.js";
import { otherBrowsers } from "../../scripts/lib/browsers.js";
import { startHost } from "../web/host/server.js";
import { startFirefox } from "./firefox.js";
import { Tab } from "./tab.js";
import { startWebKit } from "./webkit.js";

const starters = { Firefox: startFirefox, WebKit: startWebKit };
const engine = await load();
const site = await serve("dist/site", 0);
const proxy = await startHost({});
afterAll(() => {
  site.server.close();
  proxy.stop();
});

const shown = (name: string) => `[data-value="${name}"]`;
const json = (value: object) => encodeURIComponent(JSON.stringify(value));

describe.each(otherBrowsers())("$name", ({ name, program }) => {
  if (!program) return test.skip("is not installed");
  let folder: string;
  let tab: Tab;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "variate-browser-"));
    tab = new Tab(await starters[name]({ program, folder, proxyPort: Number(new URL(proxy.url).port) }));
  });
  if (process.env.VARIATE_SCREENSHOTS)
    afterEach(({ task }) => tab.saveScreenshot(`test-results/${name}/${task.name.replace(/\W+/g, "-")}.png`));
  afterAll(async () => {
    await tab?.driver.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });

  const open = (link: string) => tab.open(`${site.url}#v=1&${link}`);
  const lab = `document.querySelector("variate-lab")`;

  /** Waits for the page to give what the library gives in Node, to the last bit. */
  async function expectLibraryPrice(method: string) {
    const request = async () =>
      JSON.parse(String(await tab.driver.evaluate(`JSON.stringify(${lab}.request)`)));
    await expect.poll(async () => (await request()).method.kind).toBe(method);
    const { price } = engine.price(await request());
    await expect.poll(() => tab.driver.evaluate(`String(${lab}.result?.price)`)).toBe(String(price));
  }

  test.for([
    ["american-put", "tree"],
    ["crank-nicolson", "finite-difference"],
    ["asian-monte-carlo", "monte-carlo"],
    ["asian-convolution", "convolution"],
    ["approximation", "analytic", "&view=explore"],
    ["smile", "auto"],
  ])("%s has the library's price, and a chart", async ([example, method = "", view = ""]) => {
    await open(`example=${example}${view}`);
    await expectLibraryPrice(method);
    await tab.drawn();
  });

  test("the FFT fetches the rest of the engine, and workers do the work", async () => {
    await open("example=five-steps");
    await tab.drawn();
    await tab.driver.evaluate(`(() => {
      window.answers = 0;
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (...values) {
        this.addEventListener("message", () => answers++, { once: true });
        postMessage.apply(this, values);
      };
      location.hash = "v=1&example=heston-fft";
    })()`);
    await expectLibraryPrice("fft");
    await tab.drawn();
    expect(await tab.driver.evaluate("answers")).toBeGreaterThan(0);
    const fetched = `performance.getEntriesByType("resource").map(({ name }) => name).join()`;
    expect(await tab.driver.evaluate(fetched)).toContain("part-engine-rest");
  });

  test("a figure in a sandboxed frame takes keys", async () => {
    const figure = "v=1&example=five-steps&chart=tree&inputs=method.steps";
    // In the corner, a point of the frame is the same point of the page.
    const corner = "position: fixed; inset: 0; width: 700px; height: 606px; border: 0";
    const frame = `<iframe src="${site.url}embed.html#${figure}" style="${corner}" sandbox="allow-scripts"></iframe>`;
    const host = await startHost({ "/index.html": frame });
    await tab.open(host.url);
    await tab.driver.enterFrame();
    await expect.poll(() => tab.text(shown("plain"))).toMatch(/^4\.488/);
    await tab.fill("Steps", "30\n");
    await expect.poll(() => tab.text(shown("plain"))).toMatch(/^4\.263/);
    host.stop();
  });

  test("a lesson typesets its formulas, and its figure answers", async () => {
    await open("lesson=tree");
    await expect.poll(() => tab.count("mfrac")).toBeGreaterThan(0);
    await expect.poll(() => tab.count('[aria-busy="true"]')).toBe(0);
    await tab.click("button", "It rises");
    await tab.fill("Volatility", "40");
    await expect.poll(() => tab.text(shown("price"))).toContain("21.69");
    const stacked = await tab.read("mfrac", (fractions) =>
      fractions.map(({ children: [over, under] }) => {
        return Number(over?.getBoundingClientRect().bottom) <= Number(under?.getBoundingClientRect().top);
      }),
    );
    expect(new Set(stacked)).toEqual(new Set([true]));
    await tab.read("mfrac", ([first]) => first?.scrollIntoView({ block: "center" }));
  });

  test("a question names a slip, accepts the answer, and draws its solution", async () => {
    const question = { ask: { kind: "price" }, tolerance: { absolute: 0.01 } };
    await tab.open(`${site.url}embed.html#v=1&example=five-steps&question=${json(question)}`);
    await expect.poll(() => tab.count('.question[aria-busy="false"] .sheet:not(.stale)')).toBe(1);
    await tab.fill("Your answer", "4.32\n");
    await expect.poll(() => tab.text(shown("verdict"))).toContain("That is the European value");
    await tab.fill("Your answer", "4.25\n");
    await expect.poll(() => tab.text(shown("verdict"))).toBe("Correct.");
    await tab.read(".solution variate-lab", ([figure]) => figure?.scrollIntoView());
    await tab.drawn();
  });

  test("Position values and charts its legs", async () => {
    await open("workspace=position");
    await expect.poll(() => tab.text(shown("expiry-break-even"))).toBe("92.63, 107.37");
    await tab.drawn();
  });

  test("Market fits the sample with the model that made it", async () => {
    await open(`chain=${json({ sample: true })}`);
    await tab.drawn();
    await tab.click("button", "Bates");
    await expect.poll(async () => Number.parseFloat(await tab.text(shown("miss-bates")))).toBeLessThan(0.1);
    await tab.drawn();
  });

  test("the single file holds the whole engine, and runs from disk", async () => {
    await tab.open(`${pathToFileURL("dist/site/variate-lab.html")}#v=1&example=heston-fft`);
    await expectLibraryPrice("fft");
    await tab.drawn();
  });
});
