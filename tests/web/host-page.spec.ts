// The tag among a host's own shortcuts and layouts, and beside other figures.

import { startHost } from "./host/server.js";
import { button, expect, expectShown, field, requestOf, settled, test } from "./support.js";

const tag = '<variate-lab views="convergence inside"></variate-lab>';

async function visit(page, baseURL, body: string): Promise<void> {
  const script = `<script src="${baseURL}/variate-lab.js"></script>`;
  const host = await startHost({ "/index.html": `<!doctype html><body style="margin: 0">${script}${body}` });
  await page.goto(host.url);
}

/** Like a documentation theme's, they take "." and "/" unless the focus is in one of the page's own fields. */
const shortcuts = `<script>
  const heard = [];
  const listen = (target, capture) => target.addEventListener("keydown", (event) => {
    heard.push((capture ? "capture " : "") + event.key);
    if (document.activeElement.tagName !== "INPUT" && "./".includes(event.key)) event.preventDefault();
  }, capture);
  for (const target of [window, document]) for (const capture of [false, true]) listen(target, capture);
</script>`;

test("keys used in the figure stay there, and the others reach the host", async ({ page, baseURL }) => {
  await visit(page, baseURL, tag + shortcuts);
  const heard = async () => [...new Set(await page.evaluate<string[]>("heard.splice(0)"))];
  const bubbled = async () => (await heard()).filter((key) => !key.startsWith("capture"));
  for (const [name, text] of [
    ["Spot", "50.5"],
    ["Maturity", "7/12"],
  ]) {
    await field(page, name).clear();
    await field(page, name).pressSequentially(text);
  }
  await page.keyboard.press("ArrowLeft");
  await settled(page);
  expect(await requestOf(page)).toMatchObject({ market: { spot: 50.5 }, contract: { maturity: 7 / 12 } });
  expect(await heard()).toEqual([]);

  for (const key of ["Escape", "Control+k", "Tab"]) await page.keyboard.press(key);
  expect(await bubbled()).toEqual(["Escape", "Control", "k", "Tab"]);
  await expect(field(page, "Maturity")).not.toBeFocused();

  await page.getByRole("slider").first().press("ArrowRight");
  await page.getByRole("tab", { name: "Convergence" }).press("ArrowRight");
  await expect(page.getByRole("tab", { name: "Inside" })).toHaveAttribute("aria-selected", "true");
  await button(page, "Share").press("Space");
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await bubbled()).toEqual([]);

  await button(page, "Share").press("n");
  expect(await bubbled()).toEqual(["n"]);
});

test("the tag takes the width that there is, whatever holds it", async ({ page, baseURL }) => {
  const side = '<div style="flex: none; width: 50px"></div>';
  const holders = [
    `<div style="display: flex">${side}${tag}</div>`,
    `<div style="display: flex">${side}<div>${tag}</div></div>`,
    `<div style="display: flex; flex-direction: column; align-items: center; margin-left: 50px">${tag}</div>`,
    `<div style="display: grid; grid-template-columns: 50px auto; justify-content: start">${side}${tag}</div>`,
    `<table style="margin-left: 50px; border-spacing: 0"><tr><td style="padding: 0">${tag}</td></tr></table>`,
    `<figure style="display: inline-block; margin: 0 0 0 50px">${tag}</figure>`,
  ];
  await visit(page, baseURL, holders.join(""));
  for (const width of [1280, 390]) {
    await page.setViewportSize({ width, height: 800 });
    const widths = await page
      .locator("variate-lab")
      .evaluateAll((labs) => labs.map((lab) => lab.clientWidth));
    expect(widths).toEqual(holders.map(() => width - 50));
  }
});

test("a figure is priced while others hold every worker", async ({ page, baseURL }) => {
  const heavy = (spot: number) =>
    `<variate-lab views="" style="height: 20px; overflow: hidden" request='${JSON.stringify({
      contract: { kind: "vanilla", right: "put", strike: 50, maturity: 1, exercise: "american" },
      market: { spot, rate: 0.1 },
      model: { kind: "black-scholes", volatility: 0.4 },
      method: { kind: "finite-difference", steps: 40_000, points: 40_000 },
    })}'></variate-lab>`;
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 }));
  await visit(page, baseURL, [48, 49, 50].map(heavy).join(""));
  const stops = button(page, "Stop");
  await expect(stops).toHaveCount(3);
  await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), tag);
  await expectShown(page.locator("variate-lab").last(), "truth", 4.2842, 1e-4);
  const haveResults = () =>
    page.locator("variate-lab").evaluateAll((labs) => labs.map((lab) => Boolean(lab.result)));
  await expect.poll(haveResults).toEqual([false, false, false, true]);
});
