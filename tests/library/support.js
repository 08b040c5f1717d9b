import { readFileSync } from "node:fs";
import { load } from "variate-lab";

export const engine = await load();

export function readCases(name) {
  const text = readFileSync(new URL(`../data/${name}.jsonl`, import.meta.url), "utf8");
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** Pairs of a key and its entries, for `test.each`. */
export function groupBy(entries, keyOf) {
  const groups = new Map();
  for (const entry of entries) groups.set(keyOf(entry), [...(groups.get(keyOf(entry)) ?? []), entry]);
  return [...groups];
}

/** Hull's Example 17.1. */
export const hullPut = {
  contract: { kind: "vanilla", right: "put", strike: 50, maturity: 5 / 12, exercise: "american" },
  market: { spot: 50, rate: 0.1 },
  model: { kind: "black-scholes", volatility: 0.4 },
};

/** A copy of a request with values set at dotted paths. */
export function changed(request, changes) {
  const copy = structuredClone(request);
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split(".");
    const last = keys.pop();
    keys.reduce((object, key) => object[key], copy)[last] = value;
  }
  return copy;
}

export const codesOf = (result) => result.warnings.map(({ code }) => code);

export function errorFrom(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  return undefined;
}

/** What `auto` is to reach on a case of models.jsonl: 1e-7 to 1e-5 of the spot, by its family. */
export function promisedTolerance({ family, request }) {
  const { spot, assets = [{ spot }] } = request.market;
  const share = family.endsWith("formula") ? 1e-7 : family.startsWith("jump") ? 1e-6 : 1e-5;
  return share * Math.max(...assets.map((asset) => asset.spot));
}
