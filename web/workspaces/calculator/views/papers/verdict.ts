import type { Request, Result } from "../../../../../wasm/library/index.js";
import type { Cell, Quantity, Row } from "./exhibit.js";

/** `slip`: the printed value is wrong, and comes back when the source's slip is repeated. */
type Verdict = "agrees" | "slip" | "differs";

export interface Entry {
  printed?: string;
  /** Undefined until it is computed. */
  value?: number;
  verdict?: Verdict;
}

type ResultOf = (request: Request) => Result | undefined;

export function decimalsOf(printed: string): number {
  return printed.split(".")[1]?.length ?? 0;
}

/** Within half a unit of the last printed place, and a little more for the source's own rounding on the way. */
function agrees(printed: string, value: number | undefined): boolean {
  return value !== undefined && Math.abs(value - Number(printed)) <= 0.55 * 10 ** -decimalsOf(printed);
}

export function requestsOf(rows: readonly Row[]): Request[] {
  return rows.flatMap(({ cells }) =>
    cells.flatMap(({ quantity, withSlip }) => [...quantity.requests, ...(withSlip?.requests ?? [])]),
  );
}

function evaluate({ requests, from }: Quantity, resultOf: ResultOf): number | undefined {
  const results = requests.map(resultOf);
  return results.every((result) => result !== undefined) ? from(results) : undefined;
}

export function judge({ printed, quantity, withSlip }: Cell, resultOf: ResultOf): Entry {
  const value = evaluate(quantity, resultOf);
  if (printed === undefined || value === undefined) return { printed, value };
  if (agrees(printed, value)) return { printed, value, verdict: "agrees" };
  if (!withSlip) return { printed, value, verdict: "differs" };
  const slipped = evaluate(withSlip, resultOf);
  if (slipped === undefined) return { printed };
  return { printed, value, verdict: agrees(printed, slipped) ? "slip" : "differs" };
}

/** How the printed values fared, in a sentence or two. */
export function summarise(entries: readonly Entry[]): string {
  const count = (wanted: Verdict) => entries.filter(({ verdict }) => verdict === wanted).length;
  const [same, slips, others] = [count("agrees"), count("slip"), count("differs")];
  const total = same + slips + others;
  if (total === 0) return "";
  if (same === total) return `All ${total} printed values reproduce.`;
  const first = `${same === 0 ? "None" : same} of the ${total} printed values ${same > 1 ? "reproduce" : "reproduces"}.`;
  return slips === 0 ? first : `${first} Repeating the source's slip gives ${slips} more.`;
}
