// The engine names only the first thing wrong with a request. To hear of every one, each bad field is
// replaced by a sound value in turn, and the engine is asked again.

import type { Catalogue, MethodOffer, Request } from "../../../wasm/library/index.js";
import { InputError } from "../../../wasm/library/input-error.js";
import { allFieldsOf, type Field, kindOf, sections } from "../request/fields.js";
import { startingValue } from "../request/kinds.js";
import { fieldPathOf, isWithin, valueAt, withValue } from "../request/paths.js";
import type { EngineClient } from "./client.js";

/** Something that the engine refuses, in its own words. */
export interface Objection {
  field: string;
  message: string;
}

export interface Review {
  objections: readonly Objection[];
  /** The request with its bad fields replaced, and the methods that suit it. Absent if it is past mending. */
  mended?: { request: Request; offers: readonly MethodOffer[] };
}

/** The request with one bad value replaced by that of the `sound` request, or by a starting value. */
function mend(catalogue: Catalogue, request: Request, sound: Request, path: string): Request | undefined {
  const section = sections.find((known) => isWithin(path, known));
  const field = allFieldsOf(catalogue, request).find((known) => known.path === fieldPathOf(path));
  if (!section || !field) return undefined;
  const kind = kindOf(request, section);
  const earlier = kind === kindOf(sound, section) ? sound : undefined;
  if (typeof valueAt(earlier, path) === "number") return withValue(request, path, valueAt(earlier, path));
  const start = startingValue(request, kind, field);
  const whole = earlier ? valueAt(earlier, field.path) : start;
  const isPerAsset = field.name === "assets" || field.type === "numbers" || field.type === "matrix";
  const fits = earlier && valueAt(whole, "length") === valueAt(request, `${field.path}.length`);
  return isPerAsset && !fits
    ? mendPerAsset(request, field, start, path)
    : withValue(request, field.path, whole);
}

/** A basket's lists must stay as long as each other, so they are mended in place. */
function mendPerAsset(request: Request, field: Field, start: unknown, path: string): Request | undefined {
  const list = valueAt(request, field.path);
  if (field.type === "matrix" && Array.isArray(list)) {
    return withValue(
      request,
      field.path,
      list.map((_, i) => list.map((_, j) => Number(i === j))),
    );
  }
  const [, cell, name = ""] = /^(.*?\[\d+\](\.\w+)?)/.exec(path) ?? [];
  return cell ? withValue(request, cell, valueAt(start, `[0]${name}`)) : undefined;
}

/** Without a `sound` request to mend from, the review ends at the first objection. */
export async function review(
  engine: Pick<EngineClient, "offer">,
  catalogue: Catalogue,
  given: Request,
  sound?: Request,
): Promise<Review> {
  const objections: Objection[] = [];
  for (let request: Request | undefined = given; request !== undefined; ) {
    try {
      return { objections, mended: { request, offers: await engine.offer(request) } };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (objections.some(({ field }) => field === error.field)) break;
      objections.push({ field: error.field, message: error.message });
      request = sound && mend(catalogue, request, sound, error.field);
    }
  }
  return { objections };
}
