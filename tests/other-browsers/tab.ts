import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect } from "vitest";
import type { Driver } from "./driver.js";

/** Runs in the page: the drawn elements that match, in every shadow root. */
function findAll(selector: string, root: ParentNode = document): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>("*")].flatMap((element) => [
    ...(element.matches(selector) && element.getBoundingClientRect().width > 0 ? [element] : []),
    ...(element.shadowRoot ? findAll(selector, element.shadowRoot) : []),
  ]);
}

/** What a reader does and sees, in either browser. */
export class Tab {
  constructor(readonly driver: Driver) {}

  /** Loads a page afresh, even if only its fragment differs. */
  async open(url: string): Promise<void> {
    await this.driver.go("about:blank");
    await this.driver.go(url);
  }

  /** Runs a function in the page, on the elements that match. */
  read<Value>(selector: string, reader: (elements: HTMLElement[], text: string) => Value, text = "") {
    const found = `(${findAll})(${JSON.stringify(selector)})`;
    return this.driver.evaluate(`(${reader})(${found}, ${JSON.stringify(text)})`) as Promise<Value>;
  }

  count(selector: string): Promise<number> {
    return this.read(selector, (elements) => elements.length);
  }

  text(selector: string): Promise<string> {
    return this.read(selector, (elements) =>
      elements.map((element) => element.textContent?.trim()).join(" "),
    );
  }

  /** Waits for a chart with a curve on it, for all work to end, and sees that none failed. */
  async drawn(): Promise<void> {
    await expect.poll(() => this.count(".plot > svg :is(path, circle, rect)")).toBeGreaterThan(0);
    await expect.poll(() => this.count('[aria-busy="true"]')).toBe(0);
    expect(await this.text(".notice.problem")).toBe("");
  }

  /** Clicks the first element whose label, or else text, starts with a name. */
  async click(selector: string, name: string): Promise<void> {
    const centre = (elements: HTMLElement[], text: string) => {
      const found = (elements as HTMLInputElement[]).find((element) =>
        (element.ariaLabel ?? (element.labels?.[0] ?? element).textContent)?.trim().startsWith(text),
      );
      found?.scrollIntoView({ block: "nearest" });
      const box = found?.getBoundingClientRect();
      return box ? [box.x + box.width / 2, box.y + box.height / 2].map(Math.round) : [];
    };
    await expect.poll(() => this.read(selector, centre, name)).toHaveLength(2);
    const [x = 0, y = 0] = await this.read(selector, centre, name);
    await this.driver.click(x, y);
  }

  /** Types over what is in a box. */
  async fill(label: string, keys: string): Promise<void> {
    await this.click("input:not([type=range])", label);
    await expect.poll(() => this.count("input:focus")).toBe(1);
    await this.read("input:focus", ([box]) => (box as HTMLInputElement).select());
    await this.driver.type(keys);
  }

  async saveScreenshot(file: string): Promise<void> {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, await this.driver.screenshot(), "base64");
  }
}
