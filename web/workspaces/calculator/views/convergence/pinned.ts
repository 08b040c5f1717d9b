// The pinned jobs' lines, on the axes of the job's own study.

import { InputError } from "../../../../../wasm/library/input-error.js";
import type { EngineClient } from "../../../../core/engine/client.js";
import { truePrice } from "../../../../core/engine/truth.js";
import { controlOf, methodKind, offerFor } from "../../../../core/request/fields.js";
import { inSentence } from "../../../../core/text/labels.js";
import { inPageWords } from "../../../../core/text/messages.js";
import { curveLabel, drawnPins, type Pinned, type Pins, pinLabel } from "../pins/names.js";
import { sizeLabel } from "./errors.js";
import { type Brief, type Line, runStudy, type Study, variablesOf } from "./study.js";

/** A method with no size has one price, which runs level across the chart. */
async function levelLine(engine: EngineClient, study: Study, { request, name, role }: Pinned): Promise<Line> {
  const [result, truth] = await Promise.all([engine.price(request), truePrice(engine, request)]);
  const sizes = study.lines[0]?.points.map(({ size }) => size) ?? [];
  const points = sizes.map((size) => ({ price: result.price, warnings: [], size, seconds: Number.NaN }));
  return { id: "pin", label: pinLabel(name), role, request, points, pin: { truth, isLevel: true } };
}

/** Its lines, or why it has none. */
async function linesOf(
  engine: EngineClient,
  brief: Brief,
  study: Study,
  pin: Pinned,
): Promise<Line[] | string> {
  const { request } = pin;
  const offer = offerFor(await engine.offer(request), methodKind(request));
  if (offer?.suits && !offer.size && !study.measure) return [await levelLine(engine, study, pin)];
  // The engine says why a method does not suit.
  if (!offer?.suits) await engine.price(request);
  if (!offer || !variablesOf(offer).includes(study.vary))
    return `it cannot be charted against ${inSentence(sizeLabel(study))}. Compare sets any methods side by side.`;
  const settings = { ...brief.settings, vary: study.vary, controls: [] };
  const own = await runStudy(engine, { ...brief, offer, request, settings, skipsGains: true }, () => {});
  if (own.lines.length === 0) return "it has no values to draw here.";
  const control = controlOf(request);
  return own.lines.map((line) => {
    const isPlain = control !== "none" && line.id === "none";
    const label = curveLabel(pin, isPlain ? "none" : control);
    return { ...line, label, role: isPlain ? pin.plainRole : pin.role, pin: { truth: own.truth } };
  });
}

/** A line that the job or an earlier pin has already, as the plain one is when only the control differs. */
function isRepeat(line: Line, earlier: readonly Line[]): boolean {
  const isLike = ({ points }: Line) =>
    points.length === line.points.length &&
    points.every(
      ({ price, size }, index) => price === line.points[index]?.price && size === line.points[index]?.size,
    );
  return earlier.some(isLike);
}

export async function withPins(engine: EngineClient, brief: Brief, study: Study, pins: Pins): Promise<Study> {
  const pinned: Line[] = [];
  const unpinned: { subject: string; words: string }[] = [];
  for (const pin of drawnPins(pins)) {
    const found = await linesOf(engine, brief, study, pin).catch((error: unknown) => {
      if (error instanceof InputError) return `it is not drawn. ${inPageWords(pin.request, error)}`;
      throw error;
    });
    if (typeof found === "string") unpinned.push({ subject: pinLabel(pin.name), words: found });
    else
      pinned.push(
        ...found.filter((line) => line.role === pin.role || !isRepeat(line, [...study.lines, ...pinned])),
      );
  }
  return { ...study, pinned, unpinned, ownName: pinned.length > 0 ? pins.ownName : undefined };
}
