export const viewNames = ["convergence", "inside", "compare", "explore", "papers"] as const;
export type ViewName = (typeof viewNames)[number];
