import { blackScholes, by, european, hestonCall } from "../../web/core/content/requests.js";
import { cellsOf, columnsOf } from "./figures.js";
import { button, expect, field, linkTo, menu, open, test } from "./support.js";

const withSettings = (explore: object) =>
  `view=explore&settings=${encodeURIComponent(JSON.stringify({ explore }))}`;

test("the price is drawn against the payoff, and a Greek over a typed range", async ({ page }) => {
  await open(page, "example=american-put&view=explore");
  const prices = await columnsOf(page, "Price against spot");
  expect(prices.Spot?.slice(0, 3)).toEqual([25, 25.5, 26]);
  expect(prices.Payoff).toEqual(prices.Spot?.map((spot) => Math.max(50 - spot, 0)));
  expect(prices["Price: European control"]?.[prices.Spot?.indexOf(50) ?? -1]).toBeCloseTo(4.284, 2);

  await menu(page, "Show").selectOption("Delta");
  await field(page, "from").fill("50");
  await expect
    .poll(async () => (await columnsOf(page, "Delta against spot"))["Delta: European control"]?.[0])
    .toBeCloseTo(-0.414, 2);
});

test("a Greek follows Change units, and its file names the unit", async ({ page }) => {
  await open(page, `example=american-put&${withSettings({ show: "theta", from: 50, to: 50.1 })}`);
  const daily = (await columnsOf(page, "Theta against spot"))["Theta (per day): European control"]?.[0] ?? 0;
  expect(daily).toBeCloseTo(-0.0114, 4);
  await button(page, "Change units").click();
  await expect(page.getByRole("img", { name: "Theta against spot" })).toContainText("Theta (per year)");
  const yearly = (await columnsOf(page, "Theta against spot"))["Theta (per year): European control"]?.[0];
  expect(yearly).toBeCloseTo(365 * daily, 9);
});

test("a range goes with its input", async ({ page }) => {
  const settings = withSettings({ against: "model.rho", from: -0.9, to: -0.8 });
  await open(page, `${linkTo(by(hestonCall, { kind: "fft" }))}&${settings}`);
  await expect(field(page, "from")).toHaveValue("-0.9");
  await menu(page, "Model").selectOption("Black-Scholes");
  await expect(menu(page, "against")).toHaveValue("market.spot");
  await expect(field(page, "from")).toHaveValue("");
  await field(page, "from").fill("90");
  await expect
    .poll(async () => (await columnsOf(page, "Price against spot")).Spot?.filter((spot) => spot % 60 === 30))
    .toEqual([90, 150]);
});

test("there is a gap, with its reason, where no implied volatility is determined", async ({ page }) => {
  const call = european("call", 100, 0.1, { spot: 100, rate: 0.05 }, blackScholes(0.1));
  const settings = withSettings({ show: "implied", against: "contract.strike" });
  await open(page, `${linkTo(by(call, { kind: "fft" }))}&${settings}`);
  const [names, ...rows] = await cellsOf(page, "Implied volatility against strike");
  expect(names).toEqual(["Strike", "Implied volatility (%): FFT"]);
  expect([rows[0]?.[1], rows.at(-1)?.[1]]).toEqual(["", ""]);
  const drawn = rows.filter(([, volatility]) => volatility);
  expect(drawn.length).toBeGreaterThan(10);
  for (const [, volatility] of drawn) expect(Number(volatility)).toBeCloseTo(10, 0);
  await expect(page.getByText(/does not determine a volatility/)).toBeVisible();
});
