import type { LabState } from "../../core/state/job.js";
import { partsOfState } from "../../core/state/link.js";
import { type EmbedOptions, writeFigure, writeOptions } from "../element/options.js";

/** An attribute, in whichever quotation marks leave JSON readable. */
function attribute([name, value]: [string, string]): string {
  const quote = value.includes('"') ? "'" : '"';
  const escaped = value.replace(new RegExp(`[&<>${quote}]`, "g"), (mark) =>
    mark === "&" ? "&amp;" : `&#${mark.charCodeAt(0)};`,
  );
  return `${name}=${quote}${escaped}${quote}`;
}

/** The figure's own address. `site` is that of the site's folder. */
export function figureAddress(site: URL, state: LabState, options: EmbedOptions): string {
  return `${new URL("embed.html", site)}#${writeFigure(state, options)}`;
}

export function frameSnippet(site: URL, state: LabState, options: EmbedOptions, height: number): string {
  // A figure's link opens a tab, in which the site must be free of the sandbox.
  const popups = options.layout ? " allow-popups allow-popups-to-escape-sandbox" : "";
  const attributes: [string, string][] = [
    ["src", figureAddress(site, state, options)],
    ["title", options.heading || options.caption || "Variate Lab"],
    ["width", "100%"],
    ["height", String(height)],
    ["style", "border: 0"],
    ["loading", "lazy"],
    ["sandbox", `allow-scripts allow-downloads${popups}`],
  ];
  return `<iframe ${attributes.map(attribute).join(" ")}></iframe>`;
}

/** What variate-lab.js does for the frames on its page, for a page without it. */
export const resizerSnippet = `<script>
  addEventListener("message", ({ source, data }) => {
    if (data?.subject !== "variate.height") return;
    for (const frame of document.querySelectorAll("iframe"))
      if (frame.contentWindow === source) frame.style.height = data.height + "px";
  });
</script>`;

/** The attributes that open the element on a state. It has none for a market price. */
function stateAttributes(state: LabState): [string, string][] {
  return partsOfState({ ...state, quote: undefined });
}

export function scriptSnippet(site: URL, state: LabState, options: EmbedOptions): string {
  const attributes = [
    ...stateAttributes(state),
    ...writeOptions({ ...options, theme: options.theme ?? "page" }),
  ].map(attribute);
  const source = attribute(["src", String(new URL("variate-lab.js", site))]);
  return `<script ${source} defer></script>\n<variate-lab ${attributes.join(" ")}></variate-lab>`;
}

/** The folder that a typed address names, or undefined if it is no web address. It may leave out `https://`. */
export function readSite(text: string): URL | undefined {
  const typed = text.trim();
  const startsWithHost = /^[\p{L}\d-]+(\.[\p{L}\d-]+)+(:\d+)?([/?#]|$)/u.test(typed);
  try {
    const site = new URL(startsWithHost ? `https://${typed}` : typed);
    if (!/^https?:$/.test(site.protocol)) return undefined;
    return new URL(site.pathname.replace(/(\/[^/]*\.html|\/?)$/, "/"), site);
  } catch {
    return undefined;
  }
}
