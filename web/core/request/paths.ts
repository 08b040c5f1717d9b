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

/** The field of a section that holds a path: `market.dividends` for `market.dividends[1].time`. */
export function fieldPathOf(path: string): string {
  return keysOf(path).slice(0, 2).join(".");
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function inOrder(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(inOrder);
  if (!isObject(data) || "toJSON" in data) return data;
  const ordered: Record<string, unknown> = Object.create(null);
  for (const name of Object.keys(data).sort()) ordered[name] = inOrder(data[name]);
  return ordered;
}

/** Plain data as text. Equal data gives equal text, in whatever order its fields were set. */
export function fingerprint(data: unknown): string | undefined {
  return JSON.stringify(inOrder(data));
}

export function isSame(first: unknown, second: unknown): boolean {
  return first === second || fingerprint(first) === fingerprint(second);
}
