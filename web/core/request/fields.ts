import type {
  Catalogue,
  FieldDescription,
  KindDescription,
  MethodKind,
  MethodOffer,
  Request,
} from "../../../wasm/library/index.js";
import { valueAt } from "./paths.js";

export type Section = "contract" | "market" | "model" | "method";

export function methodKind(request: Request): MethodKind {
  return request.method?.kind ?? "auto";
}

export function controlOf(request: Request): string {
  return String(valueAt(request, "method.control") ?? "none");
}

export function fieldsOfKind(kinds: readonly KindDescription[], kind: string): FieldDescription[] {
  return kinds.find((entry) => entry.kind === kind)?.fields ?? [];
}

export function fieldsOf(catalogue: Catalogue, request: Request, section: Section): FieldDescription[] {
  switch (section) {
    case "contract":
      return fieldsOfKind(catalogue.contracts, request.contract.kind);
    case "market":
      return request.contract.kind === "basket" ? catalogue.basketMarket : catalogue.market;
    case "model":
      return fieldsOfKind(catalogue.models, request.model.kind);
    case "method":
      return fieldsOfKind(catalogue.methods, methodKind(request));
  }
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

export function withoutGreeks({ greeks: _, ...request }: Request): Request {
  return request;
}

/** The request's control, or "fitted" where a tree or a grid fits its coefficient. */
export function variantOf(request: Request): string {
  const isFitted =
    valueAt(request, "method.coefficient") === "optimal" && methodKind(request) !== "monte-carlo";
  return isFitted ? "fitted" : controlOf(request);
}
