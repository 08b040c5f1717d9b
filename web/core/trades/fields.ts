// The request's fields as a table names them, taken from the engine's catalogue.

import type { Catalogue, FieldDescription } from "../../../wasm/library/catalogue.js";

export const sections = ["contract", "market", "model", "method"] as const;
export type Section = (typeof sections)[number];

/** A row's kinds, which decide the fields that it has. */
export type Kinds = Record<Exclude<Section, "market">, string>;

/** A name without its capitals, spaces and punctuation, so that "Jump rate" meets `jumpRate`. */
export const squash = (text: string) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");

export function kindsIn(catalogue: Catalogue, section: keyof Kinds) {
  return catalogue[`${section}s`];
}

/** The fields of a section under these kinds, or under any. */
export function fieldsIn(catalogue: Catalogue, section: Section, kinds?: Kinds): FieldDescription[] {
  if (section !== "market") {
    return kindsIn(catalogue, section).flatMap(({ kind, fields }) =>
      !kinds || kinds[section] === kind ? fields : [],
    );
  }
  if (!kinds) return [...catalogue.market, ...catalogue.basketMarket];
  return kinds.contract === "basket" ? catalogue.basketMarket : catalogue.market;
}

/** What an entry of a list holds. */
export function entryOf(field: FieldDescription): FieldDescription | undefined {
  const { name, type, isTime, listable } = field;
  const number = (name: string, isTime?: boolean): FieldDescription => ({
    name,
    type: "number",
    required: true,
    isTime,
  });
  if (type === "list") return { ...field, type: "object" };
  if (type === "curve")
    return { name, type: "object", required: true, fields: [number("time", true), number("value")] };
  if (type === "matrix") return { ...field, type: "numbers" };
  if (type === "choice") return listable ? { ...field, listable: false } : undefined;
  return type === "numbers" || type === "exercise" || listable ? number(name, isTime) : undefined;
}

export interface Place {
  /** From the request's root, as in `["market", "dividends", 0, "time"]`. */
  keys: (string | number)[];
  field: FieldDescription;
}

/** Follows the words of a path down from a field. Several words may make one name, as "jump" and "rate" do. */
function follow(field: FieldDescription, words: readonly string[], keys: Place["keys"]): Place | undefined {
  const [first] = words;
  if (first === undefined) return { keys, field };
  if (/^\d{1,4}$/.test(first)) {
    const entry = entryOf(field);
    return entry && follow(entry, words.slice(1), [...keys, Number(first)]);
  }
  for (let count = words.length; count > 0 && field.type === "object"; count--) {
    const name = words.slice(0, count).join("");
    for (const inner of field.fields?.filter((inner) => inner.name.toLowerCase() === name) ?? []) {
      const place = follow(inner, words.slice(count), [...keys, inner.name]);
      if (place) return place;
    }
  }
  return undefined;
}

/** The field that a path names, in any letter case and with or without its section. */
export function findPlace(catalogue: Catalogue, path: string, kinds?: Kinds): Place | undefined {
  const words = path.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  if (words.length > 8) return undefined;
  const named = sections.find((section) => section === words[0]);
  for (const section of named ? [named] : sections) {
    const fields = fieldsIn(catalogue, section, kinds);
    const place = follow(
      { name: section, type: "object", required: true, fields },
      words.slice(named ? 1 : 0),
      [section],
    );
    if (place && place.keys.length > 1) return place;
  }
  return undefined;
}

export function pathOf(keys: Place["keys"]): string {
  return keys.map((key, at) => (typeof key === "number" ? `[${key}]` : at > 0 ? `.${key}` : key)).join("");
}
