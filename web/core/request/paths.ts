// A path names a field as the engine's errors do: `market.dividends[1].time`.

function keysOf(path: string): string[] {
  return path.match(/[^.[\]]+/g) ?? [];
}

function child(parent: unknown, key: string): unknown {
  return typeof parent === "object" && parent !== null ? (parent as Record<string, unknown>)[key] : undefined;
}

export function valueAt(root: unknown, path: string): unknown {
  return keysOf(path).reduce(child, root);
}

function replaced(parent: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const inner = replaced(child(parent, key), rest, value);
  if (Array.isArray(parent)) return parent.with(Number(key), inner);
  const copy: Record<string, unknown> = { ...(parent as object), [key]: inner };
  if (inner === undefined) delete copy[key];
  return copy;
}

/** A copy with one field changed, or removed if `value` is undefined. The engine checks the outcome. */
export function withValue<Root>(root: Root, path: string, value: unknown): Root {
  return replaced(root, keysOf(path), value) as Root;
}

/** Whether `path` is `outer` or lies inside it. */
export function isWithin(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);
}

/** The field's own name: `time` in `market.dividends[1].time`, and `weights` in `contract.weights[0]`. */
export function nameOf(path: string): string {
  return keysOf(path).findLast((key) => !/^\d+$/.test(key)) ?? "";
}

export function isSame(first: unknown, second: unknown): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}
