// Prices seeded requests with this build and with another, and lists the answers that differ by more than rounding.
//   node scripts/compare.js OTHER/dist/library/index.js [--count 4000] [--only TEXT] [--show 12]
// --only keeps the requests whose method or algorithm holds the text.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { fail, root } from "./lib/process.js";

/** @typedef {import("../wasm/library/index.js").Engine} Engine */
/** @typedef {import("../wasm/library/index.js").Request} Request */
/** @typedef {Record<string, unknown>} Answer */

/** @param {string} path */
const importFile = (path) => import(pathToFileURL(resolve(root, path)).href);

/**
 * Undefined if the problem has a kind or a field that the build does not know.
 * @param {Engine} engine
 * @param {Request} problem
 */
function suitedMethods(engine, problem) {
  try {
    return engine.offer(problem).flatMap(({ kind, suits }) => (suits ? [kind] : []));
  } catch {
    return undefined;
  }
}

/**
 * Three in four have a method that suits them, and a few are at a limit or past it.
 * @param {Engine} engine
 * @param {number} count
 * @returns {Promise<Request[]>}
 */
async function drawRequests(engine, count) {
  const { draws } = await importFile("tests/library/random-requests.js");
  const { methodKinds, randomMethod, randomProblem } = await importFile("tests/library/random-jobs.js");
  const draw = draws(1);
  const catalogue = engine.catalogue();
  const requests = [];
  while (requests.length < count) {
    const problem = randomProblem(draw);
    const suited = suitedMethods(engine, problem);
    if (!suited) continue;
    const kind = draw.pick(...(suited.length > 0 && draw.between(0, 1) < 0.75 ? suited : methodKinds));
    const corner = draw.between(0, 1);
    if (corner < 0.01) problem.contract.maturity = draw.pick(0, 0, -1);
    else if (corner < 0.03 && "volatility" in problem.model)
      problem.model.volatility = draw.pick(0, 0, 30, -1);
    // Greeks by `auto` can take seconds where it simulates or uses a lattice.
    const slow = kind === "auto" && problem.model.kind !== "black-scholes";
    const greeks = draw.between(0, 1) < (slow ? 0.03 : 0.25);
    const method = randomMethod(draw, kind, catalogue, problem.contract);
    if (kind === "auto" && !slow && draw.between(0, 1) < 0.5) method.tolerance = 1e-4;
    requests.push({ ...problem, method, greeks });
  }
  return requests;
}

/**
 * A result or a refusal without its wording, as dotted paths and their values.
 * @param {Engine} engine
 * @param {Request} request
 * @returns {Answer}
 */
function answer(engine, request) {
  /** @type {(value: unknown, path: string) => [string, unknown][]} */
  const leaves = (value, path) =>
    typeof value === "object" && value !== null
      ? Object.entries(value).flatMap(([key, inner]) => leaves(inner, `${path}${key}.`))
      : [[path.slice(0, -1), value]];
  try {
    const { warnings, ...result } = engine.price(request);
    const codes = warnings.map(({ code }) => code).sort();
    return { ...Object.fromEntries(leaves(result, "")), warnings: codes.join(" ") };
  } catch (error) {
    return { refused: /** @type {{ field?: string }} */ (error).field ?? String(error) };
  }
}

/**
 * Fields that only the new build has are no difference. Bumped Greeks and fits magnify rounding.
 * @param {Answer} before
 * @param {Answer} after
 * @returns {string[]}
 */
function differences(before, after) {
  return Object.entries(before).flatMap(([path, old]) => {
    const now = after[path];
    const share = /^(price|plain|control\.(exact|numerical))$/.test(path) ? 1e-9 : 1e-6;
    const isNear =
      typeof old === "number" &&
      typeof now === "number" &&
      Math.abs(now - old) <= share * (1 + Math.abs(old));
    return old === now || isNear
      ? []
      : [`${path}: ${JSON.stringify(old)} → ${JSON.stringify(now ?? after.refused)}`];
  });
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: "string", default: "4000" },
    only: { type: "string", default: "" },
    show: { type: "string", default: "12" },
  },
});
const [otherPath] = positionals;
if (!otherPath) fail("Give the path of another build's dist/library/index.js.");
/** @type {Engine} */
const other = await (await importFile(resolve(otherPath))).load();
/** @type {Engine} */
const own = await (await importFile("dist/library/index.js")).load();
const requests = await drawRequests(other, Number(values.count));

// The other build does not change, so its answers are kept between runs.
const hash = createHash("sha256").update(readFileSync(otherPath)).update(JSON.stringify(requests));
const record = join(tmpdir(), `variate-lab-${hash.digest("hex").slice(0, 16)}.json`);
if (!existsSync(record))
  writeFileSync(record, JSON.stringify(requests.map((request) => answer(other, request))));
/** @type {Answer[]} */
const recorded = JSON.parse(readFileSync(record, "utf8"));

/** @type {Record<string, { requests: number, prices: number, warnings: number, other: number, ms: number }>} */
const tally = {};
let shown = 0;
requests.forEach((request, index) => {
  const before = recorded[index] ?? {};
  const group = `${request.method?.kind} ${before.algorithm ?? (before.refused ? "refused" : "")}`.trim();
  if (!group.includes(values.only)) return;
  const start = Date.now();
  const found = differences(before, answer(own, request));
  tally[group] ??= { requests: 0, prices: 0, warnings: 0, other: 0, ms: 0 };
  tally[group].ms += Date.now() - start;
  tally[group].requests++;
  if (found.length === 0) return;
  const has = (/** @type {string} */ path) => found.some((line) => line.startsWith(`${path}:`));
  tally[group][has("price") ? "prices" : has("warnings") ? "warnings" : "other"]++;
  if (shown++ < Number(values.show)) console.log(`${JSON.stringify(request)}\n  ${found.join("\n  ")}`);
});
console.log("Requests, and how many differ in their price, else in their warnings, else in another way:");
console.table(Object.fromEntries(Object.entries(tally).sort()));
process.exitCode = shown > 0 ? 1 : 0;
