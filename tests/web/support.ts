import { test as base, expect, type Locator, type Page } from "@playwright/test";
import axe from "axe-core";
import type { Request } from "../../wasm/library/request.js";

export { expect };

/** Every test fails on a console error, an uncaught exception or a request to another host. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("console", (message) => {
      if (message.type() === "error") faults.push(message.text());
    });
    page.on("pageerror", (error) => faults.push(error.message));
    await page.route(
      (url) => url.protocol.startsWith("http") && url.hostname !== "127.0.0.1",
      (route) => {
        faults.push(`Request to ${route.request().url()}`);
        return route.abort();
      },
    );
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** Waits until the result and the view have nothing left to compute. */
export async function settled(page: Page): Promise<void> {
  await expect(page.locator("#view [aria-busy]").first()).toBeAttached();
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
}

/** Opens a link such as `example=five-steps&view=inside`, or the first example. */
export async function open(page: Page, link = ""): Promise<void> {
  await page.goto(link ? `/#v=1&${link}` : "/");
  await settled(page);
}

export function linkTo(request: Request): string {
  return `request=${encodeURIComponent(JSON.stringify(request))}`;
}

export function requestOf(page: Page): Promise<Request> {
  return page.evaluate(() => document.querySelector("variate-lab")?.request as Request);
}

export function field(page: Page, name: string): Locator {
  return page.getByRole("textbox", { name: new RegExp(`^${name}( ?\\(.*\\))?$`) });
}

export function menu(page: Page, name: string): Locator {
  return page.getByRole("combobox", { name, exact: true });
}

export function button(page: Page, name: string): Locator {
  return page.getByRole("button", { name, exact: true });
}

/** A figure in the result panel: price, plain, truth, gain, delta and so on. */
export function shown(page: Page, name: string): Locator {
  return page.locator(`[data-value="${name}"]`);
}

export function toNumber(text: string | null): number {
  return Number.parseFloat((text ?? "").replace("−", "-"));
}

export async function expectShown(page: Page, name: string, value: number, tolerance: number): Promise<void> {
  await expect
    .poll(async () => Math.abs(toNumber(await shown(page, name).textContent()) - value))
    .toBeLessThanOrEqual(tolerance);
}

export async function expectAccessible(page: Page): Promise<void> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const violations = await page.evaluate(async () => {
    const { violations } = await (window as unknown as { axe: typeof axe }).axe.run({
      resultTypes: ["violations"],
      rules: { "target-size": { enabled: true } },
    });
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)}`));
  });
  expect(violations).toEqual([]);
}

/** Keeps messages from the workers until `release` is called, so that work lasts however fast the machine is. */
export function holdWorkers(page: Page) {
  return page.evaluateHandle(() => {
    const { postMessage } = Worker.prototype;
    const held: (() => void)[] = [];
    Worker.prototype.postMessage = function (...values: unknown[]) {
      held.push(() => Reflect.apply(postMessage, this, values));
    };
    return {
      release() {
        Worker.prototype.postMessage = postMessage;
        for (const send of held) send();
      },
    };
  });
}
