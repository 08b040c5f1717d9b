import type {
  Catalogue,
  FieldDescription,
  KindDescription,
  MethodKind,
  MethodOffer,
  Request,
  Result,
  Time,
} from "../../../wasm/library/index.js";
import { valueAt } from "./paths.js";

export const sections = ["contract", "market", "model", "method"] as const;
export type Section = (typeof sections)[number];

/** A field of the catalogue, at its place in a request. */
export interface Field extends FieldDescription {
  path: string;
}

/** The market has no `kind` field, but a basket's is of a kind of its own. */
export function kindOf(request: Request<Time>, section: Section): string {
  if (section === "market") return request.contract.kind === "basket" ? "assets" : "one-asset";
  return section === "method" ? methodKind(request) : request[section].kind;
}

export function methodKind(request: Request<Time>): MethodKind {
  return request.method?.kind ?? "auto";
}

/** The control's name. A list of controls is named by theirs, joined with commas. */
export function controlOf(request: Request<Time>): string {
  return String(valueAt(request, "method.control") ?? "none");
}

/** The controls that such a name stands for. */
export function controlsIn(name: string | undefined): string[] {
  return (name ?? "").split(",").filter((control) => control !== "" && control !== "none");
}

/** That name as a request has it. */
export function controlSetting(name: string | undefined): string | string[] | undefined {
  const controls = controlsIn(name);
  return controls.length > 1 ? controls : controls[0];
}

/** Where no Merton process matches the model, the engine uses one without jumps. */
export function controlUsed(request: Request, { proxy }: Result): string {
  return proxy?.jumpRate === 0 ? "black-scholes" : controlOf(request);
}

export function kindsIn(catalogue: Catalogue, section: Section): readonly KindDescription[] {
  if (section !== "market") return catalogue[`${section}s`];
  return [
    { kind: "one-asset", fields: catalogue.market },
    { kind: "assets", fields: catalogue.basketMarket },
  ];
}

export function fieldsOfKind(catalogue: Catalogue, section: Section, kind: string): Field[] {
  const fields = kindsIn(catalogue, section).find((entry) => entry.kind === kind)?.fields ?? [];
  return fields.map((field) => ({ ...field, path: `${section}.${field.name}` }));
}

export function fieldsOf(catalogue: Catalogue, request: Request, section: Section): Field[] {
  return fieldsOfKind(catalogue, section, kindOf(request, section));
}

export function allFieldsOf(catalogue: Catalogue, request: Request): Field[] {
  return sections.flatMap((section) => fieldsOf(catalogue, request, section));
}

/** The fields of an object. */
export function innerFields({ path, fields = [] }: Field): Field[] {
  return fields.map((field) => ({ ...field, path: `${path}.${field.name}` }));
}

export function offerFor(offers: readonly MethodOffer[], kind: MethodKind): MethodOffer | undefined {
  return offers.find((offer) => offer.kind === kind);
}

/** What the engine accepts for a method's field, or undefined if the field does not apply. */
export function choicesFor(offer: MethodOffer | undefined, name: string): string[] | undefined {
  return offer?.fields.find((field) => field.name === name)?.choices;
}

export function hasEarlyExercise(request: Request): boolean {
  return (valueAt(request, "contract.exercise") ?? "european") !== "european";
}

/** Whether the variance moves at random, so that a time and a price do not fix a value. */
export function hasStochasticVolatility({ model }: Request): boolean {
  return "v0" in model;
}

export function withoutGreeks({ greeks: _, ...request }: Request): Request {
  return request;
}

/** The request's control, or "fitted" where a tree or a grid fits its coefficient. */
export function variantOf(request: Request): string {
  const isFitted =
    valueAt(request, "method.coefficient") === "optimal" && methodKind(request) !== "monte-carlo";
  return isFitted ? "fitted" : controlOf(request);
}
