import type { VariateLab } from "../element/index.js";

/** The widths of a course page's column, on a desk and on a phone. */
export const columnWidths = { usual: 700, narrow: 320 };

/** A whole workspace may open nearly empty, and grow as it is used. */
export const leastWholeHeight = 800;

/** The height of a laboratory's content at a width. It is put back before anything is painted. */
function heightAt(lab: VariateLab, width: number): number {
  lab.style.width = `${width}px`;
  const height = lab.renderRoot?.querySelector(".page")?.getBoundingClientRect().height ?? 0;
  lab.style.width = "";
  return height;
}

/**
 * The height of an iframe that holds what a preview shows, or 0 while that is not on screen. A figure's is enough
 * for a phone too. A whole workspace is far taller there, and scrolls rather than leave a gap on every other screen.
 */
export function frameHeight(preview: VariateLab, isFigure: boolean): number {
  const widths = isFigure ? Object.values(columnWidths) : [columnWidths.usual];
  const height = Math.ceil(Math.max(...widths.map((width) => heightAt(preview, width))));
  return isFigure || height === 0 ? height : Math.max(height, leastWholeHeight);
}
