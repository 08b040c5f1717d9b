// The calculator's charts, by the names that a figure's `chart` option takes. Stored snippets hold these names.

import type { MethodKind } from "../../../wasm/library/index.js";
import { valueAt } from "../request/paths.js";
import type { LabState } from "./job.js";
import type { ViewName, ViewSettings } from "./views.js";

/** A chart that an author can make a figure of. */
export interface ChartChoice {
  name: string;
  title: string;
  /** The heading that it is listed under. */
  group?: string;
  /** Whether it needs more than the usual height on a phone. */
  isTall?: boolean;
}

export interface CalculatorChart extends ChartChoice {
  view: ViewName;
  /** What must be chosen within the view for it to be drawn. */
  settings?: ViewSettings;
  /** Whether it is worth offering for a request. The view has the last word. */
  suits?(request: unknown): boolean;
  /** The input that says most about it, where that is not the volatility. */
  input?: string;
  takesPins?: boolean;
}

/** The request may be one that the engine has yet to check. */
type Test = (request: unknown) => boolean;

const by =
  (kind: MethodKind): Test =>
  (request) =>
    setting(request, "kind") === kind;
const setting = (request: unknown, name: string) => valueAt(request, `method.${name}`);
const hasSize: Test = (request) => !["auto", "analytic"].includes(String(setting(request, "kind") ?? "auto"));
const hasControl: Test = (request) => (setting(request, "control") ?? "none") !== "none";
const isGrid = by("finite-difference");
const isSimulated = by("monte-carlo");
const isRandom: Test = (request) => (setting(request, "sampling") ?? "random") === "random";
const isHedged: Test = (request) => String(setting(request, "control")).includes("delta-hedge");
const isMultilevel: Test = (request) => isSimulated(request) && Boolean(setting(request, "multilevel"));
const mayStopEarly: Test = (request) =>
  valueAt(request, "contract.kind") === "convertible" ||
  (valueAt(request, "contract.exercise") ?? "european") !== "european";

/** A run for the upper bound does not record its regression. */
const hasRule: Test = (request) => mayStopEarly(request) && !setting(request, "upperBound");

function both(...tests: Test[]): Test {
  return (request) => tests.every((test) => test(request));
}

function inside(name: string, title: string, suits: Test, more?: Partial<CalculatorChart>): CalculatorChart {
  return { name, title, view: "inside", suits, ...more };
}

function simulation(picture: string, name: string, title: string, suits = isSimulated): CalculatorChart {
  return inside(name, title, both(isSimulated, suits), {
    settings: { picture },
    isTall: picture === "points",
  });
}

function paper(figure: number, panel: string, title: string): CalculatorChart {
  const exhibit = `chiu-dai-lin-${figure}`;
  return {
    name: `${exhibit}-${panel}`,
    title: `Chiu, Dai and Lin: ${title}`,
    view: "papers",
    settings: { exhibit },
  };
}

export const calculatorCharts: readonly CalculatorChart[] = [
  {
    name: "convergence",
    title: "Price against the method’s size",
    view: "convergence",
    takesPins: true,
    suits: hasSize,
  },
  {
    name: "error",
    title: "Error against the method’s size",
    view: "convergence",
    takesPins: true,
    suits: hasSize,
  },

  inside(
    "fit",
    "Fitting the coefficient",
    (request) => !isSimulated(request) && setting(request, "coefficient") === "optimal",
  ),
  inside("tree", "The tree", by("tree"), { input: "method.steps", isTall: true }),
  inside(
    "grid-table",
    "The grid as a table",
    (request) => isGrid(request) && Number(setting(request, "steps")) <= 12,
    { isTall: true },
  ),
  inside("grid", "Value across the grid", isGrid),
  inside("grid-profile", "Value against price", isGrid, { input: "method.steps" }),
  simulation("levels", "level-variance", "Variance by level", isMultilevel),
  simulation("levels", "level-cost", "Cost by level", isMultilevel),
  simulation("paths", "paths", "Some of the paths"),
  simulation("paths", "payoffs", "The payoffs, against any control"),
  simulation("repeats", "repeats", "Where the short runs land", isRandom),
  simulation("repeats", "intervals", "The short runs’ intervals", isRandom),
  simulation(
    "repeats",
    "controlled-intervals",
    "The short runs’ intervals, with the control",
    both(isRandom, hasControl),
  ),
  simulation("hedge", "hedge", "The payoff against its hedge", isHedged),
  simulation("hedge", "hedge-profit", "The seller’s profit", isHedged),
  simulation("exercise", "regression", "The exercise rule’s regression", hasRule),
  simulation("exercise", "waiting", "The gain from waiting", hasRule),
  simulation("points", "sampling", "Points from each sampler"),
  inside("integrand", "What the FFT sums", by("fft"), { input: "method.spacing" }),
  inside("terms", "The size of each term", by("fft"), { input: "method.spacing" }),
  inside("density", "The density", by("convolution")),
  inside("residual", "The residual, magnified", both(by("convolution"), hasControl)),

  { name: "race", title: "Every method’s error against time", view: "compare" },
  { name: "profile", title: "Price or a Greek against an input", view: "explore", takesPins: true },
  { name: "boundary", title: "Exercise boundary", view: "explore", takesPins: true, suits: mayStopEarly },

  paper(3, "price", "a tree’s price against steps"),
  paper(3, "time", "a tree’s error against time"),
  ...["Variance gamma", "Heston", "Kou"].flatMap((model) =>
    ["time", "spacing"].map((against) =>
      paper(4, `${model.toLowerCase().replace(" ", "-")}-${against}`, `${model}, against ${against}`),
    ),
  ),
];

/** The chart that an author has named, in any capitals. */
export function findChart<Choice extends ChartChoice>(
  charts: readonly Choice[],
  name = "",
): Choice | undefined {
  return charts.find((chart) => chart.name === name.trim().toLowerCase());
}

/** The charts that are worth offering for a request. */
export function chartsFor(request: unknown): CalculatorChart[] {
  return calculatorCharts.filter(({ suits }) => suits?.(request) ?? true);
}

/** The first chart that a job's view shows, or else the nearest to it. A paper's table has none. */
export function usualChart({ request, view, settings }: LabState): CalculatorChart | undefined {
  const own = chartsFor(request).filter((chart) => chart.view === view);
  const open = own.find((chart) =>
    Object.entries(chart.settings ?? {}).every(([name, value]) => settings[view]?.[name] === value),
  );
  return view === "papers" ? open : (open ?? own[0] ?? findChart(calculatorCharts, "profile"));
}

/** The job with its view turned to a chart. */
export function turnedTo(job: LabState, chart: CalculatorChart | undefined): LabState {
  if (!chart) return job;
  const own = chart.settings && { [chart.view]: { ...job.settings[chart.view], ...chart.settings } };
  return { ...job, view: chart.view, settings: { ...job.settings, ...own } };
}

/** The slider of a figure whose author has named no inputs. The papers' charts have inputs of their own. */
export function usualInputs(request: unknown, chart: CalculatorChart | undefined): string[] {
  if (!chart || chart.view === "papers" || chart.name === "sampling") return [];
  const paths = [chart.input ?? [], "model.volatility", "contract.strike", "contract.maturity"].flat();
  return paths.filter((path) => typeof valueAt(request, path) === "number").slice(0, 1);
}
