import {
  button,
  expect,
  expectShown,
  field,
  linkTo,
  menu,
  open,
  settled,
  shown,
  test,
  toNumber,
} from "./support.js";

const truePut = 4.2842157;
const trueAsian = 12.2679847;
const trueHeston = 3.7410224;

test("opens on the American put, priced, charted and whole at 1280 × 800", async ({ page }) => {
  await open(page);
  await expectShown(page, "truth", truePut, 1e-5);
  await expectShown(page, "price", truePut, 2e-3);
  await expect(page.getByRole("img", { name: "Price against steps" })).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("img", { name: /^Error against steps.*order/ })).toBeInViewport({ ratio: 1 });
  await expect(menu(page, "Control")).toBeInViewport();
  await expect(shown(page, "announcement")).toHaveText(/^Plain 4\.30\d+, controlled 4\.28/);
});

test("a tree gives Hull's five-step figures, and a grid those of his Example 17.10", async ({ page }) => {
  await open(page);
  await field(page, "Steps").fill("5");
  await expectShown(page, "plain", 4.49, 0.005);
  await expectShown(page, "price", 4.25, 0.005);
  await expect(shown(page, "working")).toHaveText(/4\.488\d.*\+ \(4\.0760.*− 4\.319\d\).*= 4\.245\d/);

  await button(page, "Grid").click();
  await menu(page, "Scheme").selectOption("Implicit");
  await page.getByText("More about the method").click();
  await menu(page, "Grid").selectOption("Price");
  await field(page, "Highest price").fill("100");
  await field(page, "Time steps").fill("10");
  await field(page, "Price steps").fill("20");
  await expectShown(page, "plain", 4.07, 0.005);
  await expectShown(page, "price", 4.232, 1e-4);
});

test("Monte Carlo and convolution price an Asian built in the form", async ({ page }) => {
  await open(page);
  await button(page, "Grid").click();
  await menu(page, "Contract").selectOption("Asian");
  await expect(page.locator(".result")).toContainText("Grid does not suit this, so the method is now");
  await button(page, "Monte Carlo").click();
  await menu(page, "Call or put").selectOption("Call");
  const typed = { Strike: "100", Maturity: "1y", Fixings: "50", Spot: "100", Rate: "5%", Volatility: "50" };
  for (const [name, text] of Object.entries(typed)) await field(page, name).fill(text);
  await expectShown(page, "truth", trueAsian, 1e-5);
  await settled(page);
  const bar = toNumber((await shown(page, "error").innerText()).replace("±", ""));
  expect(bar).toBeLessThan(0.012);
  await expectShown(page, "price", trueAsian, 2 * bar);
  await expect(shown(page, "gain")).toHaveText(/^1\d× smaller$/);
  await expect(shown(page, "plain")).toHaveText(/^\d+\.\d{2,3}$/);
  await expect(shown(page, "plain-error")).toHaveText(/^±\s0\.\d+$/);
  await expect(page.getByText(/Geometric control: .* worth \d+× the paths/)).toBeVisible();

  await button(page, "Convolution").click();
  await expectShown(page, "price", trueAsian, 1e-4);
  await expectShown(page, "plain", trueAsian + 6e-3, 1e-3);
});

test("the FFT prices Heston's call, with the aliasing that its control removes", async ({ page }) => {
  await open(page, "example=heston-fft");
  await expectShown(page, "price", trueHeston, 1e-7);
  await expectShown(page, "plain", trueHeston + 8.1e-3, 1e-4);
  await expect(page.getByRole("img", { name: "Error against spacing" })).toBeVisible();
});

test("Greeks carry their units, and a market price gives its volatility", async ({ page }) => {
  // Hull's running example of the Greeks.
  await open(
    page,
    linkTo({
      contract: { kind: "vanilla", right: "call", strike: 50, maturity: 0.3846 },
      market: { spot: 49, rate: 0.05 },
      model: { kind: "black-scholes", volatility: 0.2 },
      greeks: true,
    }),
  );
  await expectShown(page, "delta", 0.522, 5e-4);
  await expect(shown(page, "theta")).toHaveText(/^−0\.0118\d? per day$/);
  await expect(shown(page, "vega")).toHaveText(/^0\.121\d? per 1%$/);
  await button(page, "Change units").click();
  await expect(shown(page, "theta")).toHaveText(/^−4\.3\d+ per year$/);

  await page.locator("summary", { hasText: "Implied volatility" }).click();
  await field(page, "Market price").fill("60");
  await expect(field(page, "Market price")).toHaveAccessibleDescription(/49/);
  await field(page, "Market price").fill("3");
  await expect(page.getByText(/implies a volatility of 24\.9\d+%/)).toBeVisible();
  await button(page, "Use it").click();
  await expectShown(page, "price", 3, 1e-7);
});

test("a method that does not suit says why, and offers an example", async ({ page }) => {
  await open(page);
  await button(page, "Convolution").click();
  await expect(button(page, "Tree")).toHaveAttribute("aria-pressed", "true");
  await page.getByRole("button", { name: /^Open “/ }).click();
  await expect(button(page, "Convolution")).toHaveAttribute("aria-pressed", "true");
  await expectShown(page, "price", trueAsian, 1e-4);
});

test("an unstable grid shows its warning", async ({ page }) => {
  await open(page, "example=explicit-blow-up&view=convergence");
  await expect(shown(page, "warning").first()).toContainText("unstable");
});
