import type { Line } from "../../core/questions/black-scholes.js";

/** One part of a worked solution: what is done, the rule in symbols, and the rule with this student's numbers. */
export interface Step {
  title: string;
  text?: string;
  /** Lines of TeX. */
  formulas?: readonly string[];
  lines?: readonly Line[];
}

/** Whether working done here comes to the engine's number. Any that does not is left out. */
export function agrees(worked: number | undefined, engines: number | undefined, share = 1e-6): boolean {
  return Math.abs((worked ?? Number.NaN) - (engines ?? Number.NaN)) <= share * Math.abs(engines ?? 0) + 1e-10;
}
