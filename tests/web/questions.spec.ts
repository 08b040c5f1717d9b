import { readFileSync } from "node:fs";
import type { FrameLocator, Locator, Page } from "@playwright/test";
import { coursePage, startHost } from "./host/server.js";
import { button, expect, expectAccessible, field, open, test } from "./support.js";

type Scope = Page | Locator | FrameLocator;

const markup = `<img src=x onerror="alert(1)"> & 'it's'`;
const ranges = { "market.spot": { from: 40, to: 60, step: 0.1 } };
/** Hull's five-step put: 4.49 plain, and 4.25 with the control. */
const hulls = { prompt: `${markup} at {spot}`, ask: { kind: "price" }, tolerance: { absolute: 0.01 } };

const fragment = (question: object) =>
  `v=1&example=five-steps&question=${encodeURIComponent(JSON.stringify(question))}`;
const verdict = (scope: Scope) => scope.locator('[data-value="verdict"]');
const spot = (scope: Scope) => scope.locator('[data-input="market.spot"]');

async function answer(scope: Scope, text: string): Promise<void> {
  await expect(scope.locator('.question[aria-busy="false"] .sheet:not(.stale)')).toBeVisible();
  await scope.getByLabel("Your answer").fill(text);
  await scope.getByLabel("Your answer").press("Enter");
}

/** The markup of the page and of every shadow root in it. */
function wholeMarkup(page: Page): Promise<string> {
  return page.evaluate(() => {
    const within = (root: Element | ShadowRoot): string =>
      root.innerHTML +
      [...root.querySelectorAll("*")]
        .map(({ shadowRoot }) => (shadowRoot ? within(shadowRoot) : ""))
        .join("");
    return within(document.body);
  });
}

test("a tag keeps the answer out of the page until it is checked, and tells the host", async ({
  page,
  baseURL,
}) => {
  const question = JSON.stringify(hulls).replaceAll("&", "&amp;").replaceAll("'", "&#39;");
  const host = await startHost({
    "/index.html":
      coursePage(`<script>heard = []; for (const name of ["answer", "result"]) addEventListener(name, ({ detail }) => heard.push({ name, ...detail }))</script>
      <script src="${baseURL}/variate-lab.js" defer></script>
      <variate-lab example="five-steps" student="Ada" question='${question}'></variate-lab>`),
  });
  const heard = () => page.evaluate<{ name: string }[]>("heard");
  const price = () => page.evaluate(() => document.querySelector("variate-lab")?.result?.price);
  await page.goto(host.url);
  await expect(page.locator(".prompt").first()).toHaveText(`${markup} at 50`);
  await answer(page, "four");
  await expect(verdict(page)).toContainText("Type a number");
  await answer(page, "4,32");
  await expect(verdict(page)).toContainText("That is the European value");
  expect(await wholeMarkup(page)).not.toMatch(/4\.(2[458]|4[89])|<svg|<a |variate-share/);
  expect(await price()).toBeUndefined();
  expect(await heard()).toEqual([
    expect.objectContaining({
      name: "answer",
      student: "Ada",
      answer: 4.32,
      correct: false,
      slip: "european",
      attempt: 1,
    }),
  ]);

  await answer(page, "4.25");
  await expect(verdict(page)).toHaveText("Correct.");
  await expect(page.locator(".solution ol")).toContainText("4.48846 + (4.07598 − 4.319");
  await page.locator(".solution variate-lab").scrollIntoViewIfNeeded();
  await expect.poll(price).toBeCloseTo(4.245, 3);
  expect((await heard()).slice(1)).toMatchObject([
    { name: "answer", correct: true, attempt: 2 },
    { name: "result" },
  ]);
});

test("sandboxed frames share a name, draw apart, and post each check", async ({ page, baseURL }) => {
  const frame = (id: string) =>
    `<iframe id="${id}" title="${id}" width="500" height="330" sandbox="allow-scripts" src="${baseURL}/embed.html#${fragment({ ...hulls, prompt: "", ranges, id })}"></iframe>`;
  const listen = `<script>heard = []; addEventListener("message", ({ data }) => data.subject === "variate.answer" && heard.push(data))</script>`;
  const host = await startHost({ "/index.html": listen + frame("first") + frame("second") });
  await page.goto(host.url);
  const [first, second] = [page.frameLocator("#first"), page.frameLocator("#second")];
  const practice = String(await spot(second).textContent());
  await second.getByRole("button", { name: "New numbers" }).click();
  await expect(spot(second)).not.toHaveText(practice);

  await first.getByLabel("Your name or number").fill("Ada Lovelace");
  await first.getByLabel("Your name or number").press("Enter");
  await expect(second.getByLabel("Your name or number")).toHaveValue("Ada Lovelace");
  await expect(spot(first)).toHaveText("58.7");
  await expect(spot(second)).toHaveText("48.9");
  await answer(second, "99");
  await expect
    .poll(() => page.evaluate("heard"))
    .toMatchObject([
      {
        question: "second",
        student: "Ada Lovelace",
        practice: false,
        correct: false,
        inputs: { "market.spot": 48.9 },
      },
    ]);
});

test("a tag and a frame share a name, the frame grows, and the tag follows its page's theme", async ({
  page,
  baseURL,
}) => {
  const question = { ranges, ask: { kind: "node", step: 3, index: 1 } };
  const host = await startHost({
    "/index.html": `<!doctype html><body style="margin: 24px">
      <iframe title="frame" width="100%" height="200" style="border: 0" sandbox="allow-scripts" src="${baseURL}/embed.html#${fragment(question)}"></iframe>
      <variate-lab loading="eager" theme="page" example="five-steps" question='${JSON.stringify(question)}'></variate-lab>
      <script src="${baseURL}/variate-lab.js" defer></script>`,
  });
  await page.setViewportSize({ width: 360, height: 760 });
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(host.url);
  const frame = page.frameLocator("iframe");
  const nameIn = (scope: Scope) => scope.getByLabel("Your name or number");
  await expect(frame.locator("#whose.caution")).toContainText("These are practice numbers.");
  await nameIn(page).fill("Ada");
  await expect(nameIn(frame)).toHaveValue("Ada");
  await nameIn(frame).fill("Grace");
  await expect(nameIn(page)).toHaveValue("Grace");
  await expect(frame.locator("#whose")).toContainText("for Grace");

  await answer(frame, "99");
  await frame.getByRole("button", { name: "Show the solution" }).click();
  await expect(frame.locator(".working")).toContainText("Step 3,");
  await expect
    .poll(() => page.locator("iframe").evaluate(({ clientHeight }) => clientHeight))
    .toBeGreaterThan(1200);
  await expect(frame.getByText("Option values only.")).toHaveCount(0);

  await expect(page.locator(".theme")).toHaveAttribute("data-theme", "light");
  await page.addStyleTag({ content: "body { background: oklch(0.2 0.02 250) }" });
  await expect(page.locator(".theme")).toHaveAttribute("data-theme", "dark");

  await page.emulateMedia({ media: "print" });
  await expect(frame.getByRole("button")).toHaveCount(0);
  await expect(frame.getByRole("link")).toHaveCount(0);
});

test("a question and its solution suit a phone, a keyboard and a screen reader", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 760 });
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(`/embed.html#${fragment({ ...hulls, ranges })}&heading=Week+3`);
  await answer(page, "1");
  await expect(button(page, "Show the solution")).toBeVisible();
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByRole("heading", { name: "Solution" })).toBeFocused();
  await expect(page.locator(".solution li").first()).toBeVisible();
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("a link cut short in its question gives a notice, and no price", async ({ page }) => {
  await page.goto(`/#${fragment(hulls).slice(0, -9)}`);
  await expect(page.getByText(/This question cannot be asked.*not valid JSON/s)).toBeVisible();
  await expect(page.locator('[data-value="price"]')).toHaveCount(0);
});

test("an author writes a question, and the handout marks the key's answer right", async ({
  page,
  context,
}, info) => {
  await open(page, "example=five-steps");
  await button(page, "Embed").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("radio", { name: "A question" }).check();
  await dialog.getByLabel("Prompt").fill(`${markup} quoted at {price}`);
  await dialog.getByLabel("Ask for").selectOption("The implied volatility");
  await dialog.getByLabel("Spot, from").fill("500");
  await dialog.getByLabel("Spot, to").fill("510");
  await expect(dialog.getByText(/This question cannot work.*rounds to 0/)).toBeVisible();
  await expect(dialog.getByRole("textbox", { name: "Iframe" })).toHaveCount(0);
  await dialog.getByLabel("Spot, from").fill("46");
  await dialog.getByLabel("Spot, to").fill("54");
  await expect(dialog.locator(".preview .prompt").first()).toContainText(`${markup} quoted at `);
  const tag = await dialog.getByRole("textbox", { name: "Script and tag" }).inputValue();

  const save = async (name: string, file: string) => {
    const saved = page.waitForEvent("download");
    await dialog.getByRole("button", { name }).click();
    await (await saved).saveAs(info.outputPath(file));
    return info.outputPath(file);
  };
  const saveKey = async (file: string) => {
    await dialog.getByText("Answer key", { exact: true }).click();
    await dialog.getByLabel("Class list").fill("Name\tID\nLovelace, Ada\t1815\n=1+1\t2");
    return readFileSync(await save("Save the answer key", file), "utf8");
  };
  const key = await saveKey("key.csv");
  await expectAccessible(page);
  const handout = await save("Download", "handout.html");

  await page.reload();
  await button(page, "Embed").click();
  await expect(dialog.getByLabel("Prompt")).toHaveValue(`${markup} quoted at {price}`);
  await expect(dialog.getByLabel("Class list")).toHaveValue(/Lovelace/);

  // The same key comes from the snippet alone, after rewording, and whatever the calculator holds.
  await page.goto("about:blank");
  await open(page);
  await button(page, "Embed").click();
  await dialog.getByRole("radio", { name: "A question" }).check();
  await dialog.locator("variate-question-author").getByText("More", { exact: true }).click();
  await dialog.getByLabel("Reopen an earlier question").fill(tag);
  await expect(dialog.getByLabel("Spot, from")).toHaveValue("46");
  await dialog.getByLabel("Prompt").fill("Other words.");
  await button(dialog, "Close").click();
  await field(page, "Strike").fill("52");
  await button(page, "Embed").click();
  await dialog.getByLabel("Title").fill("Week 3: puts");
  await expect(dialog.locator('.preview [data-input="method.steps"]')).toHaveText("5");
  const withoutPrompts = (text: string) => text.replace(/(,[\da-f]{8}),.*/g, "$1");
  expect(withoutPrompts(await saveKey("again.csv"))).toBe(withoutPrompts(key));
  await expect(dialog.getByText("Saved as week-3-puts-key.csv")).toBeVisible();

  const [level = "", quote, volatility] = /"Lovelace, Ada",(.*)/.exec(key)?.[1]?.split(",") ?? [];
  await context.setOffline(true);
  await page.goto(`file://${handout}`);
  await page.getByLabel("Your name or number").fill("ada lovelace");
  await page.getByLabel("Your name or number").press("Enter");
  await expect(spot(page)).toHaveText(level);
  await expect(page.locator('[data-input="market.price"]')).toHaveText(Number(quote).toFixed(2));
  await expect(button(page, "Embed")).toHaveCount(0);
  await answer(page, `${volatility}%`);
  await expect(verdict(page)).toHaveText("Correct.");
});
