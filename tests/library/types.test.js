// The TypeScript types are written by hand, for their comments. These tests write the same types from what the
// engine says of itself, and have the compiler check that the two agree.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { changed, engine, hullPut } from "./support.js";

const preamble = `
import type * as Library from ${JSON.stringify(resolve("wasm/library/index.js"))};
type Flat<T> = T extends readonly (infer Entry)[] ? Flat<Entry>[] : T extends object ? { [Key in keyof T]: Flat<T[Key]> } : T;
type Full<T> = T extends object ? { [Key in keyof T]-?: Full<T[Key]> } : T;
type Mutual<A, B> = [A, B] extends [B, A] ? true : false;
// Optional fields are compared as required ones too, since a missing one would otherwise pass.
type Same<A, B> = Mutual<[Flat<A>, Full<Flat<A>>], [Flat<B>, Full<Flat<B>>]>;
type Kind<Union, Name> = Union extends { kind?: infer Own } ? (Name extends Own ? Union : never) : never;
`;

/** The names of the pairs of types that the compiler finds to differ. */
function differing(pairs) {
  const names = Object.keys(pairs);
  const folder = mkdtempSync(join(tmpdir(), "variate-types-"));
  try {
    const checks = names.map((name) => `true satisfies Same<${pairs[name].join(", ")}>;`);
    writeFileSync(join(folder, "check.mts"), `${checks.join("\n")}\n${preamble}`);
    const compilerOptions = { strict: true, noEmit: true, module: "preserve", target: "es2022", types: [] };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["check.mts"] }));
    const { stdout } = spawnSync(resolve("node_modules/.bin/tsc"), ["--pretty", "false"], {
      cwd: folder,
      encoding: "utf8",
    });
    const errors = stdout.split("\n").filter((line) => line.includes("error TS"));
    return errors.map((line) => names[/^check\.mts\((\d+),/.exec(line)?.[1] - 1] ?? line);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const union = (names) => [...names].map((name) => JSON.stringify(name)).join(" | ");

function typeOfField(field) {
  const { type, words = [], listable, isTime } = field;
  const time = "(number | string)";
  const one = isTime && type === "number" ? time : typeOfValue(field);
  const list = type === "choice" ? `(${one})[]` : `${time}[]`;
  return [one, ...(words.length > 0 ? [union(words)] : []), ...(listable ? [list] : [])].join(" | ");
}

function typeOfValue({ name, type, choices, fields }) {
  // The catalogue cannot say that a dividend has exactly one of its two sizes, or past fixings one of their weights.
  const either = (shared, others) =>
    others.map((other) => typeOfObject([shared, { ...other, required: true }])).join(" | ");
  if (name === "dividends") return `(${either(fields[0], fields.slice(1))})[]`;
  if (name === "past") return either(fields.at(-1), fields.slice(0, -1));
  if (type === "choice") return union(choices);
  if (fields) return typeOfObject(fields) + (type === "list" ? "[]" : "");
  return {
    number: "number",
    integer: "number",
    boolean: "boolean",
    text: "string",
    curve: "number | { time: number | string; value: number }[]",
    exercise: '"european" | "american" | (number | string)[]',
    coefficient: 'number | "optimal"',
    numbers: "number[]",
    matrix: "number[][]",
  }[type];
}

function typeOfObject(fields) {
  return `{ ${fields.map((field) => `${field.name}${field.required ? "" : "?"}: ${typeOfField(field)}`).join("; ")} }`;
}

function requestTypes({ contracts, models, methods, market, basketMarket }) {
  const pairs = {
    market: ["Library.Market<Library.Time>", typeOfObject(market)],
    basketMarket: ["Library.BasketMarket<Library.Time>", typeOfObject(basketMarket)],
  };
  for (const [name, kinds] of Object.entries({ Contract: contracts, Model: models, Method: methods })) {
    pairs[name] = [`NonNullable<Library.${name}["kind"]>`, union(kinds.map(({ kind }) => kind))];
    for (const { kind, fields } of kinds) {
      const kindField = { name: "kind", type: "choice", choices: [kind], required: kind !== "auto" };
      pairs[kind] = [
        `Kind<Library.${name}${name === "Method" ? "" : "<Library.Time>"}, "${kind}">`,
        typeOfObject([kindField, ...fields]),
      ];
    }
  }
  return pairs;
}

test("the request's types are the catalogue's", () => {
  expect(differing(requestTypes(engine.catalogue()))).toEqual([]);
});

test("a field or a choice that the types lack is noticed", () => {
  const catalogue = engine.catalogue();
  const fieldsOf = (kinds, name) => kinds.find(({ kind }) => kind === name).fields;
  fieldsOf(catalogue.contracts, "barrier").push({ name: "window", type: "number", required: false });
  fieldsOf(catalogue.models, "heston")[0].required = false;
  fieldsOf(catalogue.methods, "tree")[1].choices.push("jarrow-rudd");
  expect(differing(requestTypes(catalogue))).toEqual(["barrier", "heston", "tree"]);
});

test("the types name all that inside records, and no more", () => {
  const straddle = { kind: "formula", payoff: "abs(S - 50)", maturity: 1, exercise: "american" };
  const asian = { kind: "asian", right: "call", strike: 50, maturity: 1, fixings: 4 };
  const fitted = { control: "european", coefficient: "optimal", steps: 20 };
  const smallGrid = { kind: "finite-difference", steps: 10, points: 20 };
  const recordings = [
    { method: { kind: "tree", lattice: "trinomial", ...fitted } },
    { method: { kind: "tree", steps: 4 }, contract: asian, "market.dividends": [{ time: 0.1, amount: 1 }] },
    { method: { kind: "tree" }, contract: { kind: "chooser", strike: 50, maturity: 1, choice: 0.5 } },
    { method: { kind: "finite-difference" }, contract: straddle, "market.yield": 0.1 },
    { method: { kind: "finite-difference", grid: "price", scheme: "implicit", steps: 10, points: 20 } },
    { method: smallGrid, model: { kind: "heston", v0: 0.1, kappa: 2, theta: 0.1, xi: 0.5, rho: -0.5 } },
    {
      method: smallGrid,
      contract: { kind: "basket", right: "put", strike: 100, maturity: 1 },
      market: { rate: 0.05, assets: [{ spot: 50 }, { spot: 50 }] },
      model: {
        kind: "correlated",
        volatilities: [0.2, 0.3],
        correlation: [
          [1, 0],
          [0, 1],
        ],
      },
    },
    { method: { kind: "monte-carlo", paths: 1000, control: "european" } },
    {
      method: { kind: "monte-carlo", paths: 256, multilevel: true, scheme: "milstein" },
      "contract.exercise": "european",
    },
    { method: { kind: "monte-carlo", paths: 6000, control: ["european", "delta-hedge"] } },
    { method: { kind: "fft", control: "black-scholes" }, "contract.exercise": "european" },
    { method: { kind: "convolution", control: "normal" }, contract: asian },
  ].map((changes) => engine.inside(changed(hullPut, changes)));
  const namesOf = (part) => union(new Set(recordings.flatMap((recording) => Object.keys(recording[part]))));
  const pairs = {
    numbers: ["Library.RecordedNumber", namesOf("numbers")],
    series: ["Library.RecordedSeries", namesOf("series")],
  };
  expect(differing(pairs)).toEqual([]);
});
