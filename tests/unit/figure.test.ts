import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { examples } from "../../web/core/content/examples.js";
import {
  calculatorCharts,
  chartsFor,
  findChart,
  turnedTo,
  usualChart,
  usualInputs,
} from "../../web/core/state/charts.js";
import { findExample, type LabState, stateOfExample } from "../../web/core/state/job.js";
import { partNames, readLink } from "../../web/core/state/link.js";
import { lockedInputsOf } from "../../web/core/text/subject.js";
import { readOptions, writeFigure } from "../../web/shell/element/options.js";
import { Choices, type Offer } from "../../web/shell/embed/choices.js";
import { frameSnippet } from "../../web/shell/embed/snippets.js";
import { linearAxis } from "../../web/ui/charts/axes.js";
import { steadyAxis } from "../../web/ui/charts/steady-axis.js";
import { papers } from "../../web/workspaces/calculator/views/papers/papers.js";

const jobOf = (name: string) => stateOfExample(findExample(name));

describe("the manual", () => {
  const manual = readFileSync("docs/embedding.md", "utf8");
  /** The names in the first column of a section's tables. */
  const namesUnder = (heading: string) => {
    const [section = ""] = manual.split(`# ${heading}\n`)[1]?.split("\n#") ?? [];
    return [...section.matchAll(/^\| (`.*?) \|/gm)].flatMap(([, cell = ""]) => cell.match(/[\w-]+/g) ?? []);
  };

  test("lists every example, with its title", () => {
    expect(namesUnder("Examples").sort()).toEqual(examples.map(({ name }) => name).sort());
    for (const { name, title } of examples) expect(manual).toContain(`| \`${name}\` | ${title} |`);
  });

  test("lists every chart", () => {
    expect(namesUnder("The calculator's charts")).toEqual(calculatorCharts.map(({ name }) => name));
  });

  test("describes every option", () => {
    const described = [...namesUnder("Options"), "title", "quote", "unknown"];
    expect(described).toEqual(expect.arrayContaining(partNames));
  });
});

test("the published types have every option", () => {
  const types = readFileSync("web/shell/embed/published-types.d.ts", "utf8");
  const element = types.slice(types.indexOf("interface VariateLabElement"));
  const options = partNames.filter((name) => !["title", "quote", "unknown"].includes(name));
  expect(options.filter((name) => !new RegExp(`^  (get )?${name}[:(]`, "m").test(element))).toEqual([]);
});

test("each chart of the papers has its name in the list", () => {
  const names = papers
    .flatMap(({ exhibits }) => exhibits)
    .flatMap(({ name, figures }) =>
      (figures?.() ?? []).map(({ chart }) => [name, chart(() => ({ price: 1, seconds: 1 })).name]),
    );
  const listed = calculatorCharts.filter(({ view }) => view === "papers");
  expect(listed.map(({ name, settings }) => [settings?.exhibit, name])).toEqual(names);
});

test.each([
  ["american-put", "convergence", ["model.volatility"]],
  ["five-steps", "tree", ["method.steps"]],
  ["fitted-coefficient", "fit", ["model.volatility"]],
  ["implicit-grid", "grid-table", ["model.volatility"]],
  ["delta-hedge", "paths", ["model.volatility"]],
  ["heston-fft", "convergence", ["contract.strike"]],
  ["hull-white-1988", undefined, []],
])("a figure of %s shows %s, with %j", (name, chart, inputs) => {
  const job = jobOf(name);
  expect(usualChart(job)?.name).toBe(chart);
  expect(usualInputs(job.request, usualChart(job))).toEqual(inputs);
});

test.each([null, "text", [], { method: { control: 3 }, contract: null }])(
  "the unchecked request %j still has a chart",
  (request) => {
    expect(usualChart({ ...stateOfExample(), request } as LabState)?.name).toBe("profile");
  },
);

test("the full laboratory opens on the figure's chart", () => {
  const job = turnedTo(jobOf("asian-monte-carlo"), findChart(calculatorCharts, " Sampling"));
  expect(job).toMatchObject({ view: "inside", settings: { inside: { picture: "points" } } });
});

test("the locked line leaves out what the reader may change", () => {
  expect(lockedInputsOf(examples[0].request, ["model.volatility", "method"])).toBe(
    "Put, strike 50, maturity 5m, American · spot 50, rate 10%",
  );
});

test("a caption stays text in an address and in a snippet", () => {
  const caption = `50% & "more" <b>#1</b> + 'σ'\nNext`;
  const options = { layout: "figure", chart: "tree", caption, inputs: [] } as const;
  const fragment = writeFigure(jobOf("five-steps"), options);
  expect(readOptions(fragment)).toEqual(options);
  expect(readLink(fragment)).toEqual({ ok: true, value: jobOf("five-steps") });
  const snippet = frameSnippet(new URL("https://example.edu/"), jobOf("five-steps"), options, 606);
  expect(snippet.match(/[<>]/g)).toHaveLength(4);
});

test("a chart's name implies a figure, unless the layout says otherwise", () => {
  const layouts = ["chart=tree", "layout=Figure", "layout=full&chart=tree", "v=1"].map(
    (text) => readOptions(text).layout,
  );
  expect(layouts).toEqual(["figure", "figure", undefined, undefined]);
});

describe("an axis under a slider", () => {
  const axis = (low: number, high: number, label = "Price") => ({ y: linearAxis(label, [low, high]).axis });
  const held = axis(0, 10);

  test("holds still while the curve fits", () => {
    expect(steadyAxis(held, axis(2, 3))).toBe(held);
  });

  test("grows with room to spare, on that side only", () => {
    const grown = steadyAxis(held, axis(0, 12)) ?? held;
    expect(steadyAxis(grown, axis(1, 14))).toBe(grown);
    expect([...(grown.y?.domain ?? [])][0]).toBeGreaterThan(-0.5);
  });

  test("gives way to another quantity, and to a method that breaks down", () => {
    expect([steadyAxis(held, axis(0, 1, "Delta")), steadyAxis(held, axis(0, 1e9))]).toEqual([
      undefined,
      undefined,
    ]);
  });
});

test("the dialog keeps each layout's choices, and drops those that a new job lacks", () => {
  const offerOf = (name: string, paths: string[]): Offer => ({
    job: jobOf(name),
    charts: chartsFor(jobOf(name).request),
    usualChart: usualChart(jobOf(name))?.name,
    inputs: () => paths.map((path) => ({ path, label: path })),
  });
  const tree = offerOf("american-put", ["market.spot", "method.steps"]);
  const choices = new Choices({ theme: "dark" });
  const figure = { chart: "tree", caption: "Nodes", inputs: ["market.spot", "method.steps"] };
  choices.change(tree, figure);
  choices.layout = undefined;
  expect(choices.optionsFor(tree)).toEqual({ theme: "dark" });
  choices.layout = "figure";
  expect(choices.optionsFor(tree)).toEqual({ theme: "dark", layout: "figure", ...figure });
  expect(choices.optionsFor(offerOf("heston-fft", ["market.spot"]))).toMatchObject({
    chart: "convergence",
    inputs: ["market.spot"],
  });
  expect(choices.optionsFor({ ...tree, charts: [] }).layout).toBeUndefined();
});
