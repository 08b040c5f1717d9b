// The head of variate-lab.js. A module script does not load from a file or in a sandbox, so the page is split
// into classic scripts, and this takes the place of `import()`.

import { oldBrowser } from "../../core/text/old-browser.js";

type Part = (
  exports: object,
  require: (name: string) => object,
  load: (name: string) => Promise<object>,
) => void;
type Parts = Record<string, Part>;
/** A part's script leaves its code on its own tag, rather than in a global. */
type PartScript = HTMLScriptElement & { variateParts?: Parts };

export interface Plan {
  /** The file of each part that is not within this script. */
  files: Record<string, string>;
  /** For a part that is imported late, all those that it runs. */
  needs: Record<string, string[]>;
  /** The parts to run at once, if they are here. */
  entries: string[];
}

/** Safari gained lookbehinds with SIMD, in 16.4. Before that, the page's own code would fail as it started. */
function isTooOld(): boolean {
  try {
    return !/(?<=a)b/.test("ab") || !("toSorted" in []);
  } catch {
    return true;
  }
}

function explainInstead(isFrame: boolean): void {
  class Explanation extends HTMLElement {
    connectedCallback(): void {
      this.textContent = oldBrowser;
    }
  }
  if (!customElements.get("variate-lab")) customElements.define("variate-lab", Explanation);
  if (isFrame) document.body.append(document.createElement("variate-lab"));
}

/** A page may have some parts' tags before this one, as the single file has all. The others lie beside it. */
export function runParts(parts: Parts, { files, needs, entries }: Plan): void {
  const own = document.currentScript as HTMLScriptElement | null;
  const started = new Map<string, object>();
  const fetching = new Map<string, Promise<void>>();
  for (const script of document.scripts) Object.assign(parts, (script as PartScript).variateParts);

  function run(name: string): object {
    const exports = started.get(name) ?? {};
    if (!started.has(name)) {
      started.set(name, exports);
      parts[name]?.(exports, run, load);
    }
    return exports;
  }

  async function fetchPart(name: string): Promise<void> {
    const script: PartScript = document.createElement("script");
    script.nonce = own?.nonce ?? "";
    script.src = new URL(files[name] ?? "", own?.src || document.baseURI).href;
    await new Promise((resolve) => {
      script.onload = script.onerror = resolve;
      document.head.append(script);
    });
    script.remove();
    fetching.delete(name);
    Object.assign(parts, script.variateParts);
    if (parts[name]) return;
    throw new Error(
      `This needs ${files[name]}, which could not be fetched from beside variate-lab.js. Check the connection, or reload the page.`,
    );
  }

  async function load(name: string): Promise<object> {
    const missing = (needs[name] ?? []).filter((each) => !parts[each]);
    for (const each of missing) if (!fetching.has(each)) fetching.set(each, fetchPart(each));
    await Promise.all(missing.map((each) => fetching.get(each)));
    return run(name);
  }

  if (isTooOld()) explainInstead("./frame.js" in parts);
  else for (const name of entries) if (parts[name]) run(name);
}
