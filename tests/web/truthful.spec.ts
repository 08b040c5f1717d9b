// A result belongs to the inputs on screen, or says that it does not.

import {
  button,
  expect,
  expectShown,
  field,
  menu,
  open,
  requestOf,
  settled,
  shown,
  test,
} from "./support.js";

test("an implied volatility is of the inputs as typed, with the volatility left empty", async ({ page }) => {
  await open(page);
  await field(page, "Volatility").clear();
  for (const [name, text] of Object.entries({ Spot: "42", Strike: "45", Rate: "5" }))
    await field(page, name).fill(text);
  await page.locator("summary", { hasText: "Implied volatility" }).click();
  await field(page, "Market price").pressSequentially("5.10");
  await expect(page.getByText(/implies a volatility of 34\.7[23]/)).toBeVisible();

  await field(page, "Strike").fill("45x");
  await expect(page.getByText(/implies a volatility/)).toHaveCount(0);
  await field(page, "Strike").press("Backspace");
  await button(page, "Use it").click();
  await expectShown(page, "price", 5.1, 1e-4);
  expect(await requestOf(page)).toMatchObject({ contract: { strike: 45 }, market: { spot: 42, rate: 0.05 } });
});

test("a put quoted at its exercise value fits any volatility up to some level", async ({ page }) => {
  await open(page, "example=american-put&view=inside");
  await field(page, "Spot").fill("40");
  await page.locator("summary", { hasText: "Implied volatility" }).click();
  await field(page, "Market price").fill("10");
  const answer = page.getByText(/any up to [\d.]+%/);
  const level = Number(/[\d.]+/.exec(await answer.innerText())?.[0]);
  await expect(button(page, "Use it")).toBeHidden();
  await menu(page, "Control").selectOption("None");
  await field(page, "Volatility").fill(String(level / 2));
  await expectShown(page, "price", 10, 0);
  await field(page, "Volatility").fill("35");
  await expect.poll(async () => Number(await shown(page, "price").innerText())).toBeGreaterThan(10.01);
  expect(level).toBeLessThan(35);
});

test("a refused paste, and a run that is stopped, leave the old price and chart labelled", async ({
  page,
}) => {
  const [headline, chart] = [page.locator(".result .caveat"), page.locator("#view .caveat:visible")];
  const result = () => page.evaluate(() => document.querySelector("variate-lab")?.result);
  await open(page, "example=crank-nicolson");
  await page.getByText("More about the market").click();
  await button(page, "Paste or edit as text").click();
  await page.getByRole("textbox", { name: /^Dividends/ }).fill("soon\tquite a lot");
  await expect(headline).toHaveText("This is the last good result.");
  await expect(chart).toHaveCount(1);
  expect(await result()).toBeUndefined();
  await button(page, "Show cells").click();
  await expect(page.locator(".caveat")).toHaveCount(0);

  await field(page, "Time steps").fill("20000");
  await field(page, "Price steps").fill("200000");
  await page.locator(".result").getByRole("button", { name: "Stop" }).click();
  await expect(page.getByText("Stopped before the end.").first()).toBeVisible();
  await expect(headline).toHaveText("This is for earlier inputs.");
  await expect(headline).toBeVisible();
  expect(await result()).toBeUndefined();
});

test("a refused request fires input-error each time, and no result", async ({ page }) => {
  await open(page);
  const heard = await page.evaluateHandle(() => {
    const events: string[] = [];
    for (const name of ["result", "input-error"]) addEventListener(name, () => events.push(name));
    return events;
  });
  const good = await requestOf(page);
  const expected: string[] = [];
  const bad = { ...good, market: { spot: -1, rate: 0.1 } };
  const unsuited = { ...good, method: { kind: "fft" } } as const;
  for (const request of [bad, bad, unsuited, unsuited, good, good]) {
    await page
      .locator("variate-lab")
      .evaluate((lab, given) => Object.assign(lab, { request: given }) && 0, request);
    expected.push(request === good ? "result" : "input-error");
    await expect.poll(() => heard.jsonValue()).toEqual(expected);
    await settled(page);
    expect(await page.evaluate(() => document.querySelector("variate-lab")?.result !== undefined)).toBe(
      request === good,
    );
  }
  expect(await heard.jsonValue()).toEqual(expected);
});

test("an example's text goes when its inputs change, moves nothing, and comes back with them", async ({
  page,
}) => {
  await open(page, "example=five-steps");
  const lesson = page.getByText("corrects it to 4.25");
  const top = async () => (await page.locator(".result").boundingBox())?.y;
  const before = await top();
  await field(page, "Strike").fill("60");
  await expect(lesson).toHaveCount(0);
  expect(await top()).toBe(before);
  await field(page, "Strike").fill("50");
  await expect(lesson).toBeVisible();
});

test("on a phone, a volatility of 0.30 has no headline price, a warning in sight and a one-press fix", async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await open(page);
  await field(page, "Volatility").fill("0.30");
  await expect(shown(page, "voided")).toHaveText("No meaningful price");
  await expect(shown(page, "price")).toHaveCount(0);
  await expect(shown(page, "glance")).toHaveText(/No meaningful price.*probability/s);
  await expect(shown(page, "glance")).toBeInViewport();
  await expect(field(page, "Volatility")).toHaveAccessibleDescription(/Did you mean 30%\?/);
  const [fix, glance] = [
    await button(page, "Use 30%").boundingBox(),
    await shown(page, "glance").boundingBox(),
  ];
  expect((fix?.y ?? Infinity) + (fix?.height ?? 0)).toBeLessThanOrEqual(glance?.y ?? 0);
  await button(page, "Use 30%").click();
  await expect(field(page, "Volatility")).toHaveValue("30");
  await expect(shown(page, "glance")).toHaveText(/controlled 3\.0/);
});

test("an emptied box shows the link's result, and a market price outlasts a reload", async ({ page }) => {
  await open(page, "example=five-steps&view=inside");
  const price = await shown(page, "price").innerText();
  await field(page, "Spot").fill("5");
  await expectShown(page, "price", 45, 0.01);
  await field(page, "Spot").clear();
  await expect(shown(page, "price")).toHaveText(price);
  await field(page, "Spot").fill("50");

  await field(page, "Volatility").clear();
  await page.locator("summary", { hasText: "Implied volatility" }).click();
  await field(page, "Market price").fill("5.5");
  await expect(page).toHaveURL(/quote=5.5&unknown=volatility/);
  await page.reload();
  await expect(page.getByText(/by tree.*. The true figure is 49\.\d+%/)).toBeVisible();
  await expect(field(page, "Volatility")).toHaveValue("");
  await expect(page.getByText(/is required|needs mending/)).toHaveCount(0);
});

test("a phone's price says when a simulation is unfinished", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await open(page, "example=five-steps&view=inside");
  await menu(page, "Contract").selectOption("Asian");
  await expect(shown(page, "glance")).toContainText("without the American exercise");
  await button(page, "Monte Carlo").click();
  await field(page, "Paths").fill("1e9");
  await expect(shown(page, "glance")).toContainText("needs mending");
  await expect(menu(page, "Coefficient")).toBeVisible();
  await field(page, "Paths").fill("2e8");
  await expect(shown(page, "glance")).toContainText(/Still running: [\d.]+% of the paths/, {
    timeout: 20_000,
  });
  await page.getByRole("group", { name: "Work on price" }).getByRole("button", { name: "Stop" }).click();
  await expect(shown(page, "glance")).toContainText(/Stopped at [\d.]+% of the paths/);
});
