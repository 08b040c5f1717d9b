// A question with one student's numbers. A draw that has no sound answer gives way to their next.

import type { Catalogue, Request, Result, Time } from "../../../wasm/library/index.js";
import { InputError } from "../../../wasm/library/input-error.js";
import type { EngineClient } from "../engine/client.js";
import { truePrice } from "../engine/truth.js";
import { inYears } from "../request/dates.js";
import { methodKind, withoutGreeks } from "../request/fields.js";
import { nameOf, valueAt, withValue } from "../request/paths.js";
import { inPageWords } from "../text/messages.js";
import { isNearly } from "../text/spelling.js";
import { voidingWarning } from "../text/warnings.js";
import { countValues, draw, seedOf, type Taker } from "./draw.js";
import { numbersOf } from "./givens.js";
import { type Measure, measure, quoteDecimals, whyUnfit } from "./measure.js";
import type { Question } from "./question.js";
import { readQuestion } from "./read.js";
import { marginOf } from "./tolerance.js";

const mostDraws = 100;
/** Rounding the market price may move the volatility by this share of itself, and no more. */
const mostVolatilityShift = 0.1;

/** A question that has been checked against its job. */
export interface Prepared {
  question: Question;
  seed: string;
  catalogue: Catalogue;
  /** The author's job, with its times in years. */
  job: Request;
}

export interface Posed extends Prepared, Measure {
  /** The drawn inputs that the student is shown, and the market price as `quote`. */
  inputs: Record<string, number>;
  quote?: number;
  /** Why each earlier draw was passed over. */
  passedOver: string[];
}

function faultInPaths({ question, catalogue, job }: Prepared): string | undefined {
  const numbers = numbersOf(catalogue, job);
  return Object.entries(question.ranges ?? {}).flatMap(([path, { from, step }]) => {
    const own = numbers.find((number) => number.path === path);
    if (own?.unit === "count" && ![from, step].every(Number.isInteger))
      return `${own.label} is a whole number, so its range must start and step by whole numbers.`;
    if (own) return [];
    const meant = numbers.find(
      (number) => isNearly(path, number.path) || nameOf(path) === nameOf(number.path),
    );
    return `The job has no number at “${path}” to draw.${meant ? ` Did you mean ${meant.path}?` : ""}`;
  })[0];
}

/** Both may come from a link. An InputError says what is wrong with either. */
export async function prepare(
  engine: EngineClient,
  given: unknown,
  request: Request<Time>,
): Promise<Prepared> {
  const reading = readQuestion(given);
  if (!reading.ok) throw new InputError("question", reading.message);
  const question = reading.value;
  const [catalogue] = await Promise.all([engine.catalogue(), engine.offer(request)]);
  const job = withoutGreeks(inYears(request));
  const prepared = { question, seed: seedOf(question, request), catalogue, job };
  const fault = whyUnfit(question.ask, job) ?? faultInPaths(prepared);
  if (fault) throw new InputError("question", fault);
  return prepared;
}

/** Throws the warning, if there is one, that leaves nothing worth asking. */
async function checkWarnings(engine: EngineClient, request: Request, result: Result): Promise<void> {
  const truth = voidingWarning(result, undefined) && (await truePrice(engine, request));
  const warning =
    result.warnings.find(({ code }) => code === "percentage" || code === "barrier-crossed") ??
    voidingWarning(result, truth);
  if (warning) throw new InputError(warning.field, warning.message);
}

async function marketPrice(engine: EngineClient, { ask }: Question, request: Request): Promise<number> {
  const result = await engine.price(request);
  await checkWarnings(engine, request, result);
  const quote = Number(result.price.toFixed(quoteDecimals(ask)));
  if (quote <= 0) throw new InputError("question.ask", "The option's price rounds to 0.");
  return quote;
}

/** Throws if the true answer is known less well than the student must give it. A named method's is its own. */
function checkKnown(question: Question, { request, result, answer }: Measure): void {
  if (methodKind(request) !== "auto") return;
  const rough = question.ask.kind === "greek" && result.warnings.find(({ code }) => code === "rough-greeks");
  if (rough) throw new InputError(rough.field, rough.message);
  if (question.ask.kind === "price" && (result.error ?? 0) > marginOf(question, answer))
    throw new InputError("question.tolerance", "The true price is not known to within the tolerance.");
}

async function poseDraw(engine: EngineClient, { question, job }: Prepared, drawn: Record<string, number>) {
  const request = Object.entries(drawn).reduce(
    (changed, [path, value]) => withValue(changed, path, value),
    job,
  );
  const isImplied = question.ask.kind === "implied-volatility";
  const quote = isImplied ? await marketPrice(engine, question, request) : undefined;
  const measured = await measure(engine, question.ask, request, quote);
  await checkWarnings(engine, measured.request, measured.result);
  checkKnown(question, measured);
  if (quote === undefined) return { ...measured, inputs: drawn };
  if (Math.abs(measured.answer / Number(valueAt(request, "model.volatility")) - 1) > mostVolatilityShift)
    throw new InputError("question.ask", "The rounded price says too little of the volatility.");
  const { "model.volatility": _, ...shown } = drawn;
  return { ...measured, quote, inputs: { ...shown, quote } };
}

export function varies({ ranges = {} }: Question): boolean {
  return Object.values(ranges).some((range) => countValues(range) > 1);
}

export async function pose(engine: EngineClient, prepared: Prepared, taker: Taker): Promise<Posed> {
  const { question, seed, job } = prepared;
  const passedOver: string[] = [];
  while (passedOver.length < (varies(question) ? mostDraws : 1)) {
    try {
      const drawn = draw(seed, question.ranges ?? {}, taker, passedOver.length);
      return { ...prepared, ...(await poseDraw(engine, prepared, drawn)), passedOver };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      passedOver.push(inPageWords(job, error));
    }
  }
  const lead = varies(question) ? `None of ${mostDraws} draws from its ranges has an answer. ` : "";
  throw new InputError("question", lead + passedOver[0]);
}
