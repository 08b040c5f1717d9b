// The worked solution for one student's numbers.

import type { Request, Result } from "../../../wasm/library/index.js";
import { accountsOf } from "../../core/content/choose-accounts.js";
import { type EngineClient, unlessRefused } from "../../core/engine/client.js";
import { term, workBlackScholes } from "../../core/questions/black-scholes.js";
import type { Posed } from "../../core/questions/pose.js";
import type { Ask } from "../../core/questions/question.js";
import { controlOf, hasEarlyExercise, methodKind } from "../../core/request/fields.js";
import { withControl } from "../../core/request/methods.js";
import { withValue } from "../../core/request/paths.js";
import type { GreekName } from "../../core/text/greeks.js";
import { choiceLabel, inSentence } from "../../core/text/labels.js";
import { percent, plusOrMinus, significant } from "../../core/text/numbers.js";
import type { Recording } from "../../workspaces/calculator/views/inside/recording.js";
import { greekByShifting, greekFromNodes, unitSteps } from "./greek-steps.js";
import { gridSteps, treeSteps } from "./lattice-steps.js";
import { agrees, type Step } from "./step.js";

async function record(engine: EngineClient, request: Request): Promise<Recording | undefined> {
  if (!["tree", "finite-difference"].includes(methodKind(request))) return undefined;
  const recording = await unlessRefused(engine.inside(request));
  return recording && { ...recording, request };
}

function formulaStep(request: Request, value: number | undefined, wanted?: GreekName): Step | undefined {
  const worked = request.contract.kind === "vanilla" ? workBlackScholes(request, wanted) : undefined;
  if (!worked || !agrees(worked.value, value, wanted && 1e-5)) return undefined;
  const why = hasEarlyExercise(request)
    ? "Early exercise adds nothing here, so the European formula serves. "
    : "";
  const text = `${why}N is the standard normal distribution function.`;
  return { title: "The Black-Scholes formula", text, formulas: worked.formulas, lines: worked.lines };
}

function hasFormula(request: Request): boolean {
  return ["auto", "analytic"].includes(methodKind(request));
}

/** The method's own account, where there is no arithmetic short enough to write out. */
function accountStep(request: Request, result: Result): Step[] {
  const accounts = accountsOf(request.method, request.model.kind);
  const account = methodKind(request) === "analytic" ? accounts.at(-1) : accounts[0];
  if (!account) return [];
  const { title, text, key, formulas } = account;
  if (methodKind(request) !== "auto")
    return [{ title, text: [text, key].filter(Boolean).join(" "), formulas }];
  const algorithm = result.algorithm?.replaceAll("-", " ");
  return [
    {
      title: "The true value",
      text: `The engine refines it until its error is far below the tolerance. Its algorithm here is “${algorithm}”.`,
    },
  ];
}

function valueStep({ price, plain, error }: Result): Step {
  const text = plain === undefined ? `${significant(price, 6)} ${plusOrMinus(error)}` : significant(plain, 6);
  return {
    title: "The result",
    lines: [{ name: plain === undefined ? "Value" : "Plain", text: text.trim() }],
  };
}

/** An American has no formula, but most of its value is the European's, which has. */
async function premiumSteps(engine: EngineClient, request: Request, value: number): Promise<Step[]> {
  if (!hasEarlyExercise(request)) return [];
  const european = withValue(request, "contract.exercise", undefined);
  const floor = (await unlessRefused(engine.price(european)))?.price ?? 0;
  const closed = formulaStep(european, floor);
  const text = `${term(floor)} + ${term(value - floor)} = ${term(value)}`;
  const premium = {
    title: "Early exercise",
    text: "The right to exercise early adds the rest.",
    lines: [{ name: "Value", text }],
  };
  return closed ? [{ ...closed, title: "The European, as a floor" }, premium] : [];
}

/** The price with no control. */
async function plainSteps(engine: EngineClient, request: Request, result: Result): Promise<Step[]> {
  const value = result.plain ?? result.price;
  const closed = hasFormula(request) && formulaStep(request, value);
  if (closed) return [closed];
  const recording = await record(engine, request);
  if (recording && methodKind(request) === "tree") {
    const steps = treeSteps(recording);
    if (agrees(recording.series.nodeValue?.[recording.series.nodeStep?.indexOf(0) ?? 0], value)) return steps;
  }
  const cell = recording && methodKind(request) !== "tree" ? gridSteps(recording) : [];
  const premium = methodKind(request) === "auto" ? await premiumSteps(engine, request, value) : [];
  return [...accountStep(request, result), ...cell, ...(premium.length > 0 ? premium : [valueStep(result)])];
}

function controlSteps(request: Request, { control, plain, price }: Result): Step[] {
  if (plain === undefined) return [];
  const method = inSentence(choiceLabel(methodKind(request)));
  const name = inSentence(choiceLabel(controlOf(request)));
  if (!control) {
    const text = `${term(plain)} ${price < plain ? "−" : "+"} ${term(Math.abs(price - plain))} = ${term(price)}`;
    const account = accountsOf(request.method, request.model.kind)[1];
    return [{ title: "Apply the control", text: account?.text, lines: [{ name: "Price", text }] }];
  }
  const { exact, numerical, coefficient } = control;
  const closed = controlOf(request) === "european" ? formulaStep(request, exact) : undefined;
  const scale = coefficient === 1 ? "" : `${term(coefficient)} × `;
  const sum: Step = {
    title: "Apply the control",
    text: `The ${name} control has a known value, so the error that the method makes on it can be taken off.`,
    formulas: [`V = \\text{plain} + ${scale && "β"} (\\text{exact} - \\text{numerical})`],
    lines: [
      { name: "Exact", text: term(exact) },
      {
        name: "Numerical",
        text: `${term(numerical)}, the control by the same ${method === "Monte Carlo" ? "paths" : method}`,
      },
      {
        name: "Price",
        text: `${term(plain)} + ${scale}(${term(exact)} − ${term(numerical)}) = ${term(price)}`,
      },
    ],
  };
  return closed
    ? [
        {
          ...closed,
          title: "The European, exactly",
          text: "N is the standard normal distribution function.",
        },
        sum,
      ]
    : [sum];
}

async function greekSteps(engine: EngineClient, { request, result }: Posed, ask: Ask & { kind: "greek" }) {
  const { greek, units = "textbook" } = ask;
  const value = result.greeks?.[greek] ?? 0;
  const inUnits = unitSteps(request, greek, units, value);
  const closed = hasFormula(request) && formulaStep(request, value, greek);
  if (closed) return [closed, ...inUnits];
  const plain = result.plainGreeks?.[greek];
  const recording = methodKind(request) === "tree" ? await record(engine, request) : undefined;
  const bare = plain === undefined ? request : withControl(request, undefined);
  const own =
    (recording && greekFromNodes(recording, greek, plain ?? value)) ??
    (await greekByShifting(engine, bare, greek, plain ?? value));
  const corrected = (from: number): Step => ({
    title: "Apply the control",
    text: `The correction is the control's exact ${greek} less its ${greek} by this method, times any coefficient.`,
    lines: [
      {
        name: choiceLabel(greek),
        text: `${significant(from, 6)} ${value < from ? "−" : "+"} ${term(Math.abs(value - from))} = ${significant(value, 6)}`,
      },
    ],
  });
  return [
    ...(recording ? treeSteps(recording) : []),
    own,
    ...(plain === undefined ? [] : [corrected(plain)]),
    ...inUnits,
  ];
}

/** The whole percentages on either side of the answer, and the straight line between them. */
async function searchStep(engine: EngineClient, { request, answer, quote = 0 }: Posed): Promise<Step> {
  const step = {
    title: "Search",
    text: "No formula gives the volatility. Try values until the price is the market's.",
  };
  const low = Math.floor(100 * answer) / 100;
  const high = low + 0.01;
  const [under, over] = await Promise.all(
    [low, high].map(
      async (trial) =>
        (await unlessRefused(engine.price(withValue(request, "model.volatility", trial))))?.price,
    ),
  );
  if (under === undefined || over === undefined || over === under) return step;
  const between = low + (0.01 * (quote - under)) / (over - under);
  const share = `(${term(quote)} − ${term(under)}) / (${term(over)} − ${term(under)})`;
  const lines = [
    { name: `At ${percent(low)}`, text: term(under) },
    { name: `At ${percent(high)}`, text: term(over) },
    { name: "Between", text: `${percent(low)} + 1% × ${share} = ${percent(between, 5)}` },
    { name: "Refined", text: `${percent(answer, 6)}, at which the price is worked below` },
  ];
  return { ...step, lines };
}

export async function solve(engine: EngineClient, posed: Posed): Promise<Step[]> {
  const { question, request, result, node } = posed;
  const { ask } = question;
  if (ask.kind === "greek") return greekSteps(engine, posed, ask);
  if (ask.kind === "node") {
    const recording = await record(engine, request);
    if (!recording) return [];
    if (methodKind(request) === "tree") return treeSteps(recording, ask);
    return [...accountStep(request, result), ...gridSteps(recording, node)];
  }
  return [
    ...(ask.kind === "implied-volatility" ? [await searchStep(engine, posed)] : []),
    ...(await plainSteps(engine, request, result)),
    ...(ask.kind === "price" && ask.plain ? [] : controlSteps(request, result)),
  ];
}
