import { count } from "./numbers.js";

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "1 step", or "2,000 steps". An amount that need not be whole comes as it is to be written. */
export function counted(amount: number | string, noun: string): string {
  const written = typeof amount === "number" ? count(amount) : amount;
  return `${written} ${noun}${written === "1" ? "" : "s"}`;
}
