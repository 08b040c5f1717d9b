// The plain and the controlled price, in equal places, beside the true value and the gain.

import { html, nothing, type TemplateResult } from "lit";
import type { Result } from "../../../../wasm/library/index.js";
import { resolution } from "../../../core/engine/truth.js";
import { controlUsed, methodKind } from "../../../core/request/fields.js";
import { earlierInputs } from "../../../core/state/made.js";
import { choiceLabel, controlLabel, inSentence, truthLabel } from "../../../core/text/labels.js";
import { decimalsFor, fixed, percent, plusOrMinus, significant } from "../../../core/text/numbers.js";
import { voidingWarning } from "../../../core/text/warnings.js";
import { legendKey } from "../../../ui/charts/draw.js";
import { type Role, roleOfRequest, roles } from "../../../ui/charts/roles.js";
import { renderCaveat } from "../../../ui/task-status.js";
import { gainOf } from "./gain.js";
import { intervalWidth } from "./greeks.js";
import type { Pricing } from "./pricing.js";

/** Enough decimals to show the error where it is known, and else the textbook's four. */
export function decimalsOf({ result, truth }: Pricing): number {
  if (result.error !== undefined) return decimalsFor(result.price, result.error);
  const isNothing = truth && Math.abs(result.price) < resolution(truth);
  const usual = decimalsFor(isNothing ? 0 : result.price);
  if (!truth || isNothing) return usual;
  const error = Math.max(Math.abs(result.price - truth.price), resolution(truth));
  return Math.max(usual, decimalsFor(result.price, 10 * error));
}

/** A simulation's plain price has the controlled one's standard error, times the control's gain. */
function plainError({ standardError, control, varianceRatio = control?.varianceRatio }: Result) {
  return standardError && varianceRatio
    ? intervalWidth * standardError * Math.sqrt(varianceRatio)
    : undefined;
}

/** To its own error bar's decimals if it is simulated, and else to the controlled price's. */
function writePlain(pricing: Pricing, plain: number): string {
  const { result } = pricing;
  const isSimulated = result.errorKind === "statistical";
  return fixed(plain, isSimulated ? decimalsFor(plain, plainError(result)) : decimalsOf(pricing));
}

const noPrice = "No meaningful price";

export function isVoided({ result, truth }: Pricing): boolean {
  return voidingWarning(result, truth) !== undefined;
}

export function priceInWords(pricing: Pricing): string {
  if (isVoided(pricing)) return noPrice;
  const { result } = pricing;
  const { price, plain, error } = result;
  const own = `${fixed(price, decimalsOf(pricing))}\u00a0${plusOrMinus(error)}`.trim();
  if (plain === undefined) return `Price ${own}`;
  const without = `${writePlain(pricing, plain)}\u00a0${plusOrMinus(plainError(result))}`.trim();
  return `Plain ${without}, controlled ${own}`;
}

function describeError(price: number, truth: Result | undefined): string {
  if (!truth) return "";
  const error = price - truth.price;
  if (Math.abs(error) <= resolution(truth)) return `error under ${significant(2 * resolution(truth), 2)}`;
  return `error ${error > 0 ? "+" : ""}${significant(error, 2)}`;
}

function describeBar({ errorKind, proven }: Result): string {
  if (errorKind === "statistical") return "95% interval";
  if (proven === undefined) return "error bound";
  return proven ? "proven error bound" : "error bound, read from refinement";
}

function describePrice({ result, truth, share, isRough }: Pricing): string {
  if (share !== undefined) return `from ${percent(share, 2)} of the paths`;
  const meaning = result.error && describeBar(result);
  return [
    meaning,
    result.algorithm?.replaceAll("-", " "),
    describeError(result.price, truth),
    isRough && !truth && "sharpening …",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** One decimal more than the price has, or the usual number, as far as they are known. */
function writeTruth({ price, error }: Result, decimals: number): string {
  return fixed(price, Math.min(Math.max(decimals + 1, decimalsFor(price)), decimalsFor(price, error)));
}

function renderName(name: string, role?: Role): TemplateResult {
  return html`<dt>${role && legendKey(roles[role])}${name}</dt>`;
}

function renderBeside(id: string, name: TemplateResult, figure: string, under = ""): TemplateResult {
  return html`<div>
    ${name}
    <dd class="figure" data-value=${id}>${figure}</dd>
    <dd class="under">${under}</dd>
  </div>`;
}

function renderInterval({ interval, price, error }: Result): TemplateResult | undefined {
  if (!interval) return undefined;
  const ends = [interval.lower, interval.upper].map((end) => fixed(end, decimalsFor(price, error)));
  const name = renderName("Lower and upper bounds");
  return renderBeside("interval", name, ends.join(" to "), "95% interval, with the bias");
}

function renderPlain(pricing: Pricing, plain: number): TemplateResult {
  return html`<div class="price">
    ${renderName(`${choiceLabel(methodKind(pricing.request))}, plain`, "plain")}
    <dd class="figure main">
      <span data-value="plain">${writePlain(pricing, plain)}</span>
      <span class="bar" data-value="plain-error">${plusOrMinus(plainError(pricing.result))}</span>
    </dd>
    <dd class="under">${describeError(plain, pricing.truth)}</dd>
  </div>`;
}

function renderPrice(pricing: Pricing, caveat: string | undefined): TemplateResult {
  const { request, result } = pricing;
  const method = choiceLabel(methodKind(request));
  const bare = methodKind(request) === "auto" ? truthLabel(result) : `${method} price`;
  const name =
    result.plain === undefined
      ? bare
      : `${method} with ${inSentence(controlLabel(controlUsed(request, result)))}`;
  return html`<div class="price">
    ${renderName(name, roleOfRequest(request))}
    <dd class="figure main">
      <span data-value="price">${fixed(result.price, decimalsOf(pricing))}</span>
      <span class="bar" data-value="error">${plusOrMinus(result.error)}</span>
    </dd>
    <dd class="under">${renderCaveat(caveat)}${describePrice(pricing)}</dd>
  </div>`;
}

/** A price that means nothing gives up its place, and its number is only mentioned. */
function renderVoided({ request, result }: Pricing, caveat: string | undefined): TemplateResult {
  return html`<div class="price">
    ${renderName(`${choiceLabel(methodKind(request))} price`, roleOfRequest(request))}
    <dd class="figure main voided" data-value="voided">${noPrice}</dd>
    <dd class="under">${renderCaveat(caveat && earlierInputs)}the method gives ${significant(result.price, 3)}</dd>
  </div>`;
}

export function renderHeadline(pricing: Pricing, caveat: string | undefined): TemplateResult {
  const { result, truth } = pricing;
  const isVoid = isVoided(pricing);
  const decimals = isVoid ? 0 : decimalsOf(pricing);
  const gain = !isVoid && gainOf(pricing);
  const figures = [
    !isVoid && result.plain !== undefined && renderPlain(pricing, result.plain),
    isVoid ? renderVoided(pricing, caveat) : renderPrice(pricing, caveat),
    !isVoid && renderInterval(result),
    truth &&
      renderBeside(
        "truth",
        renderName(truthLabel(truth), "truth"),
        writeTruth(truth, decimals),
        truth.error ? `known to ${plusOrMinus(truth.error)}${pricing.isRough ? " so far" : ""}` : "",
      ),
    gain && renderBeside("gain", renderName(gain.name), gain.figure, gain.under),
  ];
  return html`<dl class="headline">${figures.map((figure) => figure || nothing)}</dl>`;
}

/** The prices alone, on one line of a figure. */
export function renderBriefHeadline(pricing: Pricing): TemplateResult {
  const { result } = pricing;
  // A price that is right to the textbook's decimals, and that no size would improve, needs no more said of it.
  const usual = decimalsFor(result.price);
  const error = Math.abs(result.price - (pricing.truth ?? result).price) + (result.error ?? 0);
  const isExact = ["auto", "analytic"].includes(methodKind(pricing.request)) && error < 10 ** -usual / 20;
  const truth = isExact ? undefined : pricing.truth;
  const isVoid = isVoided(pricing);
  const decimals = isVoid ? 0 : isExact ? usual : decimalsOf(pricing);
  const entry = (id: string, name: string, figure: string, error?: number) =>
    html`<div><dt>${name}</dt><dd class=${id === "truth" ? "aside" : ""}><span data-value=${id}>${figure}</span> <span class="bar">${plusOrMinus(error)}</span></dd></div>`;
  const entries = [
    !isVoid &&
      result.plain !== undefined &&
      entry("plain", "Plain", writePlain(pricing, result.plain), plainError(result)),
    isVoid
      ? entry("voided", "Price", noPrice)
      : entry(
          "price",
          result.plain === undefined ? "Price" : "With the control",
          fixed(result.price, decimals),
          isExact ? undefined : result.error,
        ),
    truth && entry("truth", truthLabel(truth), writeTruth(truth, decimals)),
  ];
  return html`<dl class="brief">${entries.map((each) => each || nothing)}</dl>`;
}
