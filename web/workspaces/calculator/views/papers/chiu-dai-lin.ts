import type { FftMethod, Request } from "../../../../../wasm/library/index.js";
import {
  by,
  hestonCall,
  kouCall,
  longPut,
  type Problem,
  varianceGammaCall,
} from "../../../../core/content/requests.js";
import { roles } from "../../../../ui/charts/roles.js";
import { errorBySize, errorByTime, type Panel, priceBySize } from "./curves.js";
import { type Exhibit, type Paper, type Quantity, quantity, range } from "./exhibit.js";

const treeControls = [
  { label: "Plain", control: "none", role: roles.plain },
  { label: "European", control: "european", role: roles.european },
  { label: "Per-step", control: "per-step", role: roles["per-step"] },
] as const;

const figure3: Exhibit = {
  name: "chiu-dai-lin-3",
  title: "Figure 3: the control at every step",
  caption:
    "An American put with spot 40, strike 35, rate 5%, volatility 20% and 3 years to run, on a binomial tree.",
  notes: [
    "The put is worth 1.654642. The paper gives both 1.64563, a transposition, and 1.65463, which is what 20,000 steps give.",
    "The per-step control smooths the swings, but on this put it gains less than the paper suggests: a factor of about 1.5 at 800 steps, which its extra time can cancel.",
  ],
  labels: ["Quantity"],
  columns: ["Price"],
  rows() {
    const row = (label: string, request: Request, printed?: string) => ({
      labels: [label],
      cells: [{ printed, quantity: quantity(request) }],
      request,
    });
    return [
      { ...row("True value", by(longPut, { kind: "auto" }), "1.64563"), view: "compare" },
      row(
        "Per-step, 20,000 steps",
        by(longPut, { kind: "tree", steps: 20_000, control: "per-step" }),
        "1.65463",
      ),
      ...treeControls.map(({ label, control }) =>
        row(`${label}, 1,000 steps`, by(longPut, { kind: "tree", steps: 1000, control })),
      ),
    ];
  },
  figures() {
    const panel = (name: string, title: string, sizes: number[]): Panel => ({
      name: `chiu-dai-lin-3-${name}`,
      title,
      sizeLabel: "Steps",
      truth: by(longPut, { kind: "auto" }),
      curves: treeControls.map(({ label, control, role }) => ({
        label,
        role,
        runs: sizes.map((size) => ({ size, request: by(longPut, { kind: "tree", steps: size, control }) })),
      })),
    });
    return [
      priceBySize(panel("price", "(a) Price against steps", range(400, 3000, 20))),
      errorByTime(panel("time", "(b) Error against time", range(400, 3000, 200))),
    ];
  },
};

const calls = [
  ["Variance gamma", varianceGammaCall],
  ["Heston", hestonCall],
  ["Kou", kouCall],
] as const;

/** The paper's H: how many terms of the proxy's series are kept. */
const proxies = [
  { label: "Plain", terms: 0, role: roles.plain },
  { label: "1 term", terms: 1, role: roles.omberg },
  { label: "3 terms", terms: 3, role: roles.residual },
  { label: "7 terms", terms: 7, role: roles.merton },
];

function byFft(call: Problem, terms: number, spacing: number, points = 4096): Request {
  const proxy: Partial<FftMethod> = terms === 0 ? {} : { control: "merton", terms };
  return by(call, { kind: "fft", points, spacing, damping: 1.5, ...proxy });
}

function bestPrice(call: Problem): Request {
  return by(call, { kind: "auto", tolerance: 1e-12 });
}

function absoluteError(estimate: Request, truth: Request): Quantity {
  return {
    requests: [estimate, truth],
    from: ([first, second]) => first && second && Math.abs(first.price - second.price),
  };
}

const figure4: Exhibit = {
  name: "chiu-dai-lin-4",
  title: "Figure 4: the FFT with a Merton proxy",
  caption:
    "European calls under three models, with damping 1.5. Against spacing, the points stay at 4,096; against time, they fall as the spacing widens. The table gives the absolute error at a spacing of 1.",
  notes: [
    "At the usual spacing of 0.25 there is nothing to gain. The control pays by allowing a wider spacing, and so fewer points.",
    "The paper's rule for choosing the proxy picks a negative jump variance in its own variance gamma case. Such roots are discarded here.",
  ],
  labels: ["Model"],
  columns: proxies.map(({ label }) => label),
  rows: () =>
    calls.map(([name, call]) => ({
      labels: [name],
      cells: proxies.map(({ terms }) => ({
        quantity: absoluteError(byFft(call, terms, 1), bestPrice(call)),
      })),
      request: byFft(call, 7, 1),
      view: "inside",
    })),
  figures: () =>
    calls.flatMap(([name, call]) => {
      const panel = (against: string, step: number, points: (spacing: number) => number): Panel => ({
        name: `chiu-dai-lin-4-${call.model.kind}-${against}`,
        title: `${name}, against ${against}`,
        sizeLabel: "Spacing",
        truth: bestPrice(call),
        curves: proxies.map(({ label, terms, role }) => ({
          label,
          role,
          runs: range(-2, 2, step).map((power) => ({
            size: 2 ** power,
            request: byFft(call, terms, 2 ** power, points(2 ** power)),
          })),
        })),
      });
      return [
        errorByTime(panel("time", 1, (spacing) => 1024 / spacing)),
        errorBySize(panel("spacing", 0.25, () => 4096)),
      ];
    }),
};

export const chiuDaiLin: Paper = {
  name: "Chiu, Dai and Lin (2013)",
  citation:
    "C.-Y. Chiu, T.-S. Dai and H.-Y. Lin, “A general control variate method”, working paper, April 2013.",
  exhibits: [figure3, figure4],
};
