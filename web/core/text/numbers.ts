// Numbers for reading: a true minus sign, a decimal point, and only the digits that mean something.

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

function withMinus(text: string): string {
  return /[1-9]/.test(text) ? text.replace("-", "−") : text.replace("-", "");
}

/** 10⁻⁴, for the ticks of a logarithmic axis. */
export function powerOfTen(exponent: number): string {
  const raised = String(exponent).replace(/\d/g, (digit) => superscripts.charAt(Number(digit)));
  return `10${raised.replace("-", "⁻")}`;
}

/** 1.2 × 10⁻⁵, with spaces at which a line cannot break. */
export function scientific(value: number, digits = 2): string {
  if (value === 0) return "0";
  const [mantissa = "", exponent] = value.toExponential(digits - 1).split("e");
  return `${withMinus(String(Number(mantissa)))}\u00a0×\u00a0${powerOfTen(Number(exponent))}`;
}

/** At most `digits` significant digits, but every digit before the point. NaN is a gap, and gives nothing. */
export function significant(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return "";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return scientific(value, digits);
  return withMinus(String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits))));
}

/** ± 0.021, which also stays on one line. Nothing for no error. */
export function plusOrMinus(error: number | undefined): string {
  return error ? `±\u00a0${significant(error, 2)}` : "";
}

export function fixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return "";
  const size = Math.abs(value);
  if (size >= 1e12 || (decimals > 12 && size < 1e-4)) return scientific(value, 5);
  return withMinus(value.toFixed(Math.min(decimals, 15)));
}

/** The decimals for a price: to two digits of its error if that is known, else the textbook's four. */
export function decimalsFor(price: number, error?: number): number {
  // A price far below its own error has no digits worth showing.
  if (Math.abs(price) <= (error ?? 0) / 100) return 4;
  const leading = Math.floor(Math.log10(Math.abs(price)));
  if (error === undefined) return Math.max(Math.min(4, 7 - leading), 3 - leading, 0);
  const most = Math.max(9 - Math.max(leading, 0), 4 - leading, 0);
  return error > 0 ? Math.min(Math.max(1 - Math.floor(Math.log10(error)), 0), most) : most;
}

export function price(value: number, error?: number): string {
  return fixed(value, decimalsFor(value, error));
}

/** The decimals for a row of rising values: two digits of the least gap, or fewer if they are exact. */
export function decimalsApart(values: readonly number[]): number {
  const gaps = values.slice(1).map((value, index) => value - (values[index] ?? 0));
  const least = Math.min(...gaps.filter((gap) => gap > 0));
  let decimals = Math.min(Math.max(1 - Math.floor(Math.log10(least)), 0), 12);
  const isExact = (fewer: number) =>
    values.every((value) => Math.abs(value - Number(value.toFixed(fewer))) <= 1e-9 * least);
  while (decimals > 0 && isExact(decimals - 1)) decimals--;
  return decimals;
}

/** 100,000. The first use of `toLocaleString` would hold up the first chart. */
export function count(value: number): string {
  return withMinus(String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ","));
}

export function percent(value: number, digits = 4): string {
  return `${significant(100 * value, digits)}%`;
}

/** 2.4×, 14×, 3,200× */
export function times(ratio: number): string {
  if (ratio >= 1e7) return `${powerOfTen(Math.round(Math.log10(ratio)))}×`;
  return `${ratio < 10 ? significant(ratio, 2) : count(Number(ratio.toPrecision(2)))}×`;
}

export function duration(seconds: number): string {
  const [unit, scale] = seconds >= 0.995 ? ["s", 1] : seconds >= 0.995e-3 ? ["ms", 1e3] : ["µs", 1e6];
  return `${significant(Number((seconds * scale).toPrecision(2)))} ${unit}`;
}
