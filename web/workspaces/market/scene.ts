import type { CalibratedKind } from "../../../wasm/library/calibration.js";
import type { Catalogue } from "../../../wasm/library/index.js";
import type { Analysis, Smile } from "../../core/chain/types.js";
import { writeIso } from "../../core/chain/words.js";
import type { Fit, FitOutcome } from "../../core/market/fits.js";
import { type MarketAction, type MarketState, nameOfSource, type Source } from "../../core/market/state.js";
import { choiceLabel } from "../../core/text/labels.js";
import { significant } from "../../core/text/numbers.js";

/** All that the parts of the workspace draw from. */
export interface Scene {
  state: MarketState;
  source: Source;
  catalogue: Catalogue;
  analysis: Analysis;
  /** Whether `analysis`, or any of `fits`, is for earlier inputs. */
  isStale: boolean;
  /** The expiry that is drawn alone. Undefined while there are no volatilities. */
  smile: Smile | undefined;
  /** In the order chosen. */
  fits: readonly Fit[];
  /** The one whose parameters are open. */
  current: Fit | undefined;
  outcomeOf(kind: CalibratedKind): FitOutcome | undefined;
  /** Whether an author's locks forbid an action. */
  forbids(action: MarketAction): boolean;
  act(action: MarketAction): void;
}

/** The chain in a line, for a saved picture or a figure's foot. */
export function describeChain({ source, analysis: { date, spot, exercise } }: Scene): string {
  const name = nameOfSource(source) + (source.kind === "link" ? ", a few of its quotes" : "");
  const facts = [date && writeIso(date.value), spot && `spot ${significant(spot.value, 7)}`];
  return `${name}: ${[...facts, choiceLabel(exercise.value)].filter(Boolean).join(", ")}.`;
}
