export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
