import { html, type TemplateResult } from "lit";
import { times } from "../../../../core/text/numbers.js";
import { extent } from "../../../../ui/charts/axes.js";
import { roles } from "../../../../ui/charts/roles.js";
import { type Line, lineChart } from "./lines.js";
import { type Choices, figures, figuresWith, remark } from "./parts.js";
import type { Recording } from "./recording.js";

/** The function that the method works on, and with a control its proxy and their difference. */
function partsOf({ series }: Recording, label: string, values: readonly number[] = []) {
  const whole: Line = { label, role: roles.plain, values, filled: true, wide: series.proxy !== undefined };
  const proxy: Line[] = series.proxy ? [{ label: "Proxy", role: roles.control, values: series.proxy }] : [];
  const residual: Line[] = series.residual
    ? [{ label: "Residual", role: roles.residual, values: series.residual, filled: true }]
    : [];
  return { whole, proxy, residual };
}

/** The same lines over just the stretch where the first is far enough from zero to be seen. */
function visiblePart(x: readonly number[], lines: readonly Line[]) {
  const heights = lines[0]?.values.map(Math.abs) ?? [];
  const faint = (extent(heights)?.[1] ?? 0) / 1000;
  const spare = 3;
  const first = Math.max(heights.findIndex((height) => height >= faint) - spare, 0);
  const end = heights.findLastIndex((height) => height >= faint) + 1 + spare;
  return {
    x: x.slice(first, end),
    lines: lines.map((line) => ({ ...line, values: line.values.slice(first, end) })),
  };
}

function compareHeights(whole: Line, [residual]: readonly Line[]): string | undefined {
  if (!residual) return "Choose a control to see its proxy, and how little it leaves to compute.";
  const peak = ({ values }: Line) => extent(values.map(Math.abs))?.[1] ?? 0;
  const ratio = peak(whole) / peak(residual);
  const name = whole.label.toLowerCase();
  if (!(ratio < 1e13)) return `The proxy is the ${name} itself, and leaves nothing to compute.`;
  if (ratio <= 1) return `The residual is no lower than the ${name}, so the proxy fits badly here.`;
  return `The ${name} is ${times(ratio)} as high as the residual. The proxy's share is exact, so all the error comes from the residual.`;
}

export function renderFft(recording: Recording): TemplateResult {
  const { frequency = [], integrand } = recording.series;
  const { whole, proxy, residual } = partsOf(recording, "Integrand", integrand);
  const axes = { x: frequency, xLabel: "Frequency", yLabel: "Real part" };
  const sizes = [whole, ...residual].map((line) => ({ ...line, filled: false, wide: false }));
  return html`${figures(
    recording,
    lineChart({
      ...axes,
      name: "integrand",
      isSteady: true,
      title: "What the FFT sums",
      ...visiblePart(frequency, [whole, ...proxy, ...residual]),
    }),
    lineChart({
      ...axes,
      name: "terms",
      isSteady: true,
      title: "The size of each term",
      yLabel: "Absolute value",
      lines: sizes,
      logarithmic: true,
    }),
  )}
    ${remark(compareHeights(whole, residual))}`;
}

/** An average strike's sum is built forward in time, in units of the latest price. */
function describeDensity({ request: { contract }, numbers }: Recording) {
  const isAsian = contract.kind === "asian";
  const isStrike = isAsian && contract.strike === "average";
  const whole = isAsian && contract.fixings === "continuous";
  return {
    title: whole
      ? "The density of the average"
      : `The density at fixing ${numbers.fixing}${isStrike ? " from the last" : ""}`,
    xLabel: isStrike
      ? "Log of the sum so far over the price, centred"
      : "Log of the sum still to come, centred",
  };
}

export function renderConvolution(recording: Recording, { fixing }: Choices): TemplateResult {
  const { x = [], density } = recording.series;
  const { whole, proxy, residual } = partsOf(recording, "Density", density);
  const { x: seen, lines } = visiblePart(x, [whole, ...proxy, ...residual]);
  const { title, xLabel } = describeDensity(recording);
  const axes = { x: seen, xLabel, yLabel: "Density" };
  return html`${figuresWith(
    fixing,
    recording,
    lineChart({ ...axes, name: "density", title, isSteady: true, lines }),
    residual.length > 0
      ? lineChart({ ...axes, name: "residual", title: "The residual, magnified", lines: lines.slice(-1) })
      : undefined,
  )}
    ${remark(compareHeights(whole, residual))}`;
}
