import { anyOverlap, columnsOf, figure, save } from "./figures.js";
import {
  button,
  expect,
  expectShown,
  holdWorkers,
  linkTo,
  menu,
  open,
  settled,
  test,
  toNumber,
} from "./support.js";

test("a chart has a table behind it, and exports CSV, SVG and PNG", async ({ page }) => {
  await open(page);
  const title = "Price against steps";
  await figure(page, title).getByRole("button", { name: "Table" }).click();
  await expect(figure(page, title).getByRole("row", { name: /^5 4\.488/ })).toBeVisible();

  const columns = await columnsOf(page, title);
  expect(columns["Price: European control"]?.[columns.Steps?.indexOf(5) ?? -1]).toBeCloseTo(4.245, 3);

  const svg = (await save(page, title, "SVG")).toString();
  expect(svg).toContain("True value");
  expect(svg).toMatch(/Vanilla: put, .*strike 50.*spot 50, rate 10%/);
  expect(svg).not.toContain("var(");
  const parse = (text: string) =>
    new DOMParser().parseFromString(text, "image/svg+xml").documentElement.tagName;
  expect(await page.evaluate(parse, svg)).toBe("svg");

  const png = await save(page, title, "PNG");
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.readUInt32BE(16)).toBeGreaterThan(2000);
});

test("Convergence adds controls, says when one hurts, and plots against time", async ({ page }) => {
  await open(page, "example=control-hurts");
  await expect(page.getByText(/European control: it makes things worse/)).toBeVisible();
  await page.getByRole("checkbox", { name: "European, fitted" }).check();
  await expect(page.getByText(/European, fitted: the error is [\d.]+× smaller/)).toBeVisible();

  await figure(page, "Price against steps")
    .getByRole("img")
    .hover({ position: { x: 200, y: 150 } });
  await expect(figure(page, "Price against steps").getByText(/Price 5\.\d+/)).toBeVisible();

  const findings = await page.locator(".findings").innerText();
  await menu(page, "Error against").selectOption("Computing time");
  const seconds = (await columnsOf(page, "Error against time"))["Time (seconds): No control"] ?? [];
  expect(seconds.length).toBeGreaterThan(8);
  expect(Math.min(...seconds)).toBeGreaterThan(0);
  await expect(page.locator(".findings")).toContainText(findings, { useInnerText: true });
});

test("Compare races the methods that suit, and a row opens in the calculator", async ({ page }) => {
  await open(page, "example=heston-fft&view=compare");
  const row = page.getByRole("row", { name: /^FFT, Black-Scholes control/ });
  expect(toNumber(await row.getByRole("cell").nth(2).innerText())).toBeCloseTo(3.7410224, 3);
  await expect(page.getByRole("row", { name: /^Tree/ })).toHaveCount(0);
  await button(page, "Monte Carlo, no control").click();
  await expect(button(page, "Monte Carlo")).toHaveAttribute("aria-pressed", "true");
  await expectShown(page, "price", 3.741, 0.6);
});

test("Compare names the quickest to a chosen accuracy, which a change of tab keeps", async ({ page }) => {
  await open(page, "example=approximation");
  const formula = page.getByRole("row", { name: /^Analytic, Barone-Adesi-Whaley/ });
  await expect(formula).not.toContainText("not reached");
  await menu(page, "Accuracy").selectOption("0.0001");
  await expect(formula).toContainText("not reached");
  const first = await page.locator("variate-compare tbody th").first().innerText();
  await expect(page.getByText(`Quickest: ${first}, in`)).toBeVisible();

  for (const width of [1280, 390]) {
    await page.setViewportSize({ width, height: 800 });
    const labels = page.locator('[data-mark="end labels"] text');
    await expect(labels.filter({ hasText: /^(Tree|Grid)$/ })).toHaveCount(2);
    await expect.poll(() => anyOverlap(labels)).toBe(false);
  }
  await page.getByRole("tab", { name: "Inside" }).click();
  await page.getByRole("tab", { name: "Compare" }).click();
  await expect(menu(page, "Accuracy")).toHaveValue("0.0001");
});

test("a view's progress covers nothing, on a wide screen or a narrow one", async ({ page }) => {
  await open(page, "example=american-put&view=explore");
  const hold = await holdWorkers(page);
  await menu(page, "Show").selectOption("Gamma");
  const view = page.locator("variate-explore");
  await expect(view.getByRole("progressbar")).toBeVisible();
  for (const width of [1280, 390]) {
    await page.setViewportSize({ width, height: 800 });
    const parts = view.locator(".progress, .toolbar, variate-figure").or(page.getByRole("tab"));
    expect(await anyOverlap(parts)).toBe(false);
  }
  await hold.evaluate(({ release }) => release());
  await settled(page);
});

test("a saved picture holds the reader's formula as text", async ({ page }) => {
  const payoff = "(S<50)*(S>40)";
  const link = linkTo({
    contract: { kind: "formula", payoff, maturity: 1 },
    market: { spot: 50, rate: 0.05 },
    model: { kind: "black-scholes", volatility: 0.2 },
    method: { kind: "tree", steps: 3 },
  });
  await open(page, `${link}&view=inside`);
  const svg = (await save(page, "Price and option value", "SVG")).toString();
  const read = (text: string) =>
    new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("text")[1]?.textContent;
  expect(await page.evaluate(read, svg)).toContain(payoff);
});
