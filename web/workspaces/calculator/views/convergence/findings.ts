// The sentences under the charts.

import { resolution } from "../../../../core/engine/truth.js";
import { rootMeanSquare } from "../../../../core/math/arithmetic.js";
import { variantOf } from "../../../../core/request/fields.js";
import { inSentence } from "../../../../core/text/labels.js";
import { inPageWords } from "../../../../core/text/messages.js";
import { count, significant, times } from "../../../../core/text/numbers.js";
import { voidingWarning } from "../../../../core/text/warnings.js";
import { changeInError, leastGain, sizesOf } from "../../result/gain.js";
import { type ErrorLine, floorOf, isStatistical, sizeLabel } from "./errors.js";
import { crudeId } from "./series.js";
import type { Study } from "./study.js";

export interface Finding {
  subject: string;
  words: string;
}

/** Half a 95% interval is two standard errors. A miss of three is seldom chance. */
const barsBeyondChance = 1.5;

/** A saving in size follows only from a power law, which the two lines must roughly share. It uses the order as shown. */
function describeSaving(study: Study, ratio: number, plain?: number, controlled?: number): string {
  if (!plain || !controlled || Math.abs(plain - controlled) >= 0.5 || study.vary !== study.variables[0])
    return "";
  return `, worth ${times(ratio ** (1 / Number(plain.toFixed(1))))} the ${inSentence(sizeLabel(study))}`;
}

function describeGain(study: Study, { id, gain, law }: ErrorLine, plain: ErrorLine | undefined): string {
  if (!gain) return "the errors with and without it are too small to measure.";
  const change = `the ${gain.measure} is ${changeInError(gain)}`;
  if (id === crudeId) return `${change}, on as many paths.`;
  const claim = `${change} ${gain.over ? `at ${sizesOf(gain.over)}` : "at your settings"}`;
  if (gain.ratio <= 1 / leastGain) return `it makes things worse, as ${claim}.`;
  if (gain.ratio < leastGain || gain.isBound || findBias(study).length > 0) return `${claim}.`;
  return `${claim}${describeSaving(study, gain.ratio, plain?.law?.order, law?.order)}.`;
}

/** Error bars shrink with the paths whatever the bias, so a chart of them must own up to it. */
function findBias(study: Study): Finding[] {
  const { truth, lines, request } = study;
  const last = lines.find(({ id }) => id === variantOf(request))?.points.at(-1);
  if (!isStatistical(study) || !truth || last?.error === undefined) return [];
  const miss = last.price - truth.price;
  if (Math.abs(miss) <= barsBeyondChance * last.error + 2 * resolution(truth)) return [];
  const where = `${significant(Math.abs(miss), 2)} too ${miss > 0 ? "high" : "low"}`;
  return [
    {
      subject: "Bias",
      words: `at ${count(last.size)} paths the ${inSentence(study.measure?.name ?? "price")} is ${where}, which its error bar of ${significant(last.error, 2)} leaves out.`,
    },
  ];
}

function findVoided({ voided, truth, request, lines }: Study): Finding[] {
  const warning = voided[0] && voidingWarning(voided[0], truth);
  if (!warning) return [];
  const sizes = [...new Set(voided.map(({ size }) => size))].sort((a, b) => a - b);
  const range = [...new Set([sizes[0], sizes.at(-1)])].map((size = 0) => significant(size)).join(" to ");
  const reason = inPageWords(request, warning);
  const words =
    lines.length === 0
      ? `every price. ${reason}`
      : `the prices that mean nothing, at sizes ${range}. At ${significant(voided[0]?.size ?? 0)}: ${inSentence(reason)}`;
  return [{ subject: "Left out", words }];
}

/** Small sizes all take about as long, which squeezes a line against time into a column. */
function findOverhead({ timed, lines }: Study): Finding[] {
  const times = lines[0]?.points.map(({ seconds }) => seconds) ?? [];
  if (!timed || times.length === 0 || Math.max(...times) > 3 * Math.min(...times)) return [];
  return [{ subject: "Time", words: "at these sizes it is mostly the fixed cost of a price." }];
}

/** The root-mean-square error over the sizes from half of `most` up to it. */
function typicalError({ samples }: ErrorLine, most: number): number {
  const errors = samples.flatMap(({ size, error }) => (size >= most / 2 && size <= most ? error : []));
  return rootMeanSquare(errors);
}

/** The job's error against each pin's, as each is priced, at the largest sizes that both have. */
function compareWithPins(study: Study, lines: readonly ErrorLine[]): Finding[] {
  const own = lines.find(({ id, pin }) => !pin && id === variantOf(study.request));
  if (!own || study.timed || study.vary !== study.variables[0]) return [];
  return lines.flatMap((line) => {
    if (!line.pin || line.role.endsWith("-plain")) return [];
    const most = Math.min(...[own, line].map(({ samples }) => samples.at(-1)?.size ?? 0));
    const errors = [typicalError(line, most), typicalError(own, most)] as const;
    if (!errors.every((error) => error > 2 * floorOf(study))) return [];
    const change = changeInError({ ratio: errors[0] / errors[1], isBound: false });
    const sizes = sizesOf({ field: study.vary, from: Math.ceil(most / 2), to: most });
    const words = `beside it, your ${isStatistical(study) ? "error bar" : "error"} is ${change} at ${sizes}.`;
    return { subject: line.label, words };
  });
}

export function findingsOf(study: Study, lines: readonly ErrorLine[]): Finding[] {
  if (!study.isWhole) return [];
  const plain = lines.find(({ id }) => id === "none");
  // The legend's name for a line also says how it differs from the pins, which its gain does not measure.
  const labelOf = ({ id, label }: ErrorLine) => study.lines.find((line) => line.id === id)?.label ?? label;
  const gains = (study.skipsGains ? [] : lines)
    .filter(
      (line) => line !== plain && !line.pin && (line.gain || (study.truth && study.voided.length === 0)),
    )
    .map((line) => ({ subject: labelOf(line), words: describeGain(study, line, plain) }));
  return [
    ...findVoided(study),
    ...compareWithPins(study, lines),
    ...gains,
    ...findBias(study),
    ...findOverhead(study),
    ...(study.unpinned ?? []),
  ];
}
