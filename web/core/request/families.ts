// The contract menu: a few families, each with its kinds and the presets made from them.

import type { Request } from "../../../wasm/library/index.js";
import { spotOf, tidy } from "./kinds.js";
import { isSame, valueAt } from "./paths.js";

/** A contract that is a special case of a kind. */
interface Preset {
  kind: string;
  label: string;
  /** The entries that make it, by path, for a request that is already of that kind. */
  entries(request: Request): Record<string, unknown>;
  describes(request: Request): boolean;
}

/** A gap option's strike and trigger, if that is what the formula is. */
export function gapOf({
  contract,
}: Request): { isCall: boolean; strike: number; trigger: number } | undefined {
  const payoff = contract.kind === "formula" ? (contract.payoff ?? "").replace(/\s/g, "") : "";
  const call = /^\(S-([\d.]+)\)\*\(S>([\d.]+)\)$/.exec(payoff);
  const match = call ?? /^\(([\d.]+)-S\)\*\(S<([\d.]+)\)$/.exec(payoff);
  return match ? { isCall: call !== null, strike: Number(match[1]), trigger: Number(match[2]) } : undefined;
}

function gap(isCall: boolean): Preset {
  return {
    kind: "formula",
    label: isCall ? "Gap call" : "Gap put",
    entries(request) {
      const [strike, trigger] = [1, isCall ? 1.1 : 0.9].map((share) => tidy(share * spotOf(request)));
      const payoff = isCall ? `(S - ${strike}) * (S > ${trigger})` : `(${strike} - S) * (S < ${trigger})`;
      return { "contract.payoff": payoff, "contract.exercise": undefined };
    },
    describes: (request) => gapOf(request)?.isCall === isCall,
  };
}

function exchangeTerms({ market }: Request): Record<string, unknown> {
  const assets = "assets" in market ? market.assets : [];
  const weights = assets.map((_, index) => [1, -1][index] ?? 0);
  return {
    "contract.right": "call",
    "contract.strike": 0,
    "contract.combine": undefined,
    "contract.weights": weights,
  };
}

export const presets: Readonly<Record<string, Preset>> = {
  "gap-call": gap(true),
  "gap-put": gap(false),
  exchange: {
    kind: "basket",
    label: "Exchange option",
    entries: exchangeTerms,
    describes: (request) =>
      valueAt(request, "market.assets[1]") !== undefined &&
      Object.entries(exchangeTerms(request)).every(([path, value]) =>
        isSame(valueAt(request, path) ?? "sum", value ?? "sum"),
      ),
  },
};

export interface Family {
  label?: string;
  /** Kinds and presets. The first stands for the family in the menu. */
  members: readonly [string, ...string[]];
}

const families: readonly Family[] = [
  { label: "Barrier or touch", members: ["barrier", "double-barrier", "touch"] },
  { label: "Basket or exchange", members: ["basket", "exchange"] },
  { label: "Formula or gap", members: ["formula", "gap-call", "gap-put"] },
  { label: "Compound or chooser", members: ["compound", "chooser"] },
];

/** A kind that is in no family is one of its own. */
export function familyOf(kind: string): Family {
  return families.find(({ members }) => members.includes(kind)) ?? { members: [kind] };
}

/** The preset that a request's contract is, or else its kind. */
export function memberOf(request: Request): string {
  const { kind } = request.contract;
  return (
    Object.entries(presets).find(([, preset]) => preset.kind === kind && preset.describes(request))?.[0] ??
    kind
  );
}
