// A column of options' symbols, such as XYZ270319C00100000, in place of those for the right, strike and expiry.

import { isEuropeanIndex, readSymbol, underlyingOf } from "../chain/symbols.js";
import { isoOfDay } from "../typing/read-date.js";
import type { Stated } from "./trade.js";
import { fail, type Notation, readValue } from "./values.js";

const maturityField = { name: "maturity", type: "number", required: true, isTime: true } as const;

export interface SymbolTerms {
  ticker?: string;
  contract: Stated["contract"];
  /** Serves unless a column gives the exercise. */
  isAmerican: boolean;
}

/** The underlying that a cell names, by itself or within an option's symbol. */
export function tickerOf(cell: string): string {
  const root = readSymbol(cell)?.root;
  return root ? underlyingOf(root) : cell;
}

/** Among options' symbols, a bare ticker is the underlying. */
export function termsOfSymbol(cell: string, notation: Notation): SymbolTerms {
  const symbol = readSymbol(cell);
  if (!symbol) {
    if (!/^[$^]?[A-Z][A-Z.]{0,5}$/.test(cell))
      fail("Write a ticker, or a symbol such as XYZ270319C00100000.");
    return { ticker: cell, contract: { kind: "underlying" }, isAmerican: false };
  }
  const { root, right, strike, expiry, expiryText, form } = symbol;
  const maturity =
    expiry === undefined ? expiryText && readValue(expiryText, maturityField, notation) : isoOfDay(expiry);
  return {
    ticker: root && underlyingOf(root),
    contract: { right, strike, ...(maturity !== undefined && { maturity }) },
    isAmerican: form === "listed" && root !== undefined && !isEuropeanIndex(root),
  };
}
