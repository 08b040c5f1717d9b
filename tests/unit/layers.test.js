import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";

/** Each file under a folder whose name matches, with its text. */
function sourcesOf(folder, pattern) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => ({ name: name.replaceAll("\\", "/"), text: readFileSync(join(folder, name), "utf8") }));
}

/**
 * The references that do not point to their own folder or to a row above it, and the files that are in no row.
 * `targetsOf` gives the paths that a source refers to, from the same root as its name.
 */
function backwardReferences(layers, sources, targetsOf) {
  const folderOf = (path) => layers.flat().find((folder) => path.startsWith(`${folder}/`));
  const depthOf = (path) => layers.findIndex((layer) => layer.includes(folderOf(path)));
  return sources.flatMap((source) => {
    if (!folderOf(source.name)) return [`${source.name} is in no layer`];
    return targetsOf(source)
      .filter((path) => folderOf(path) !== folderOf(source.name) && depthOf(path) >= depthOf(source.name))
      .map((path) => `${source.name} refers to ${path}`);
  });
}

const engineSources = sourcesOf("engine/src", /\.[ch]pp$/);
const numericalPricers = [
  "tree",
  "finite_difference",
  "monte_carlo",
  "fourier",
  "spectral_elements",
  "convolution",
  "quadrature",
  "extremes",
  "exercise_boundary",
  "deterministic",
].map((name) => `pricers/${name}`);

test("the engine's includes point one way, and no numerical pricer includes another", () => {
  const layers = [
    ["math"],
    ["request"],
    ["market"],
    ["products", "models"],
    ["problem"],
    ["pricers/analytic"],
    ["pricers/control"],
    numericalPricers,
    ["automatic"],
    ["dispatch"],
    ["study"],
  ];
  const includesOf = ({ text }) => [...text.matchAll(/#include "(.+)"/g)].map(([, path]) => path);
  expect(backwardReferences(layers, engineSources, includesOf)).toEqual([]);
});

const pageSources = sourcesOf("web", /\.ts$/);
const importsOf = ({ text }) =>
  [...text.matchAll(/(?:from |import |import\()"([^"]+)"/g)].map(([, path]) => path);

test("the page's imports point one way, and no workspace imports another", () => {
  const workspaces = readdirSync("web/workspaces").map((name) => `workspaces/${name}`);
  const targetsOf = (source) =>
    importsOf(source)
      .filter((path) => path.startsWith("."))
      .map((path) => posix.join(posix.dirname(source.name), path))
      .filter((path) => !path.startsWith("../wasm/library/"));
  expect(backwardReferences([["core"], ["ui"], workspaces, ["shell"]], pageSources, targetsOf)).toEqual([]);
});

test("the page's core touches no DOM", () => {
  const dom = /from "lit|@observablehq|\b(document|window|location|customElements)\.\w|\bHTML\w*Element\b/;
  const offenders = pageSources.filter(({ name, text }) => name.startsWith("core/") && dom.test(text));
  expect(offenders.map(({ name }) => name)).toEqual([]);
});

test("no pricer names a public contract or model struct", () => {
  const publicNames = ["contract", "model"].flatMap((header) => {
    const text = readFileSync(`engine/include/variate/${header}.hpp`, "utf8");
    return [...text.matchAll(/^(?:struct|using) (\w+)/gm)].map(([, name]) => name);
  });
  expect(publicNames).toEqual(expect.arrayContaining(["Vanilla", "Contract", "Heston", "Model"]));
  const commentsAndStrings = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\])*"/g;
  const forbidden = new RegExp(`\\b(?:${[...publicNames, "Request"].join("|")})\\b`, "g");
  const uses = engineSources
    .filter(({ name }) => /^(pricers|automatic)\//.test(name))
    .flatMap(({ name, text }) =>
      (text.replace(commentsAndStrings, "").match(forbidden) ?? []).map((type) => `${name} names ${type}`),
    );
  expect(uses).toEqual([]);
});
