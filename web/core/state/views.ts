export const viewNames = ["convergence", "inside", "compare", "explore", "papers"] as const;
export type ViewName = (typeof viewNames)[number];

/** What the reader chose within a view. It is kept in links, so it is small and not to be trusted. */
export type ViewSettings = Readonly<Record<string, unknown>>;

/** The views among those named, in the order given. */
export function knownViews(names: readonly string[] = viewNames): ViewName[] {
  return [...new Set(names)].flatMap((name) => viewNames.filter((known) => known === name));
}
