// The exercise boundary in two factors: one line for each of a few levels of the second.

import { dot, line, type Markish } from "@observablehq/plot";
import type { ExerciseBoundary, Request } from "../../../../../wasm/library/index.js";
import { significant } from "../../../../core/text/numbers.js";
import type { LegendEntry } from "../../../../ui/charts/chart.js";
import { roles, type Stroke } from "../../../../ui/charts/roles.js";
import { bandsOf, edgesOf, type Section } from "./region.js";

/** For the levels other than today's, from the lowest up. */
const strokes = [roles.control, roles.residual, roles.fitted];

export interface Cut {
  /** Such as "Variance 0.04". Empty with one factor. */
  name: string;
  level?: number;
  boundary: ExerciseBoundary;
  /** A pinned job's boundary has its own. */
  stroke?: Stroke;
}

export function secondFactorOf({ contract }: Request): string {
  return contract.kind === "basket" ? "Second asset" : "Variance";
}

/** Today's cut through the region, and the others that are not empty. */
export function cutsOf(
  request: Request,
  { spans, sections }: ExerciseBoundary,
): { today: Cut; others: Cut[] } {
  const { market, model } = request;
  const now = "v0" in model ? model.v0 : "assets" in market ? market.assets?.[1]?.spot : undefined;
  const cuts = (sections ?? []).map(({ level, spans }) => ({
    name: `${secondFactorOf(request)} ${significant(level, 3)}${level === now ? " (today)" : ""}`,
    level,
    boundary: { spans },
  }));
  return {
    today: cuts.find(({ level }) => level === now) ?? { name: "", boundary: { spans } },
    others: cuts.filter(({ level, boundary }) => level !== now && boundary.spans.length > 0),
  };
}

/** The other cuts' edges, with no shading. */
export function drawCuts(cuts: readonly Cut[]): { legend: LegendEntry[]; marks: Markish[] } {
  const drawn = cuts.map(({ name, boundary, stroke }, index) => {
    const role = stroke ?? strokes[index] ?? roles.given;
    const bands = bandsOf(boundary);
    const edge = (band: Section[], y: (section: Section) => number | undefined) =>
      line(band, { x: "time", y, ...role });
    const marks = bands.map((band) =>
      band.length > 1
        ? [edge(band, ({ lower }) => lower || undefined), edge(band, ({ upper }) => upper)]
        : dot(
            band.flatMap((section) => edgesOf(section).map((price) => [section.time, price])),
            { r: 2.5, fill: role.stroke },
          ),
    );
    const shape = bands.some((band) => band.length > 1) ? "line" : "dot";
    return { entry: { label: name, ...role, shape } satisfies LegendEntry, marks };
  });
  return { legend: drawn.map(({ entry }) => entry), marks: drawn.map(({ marks }) => marks) };
}
