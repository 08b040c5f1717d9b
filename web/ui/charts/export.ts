import { html, render, svg } from "lit";
import { toCsv } from "../../core/files/write-csv.js";
import { download, downloadCsv } from "../take-away.js";
import type { Chart } from "./chart.js";
import { draw, swatch, swatchWidth } from "./draw.js";

export type Format = "csv" | "svg" | "png";

/** What a saved picture says of itself: its contract and inputs, and the author's caption. */
export interface Provenance {
  subject: string;
  caption?: string;
}

/** An export has one size, however narrow the screen. */
const plotWidth = 720;
const margin = 16;
const lineHeight = 20;
const subjectLineHeight = 15;
const pixelsPerUnit = 3;

/** SVG does not wrap text. This breaks it at spaces, and within a word only if that is longer than a line. */
function linesOf(text: string): string[] {
  return text.replace(/\s+/g, " ").match(/\S.{0,109}(?= |$)|\S{110}/g) ?? [];
}

function layOutLegend({ legend = [] }: Chart, top: number) {
  const characterWidth = 7;
  let x = 0;
  let y = top;
  const entries = legend.map((entry) => {
    const width = swatchWidth + 22 + characterWidth * entry.label.length;
    if (x > 0 && x + width > plotWidth) [x, y] = [0, y + lineHeight];
    x += width;
    return svg`<g transform="translate(${x - width} ${y})">
      ${swatch(entry)}<text x=${swatchWidth + 6} y="10" fill="currentColor">${entry.label}</text>
    </g>`;
  });
  return { entries, bottom: legend.length > 0 ? y + lineHeight : y };
}

/** The chart with its title, subject, legend and caption, and with the theme's colours written in. */
function standalone(chart: Chart, { subject, caption = "" }: Provenance, theme: CSSStyleDeclaration) {
  const picture = draw(chart, plotWidth);
  const lines = linesOf(subject).map(
    (line, index) =>
      svg`<text y=${32 + index * subjectLineHeight} font-size="11" fill="var(--muted)">${line}</text>`,
  );
  const legend = layOutLegend(chart, 28 + lines.length * subjectLineHeight + 4);
  picture.setAttribute("y", String(legend.bottom));
  picture.style.overflow = "visible";
  const width = Number(picture.getAttribute("width")) + 2 * margin;
  const foot = Number(picture.getAttribute("height")) + legend.bottom;
  const captionLines = linesOf(caption).map(
    (line, index) => svg`<text y=${foot + (index + 1) * lineHeight} fill="currentColor">${line}</text>`,
  );
  const height = foot + captionLines.length * lineHeight + 2 * margin;
  const holder = document.createElement("div");
  render(
    html`<svg width=${width} height=${height} viewBox="0 0 ${width} ${height}" color="var(--ink)"
      font-family="system-ui, sans-serif" font-size="12">
      <rect width="100%" height="100%" fill="var(--paper)" />
      <g transform="translate(${margin} ${margin})">
        <text y="14" font-size="15" font-weight="600" fill="currentColor">${chart.title}</text>
        ${lines}${legend.entries}${picture}${captionLines}
      </g>
    </svg>`,
    holder,
  );
  const text = new XMLSerializer()
    .serializeToString(holder.firstElementChild as Element)
    .replace(/<!--.*?-->/g, "")
    .replace(/var\((--[\w-]+)\)/g, (_, token: string) => theme.getPropertyValue(token).replaceAll('"', "'"));
  return { text, width, height };
}

async function rasterise({ text, width, height }: ReturnType<typeof standalone>): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(width * pixelsPerUnit, height * pixelsPerUnit);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function exportChart(
  chart: Chart,
  provenance: Provenance,
  format: Format,
  theme: CSSStyleDeclaration,
): Promise<void> {
  const name = `${
    chart.title
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join("-") ?? "chart"
  }.${format}`;
  if (format === "csv") {
    downloadCsv(name, toCsv(chart.table()));
    return;
  }
  const picture = standalone(chart, provenance, theme);
  const content =
    format === "png" ? await rasterise(picture) : new Blob([picture.text], { type: "image/svg+xml" });
  download(name, content);
}
