// Which inputs an author lets the reader change.

import type { Catalogue, Request } from "../../../wasm/library/index.js";
import {
  controlOf,
  fieldsOf,
  fieldsOfKind,
  kindOf,
  kindsIn,
  methodKind,
  type Section,
  sections,
} from "../request/fields.js";
import { coefficientSettings, controlSettings, takesCoefficient } from "../request/methods.js";
import { fieldPathOf, isObject, isSame, isWithin, valueAt } from "../request/paths.js";
import { wordingIn, wordingOf } from "../text/labels.js";
import { isIsoDate } from "../typing/read-date.js";
import { withWeights } from "./basket.js";
import { type Changes, type Draft, draftOf, requestOf, Typed } from "./draft.js";
import { formOf } from "./form.js";

/** The paths, or whole sections, that may be changed. All may if it is undefined. */
export type Allowed = readonly string[] | undefined;

export function isLocked(allowed: Allowed, path: string): boolean {
  // A correlation is one input, whichever side of the diagonal names it.
  const mirror = path.replace(/(\[\d+\])(\[\d+\])$/, "$2$1");
  return allowed !== undefined && !allowed.some((input) => isWithin(path, input) || isWithin(mirror, input));
}

/** The innermost paths at which two entries differ. A list that has grown or shrunk differs as a whole. */
function differences(path: string, first: unknown, second: unknown): string[] {
  if (Array.isArray(first) && Array.isArray(second) && first.length === second.length) {
    return first.flatMap((entry, index) => differences(`${path}[${index}]`, entry, second[index]));
  }
  if (!isObject(first) || !isObject(second) || first instanceof Typed || second instanceof Typed) {
    return isSame(first, second) ? [] : [path];
  }
  return Object.keys({ ...first, ...second }).flatMap((name) =>
    differences(`${path}.${name}`, first[name], second[name]),
  );
}

/** Whether a method's field applies under only one of two requests' controls. */
function goesWithControl(name: string, ...requests: [Request, Request]): boolean {
  const controls = requests.map(controlOf);
  if (controls[0] === controls[1] || !controlSettings.includes(name)) return false;
  return !coefficientSettings.includes(name) || !controls.every(takesCoefficient);
}

/** The author's locked coefficient, to go with any control that takes one. */
export function lockedCoefficient(allowed: Allowed, authors: Request, request: Request): Changes {
  if (methodKind(authors) !== methodKind(request) || !takesCoefficient(controlOf(request))) return {};
  const paths = coefficientSettings.map((name) => `method.${name}`).filter((path) => isLocked(allowed, path));
  return Object.fromEntries(paths.map((path) => [path, valueAt(authors, path)]));
}

/**
 * The inputs that both drafts have, and that differ between them. A field that comes or goes with a kind
 * has not changed, and each method's settings are its own.
 */
function changedInputs(catalogue: Catalogue, first: Draft, second: Draft, section: Section): string[] {
  const [from, to] = [kindOf(requestOf(first), section), kindOf(requestOf(second), section)];
  const kind = from === to || section === "market" ? [] : [`${section}.kind`];
  if (section === "method" && from !== to) return kind;
  const fields = fieldsOfKind(catalogue, section, to).flatMap(({ name, path, default: usual }) => {
    if (section === "method" && goesWithControl(name, requestOf(first), requestOf(second))) return [];
    const earlier = fieldsOfKind(catalogue, section, from).find((field) => field.name === name);
    if (!earlier || wordingIn(from, name).label !== wordingIn(to, name).label) return [];
    return differences(
      path,
      valueAt(first.entries, path) ?? earlier.default,
      valueAt(second.entries, path) ?? usual,
    );
  });
  return [...kind, ...fields];
}

/** The locked inputs that differ between two drafts. */
export function lockedChanges(catalogue: Catalogue, allowed: Allowed, before: Draft, after: Draft): string[] {
  if (allowed === undefined) return [];
  // The valuation date comes and goes with the dates that the reader types.
  const dates = [before, after].map(({ entries }) => valueAt(entries, "market.date"));
  const isFilledIn = dates.includes(undefined) && dates.some(isIsoDate);
  return sections
    .flatMap((section) => changedInputs(catalogue, withWeights(before), withWeights(after), section))
    .filter((path) => isLocked(allowed, path) && !(path === "market.date" && isFilledIn));
}

/** An input that an author can allow. */
export interface Input {
  path: string;
  label: string;
}

/** Beyond this, a basket's cells are allowed by the column. */
const mostAssets = 4;

/** Every input of a request, whether or not it is at its default. */
export function inputsOf(catalogue: Catalogue, request: Request): Input[] {
  const { rows = [] } = formOf(catalogue, draftOf(request)).tables.get("market.assets") ?? {};
  const cells = rows.flatMap((boxes, row) =>
    boxes.flatMap((box) => (box ? { path: box.path, label: `${box.label} ${row + 1}` } : [])),
  );
  return sections.flatMap((section) => {
    const kind = section === "market" ? [] : [{ path: `${section}.kind`, label: `Choice of ${section}` }];
    const fields = fieldsOf(catalogue, request, section).flatMap(({ path }) => {
      const own = rows.length <= mostAssets ? cells.filter((cell) => isWithin(cell.path, path)) : [];
      return own.length > 0 ? own : { path, label: wordingOf(request, path).label };
    });
    return [...kind, ...fields];
  });
}

/** Whether a path names an input of this request, or of a kind that the reader may turn to. */
export function namesInput(catalogue: Catalogue, request: Request, allowed: Allowed, path: string): boolean {
  const section = sections.find((known) => isWithin(path, known));
  if (!section) return false;
  if (path === section || (path === `${section}.kind` && section !== "market")) return true;
  const mayTurn = !isLocked(allowed, section === "market" ? "contract.kind" : `${section}.kind`);
  const kinds = mayTurn ? kindsIn(catalogue, section).map(({ kind }) => kind) : [kindOf(request, section)];
  if (path === fieldPathOf(path)) {
    return kinds.some((kind) => fieldsOfKind(catalogue, section, kind).some((field) => field.path === path));
  }
  const { boxes } = formOf(catalogue, draftOf(request));
  return [...boxes.values()].some((box) => [box.path, box.mirror].some((own) => own && isWithin(own, path)));
}
