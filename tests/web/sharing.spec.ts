import { button, expect, expectShown, field, linkTo, open, settled, test } from "./support.js";

const truePut = 4.2842157;

test("the address holds the state, and reload, Back and Forward restore it", async ({ page }) => {
  await open(page);
  await field(page, "Steps").fill("5");
  await expect(page).toHaveURL(/#v=1&.*request=/);
  await page.getByRole("checkbox", { name: "Omberg control" }).check();
  await page.getByRole("tab", { name: "Explore" }).click();
  await expect(page).toHaveURL(/view=explore/);

  await page.reload();
  await expect(page.getByRole("tab", { name: "Explore" })).toHaveAttribute("aria-selected", "true");
  await expectShown(page, "price", 4.245, 1e-3);
  await page.goBack();
  await expect(page.getByRole("checkbox", { name: "Omberg control" })).toBeChecked();
  await page.goBack();
  await page.goBack();
  await expect(field(page, "Steps")).toHaveValue("51");
  await page.goForward();
  await expect(field(page, "Steps")).toHaveValue("5");
});

test("a damaged link gets a message and a working page", async ({ page }) => {
  const links = {
    "v=1&request=%7B%22contract%22:%7B%22ki": /damaged/,
    "v=2&example=smile": /newer version/,
    "v=1&example=<b>none</b>": /does not exist/,
    'v=1&request={"contract":7}': /cannot be opened\. contract must be an object/,
  };
  for (const [link, message] of Object.entries(links)) {
    await page.goto(`/#${link}`);
    await expect(page.getByRole("alert").first()).toHaveText(message);
    await expectShown(page, "truth", truePut, 1e-5);
    await button(page, "Dismiss").click();
  }
});

test("a link whose method does not suit offers one that does", async ({ page }) => {
  const link = linkTo({
    contract: { kind: "vanilla", right: "put", strike: 50, maturity: 5 / 12, exercise: "american" },
    market: { spot: 50, rate: 0.1 },
    model: { kind: "black-scholes", volatility: 0.4 },
    method: { kind: "fft" },
  });
  await page.goto(`/#v=1&${link}`);
  await button(page, "Use tree instead").click();
  await expectShown(page, "price", truePut, 0.01);
});

test("a job is copied as a link, JSON or JavaScript, and pasted back", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, "example=five-steps&view=convergence");
  await button(page, "Share").click();
  const copies: string[] = [];
  for (const name of ["Link", "JSON", "JavaScript"]) {
    await button(page, `Copy ${name}`).click();
    copies.push(await page.evaluate(() => navigator.clipboard.readText()));
  }
  expect(copies[0]).toBe(page.url());
  const box = page.getByLabel("Paste a link, JSON or JavaScript");
  await box.fill(copies[1]?.replace("strike", "stroke") ?? "");
  await button(page, "Open it").click();
  await expect(box).toHaveAccessibleDescription(/contract\.stroke/);
  await button(page, "Close").click();

  for (const copy of copies) {
    await field(page, "Strike").fill("60");
    await expectShown(page, "price", 11, 1);
    await button(page, "Share").click();
    await box.fill(copy);
    await button(page, "Open it").click();
    await expectShown(page, "price", 4.245, 1e-3);
    await settled(page);
  }
});
