// The wrong answers that a teacher would know at sight. Each is the question worked with one mistake.

import type { Request } from "../../../wasm/library/index.js";
import { type EngineClient, unlessRefused } from "../engine/client.js";
import { controlOf, hasEarlyExercise, methodKind } from "../request/fields.js";
import { withControl } from "../request/methods.js";
import { valueAt, withValue } from "../request/paths.js";
import { unitOf } from "../text/greeks.js";
import { significant } from "../text/numbers.js";
import { measure } from "./measure.js";
import type { Posed } from "./pose.js";
import type { Ask } from "./question.js";
import { isNear, marginOf } from "./tolerance.js";

export interface Slip {
  /** As the host is told it. */
  name: string;
  words: string;
}

/** What a mistake gives: a number, or the answer to another request or ask. Nothing where it cannot be made. */
type Outcome = number | { request?: Request; ask?: Ask } | false | undefined;
type Mistake = [name: string, words: string, ...outcomes: Outcome[]];

function numberAt(request: Request, path: string): number | undefined {
  const value = valueAt(request, path);
  return typeof value === "number" ? value : undefined;
}

function exactly({ contract, market, model }: Request): Request {
  return { contract, market, model };
}

function contractMistakes({ request, question }: Posed): Mistake[] {
  const european = withValue(request, "contract.exercise", undefined);
  const isNode = question.ask.kind === "node";
  const right = valueAt(request, "contract.right");
  const other = right === "call" ? "put" : "call";
  const unpaid = ["yield", "dividends"].reduce(
    (job, name) => withValue(job, `market.${name}`, undefined),
    request,
  );
  const underlying = valueAt(request, "market.underlying");
  const paid = underlying === "currency" ? "foreign rate" : "dividends";
  return [
    [
      "european",
      "That is the European value. This option may be exercised early, so test for exercise wherever it is allowed.",
      hasEarlyExercise(request) && {
        request: controlOf(request) === "none" ? european : withControl(european, undefined),
      },
      hasEarlyExercise(request) && !isNode && { request: exactly(european) },
    ],
    [
      "call-for-put",
      `That is the answer for a ${other}. This option is a ${right}.`,
      right !== undefined && { request: withValue(request, "contract.right", other) },
    ],
    ["no-dividends", `That is the answer with the ${paid} left out.`, { request: unpaid }],
    [
      "futures-drift",
      "That treats the futures price as a share's. A futures price has no drift.",
      underlying === "futures" && { request: withValue(request, "market.underlying", undefined) },
    ],
  ];
}

function unitMistakes({ request, quote }: Posed): Mistake[] {
  const changed = (path: string, change: (value: number) => number): Outcome => {
    const value = numberAt(request, path);
    const isUnknown = quote !== undefined && path === "model.volatility";
    return value !== undefined && !isUnknown && { request: withValue(request, path, change(value)) };
  };
  const inOtherUnit = (name: string, path: string): Mistake => {
    const value = numberAt(request, path) ?? 0;
    const right = `${significant(100 * value, 6)}% goes into the formulas as ${significant(value, 6)}`;
    const outcomes = [100, 0.01].map((factor) => changed(path, (own) => own * factor));
    return [`${name}-unit`, `That has the ${name} in the wrong unit: ${right}.`, ...outcomes];
  };
  return [
    inOtherUnit("rate", "market.rate"),
    inOtherUnit("volatility", "model.volatility"),
    [
      "annual-compounding",
      "That compounds the rate once a year. It is continuously compounded, so money grows by exp(rt).",
      changed("market.rate", Math.log1p),
    ],
    [
      "time-unit",
      "That has the maturity in months. The formulas take it in years.",
      changed("contract.maturity", (years) => 12 * years),
    ],
  ];
}

function priceMistakes({ request, result, answer }: Posed, isPlain: boolean): Mistake[] {
  const { plain, price } = result;
  const growth = Math.exp((numberAt(request, "market.rate") ?? 0) * request.contract.maturity);
  const byControl: Mistake[] = isPlain
    ? [["with-control", "That has the control applied. The plain value is wanted.", price]]
    : [
        ["no-control", "That is the plain value, with no control. Add the control's correction.", plain],
        [
          "control-sign",
          "That has the control's correction the wrong way round. Add its exact value, and take away its numerical one.",
          plain !== undefined && 2 * plain - price,
        ],
      ];
  return [
    ...byControl,
    [
      "not-discounted",
      "That is the expected payoff. Discount it to today.",
      !hasEarlyExercise(request) && answer * growth,
    ],
  ];
}

function greekMistakes({ request, result, answer }: Posed, ask: Ask & { kind: "greek" }): Mistake[] {
  const { greek, units = "textbook" } = ask;
  const own = unitOf(greek, units, request.model);
  const other = unitOf(greek, units === "engine" ? "textbook" : "engine", request.model);
  const plain = result.plainGreeks?.[greek];
  return [
    [
      "no-control",
      `That is the plain ${greek}, with no control.`,
      plain !== undefined && plain / own.divisor,
    ],
    [
      "greek-unit",
      `That is ${greek} ${other.unit}. It is wanted ${own.unit}.`,
      (answer * own.divisor) / other.divisor,
    ],
    [
      "trading-days",
      "That is theta per trading day, of 252. It is wanted per calendar day, of 365.",
      own.divisor === 365 && (answer * 365) / 252,
    ],
  ];
}

function nodeMistakes({ node }: Posed, ask: Ask & { kind: "node" }): Mistake[] {
  const mirror = node?.branches && { ask: { ...ask, index: ask.step * (node.branches - 1) - ask.index } };
  return [
    [
      "not-exercised",
      "That is the value of holding on. Compare it with exercising at this node.",
      node?.continuation,
    ],
    ["underlying", "That is the underlying's price at the node. The option's value is wanted.", node?.price],
    ["other-node", "That is the value at the node with the up and down moves exchanged.", mirror],
  ];
}

function askMistakes(posed: Posed): Mistake[] {
  const { ask } = posed.question;
  if (ask.kind === "price") return priceMistakes(posed, ask.plain === true);
  if (ask.kind === "greek") return greekMistakes(posed, ask);
  if (ask.kind === "node") return nodeMistakes(posed, ask);
  const { request, answer } = posed;
  return [
    [
      "no-control",
      "That is the volatility by the plain method, with no control.",
      controlOf(request) !== "none" && { request: withControl(request, undefined) },
    ],
    ["variance", "That is the variance. The volatility is its square root.", answer ** 2],
    [
      "not-yearly",
      "That is the volatility over the option's life, σ√T. It is wanted for a year.",
      answer * Math.sqrt(request.contract.maturity),
    ],
  ];
}

/** The likeliest come first, and win where two fit. */
function mistakesOf(posed: Posed): Mistake[] {
  const { request, question, answer } = posed;
  const hasOwnError = methodKind(request) !== "auto" && question.ask.kind !== "node";
  return [
    ...askMistakes(posed),
    ...contractMistakes(posed),
    ["sign", "That has the right size and the wrong sign.", -answer],
    [
      "true-value",
      "That is the exact value. The question wants what this method gives, with its error.",
      hasOwnError && { request: exactly(request) },
    ],
    ...unitMistakes(posed),
  ];
}

/** The slip, if there is one, that explains a wrong answer. */
export async function findSlip(engine: EngineClient, posed: Posed, wrong: number): Promise<Slip | undefined> {
  const { question, request, quote, answer } = posed;
  const answerBy = async (outcome: Outcome) => {
    if (typeof outcome !== "object") return outcome === false ? undefined : outcome;
    const other = measure(engine, outcome.ask ?? question.ask, outcome.request ?? request, quote);
    return (await unlessRefused(other))?.answer;
  };
  // Near the answer a slip cannot be told from rounding, and near 0 from a guess.
  const isTelling = (value: number) =>
    Math.abs(value - answer) > 2 * marginOf(question, answer) && !isNear(question, 0, value);
  const matches: (Slip & { miss: number })[] = [];
  for (const [name, words, ...outcomes] of mistakesOf(posed)) {
    for (const value of await Promise.all(outcomes.map(answerBy))) {
      if (value === undefined || !isTelling(value)) continue;
      const miss = Math.abs(wrong - value) / marginOf(question, value);
      if (miss <= 1) matches.push({ name, words, miss });
    }
  }
  // A later slip wins only by fitting clearly better.
  const least = Math.min(...matches.map(({ miss }) => miss));
  const best = matches.find(({ miss }) => miss <= least + 0.5);
  return best && { name: best.name, words: best.words };
}
