import { chiuDaiLin } from "./chiu-dai-lin.js";
import { chungShackleton } from "./chung-shackleton.js";
import type { Exhibit, Paper } from "./exhibit.js";
import { hull } from "./hull.js";
import { hullProblems } from "./hull-problems.js";
import { hullWhite } from "./hull-white.js";

export const papers: readonly Paper[] = [hullWhite, chungShackleton, hull, hullProblems, chiuDaiLin];

/** The exhibit of that name, or else the first. */
export function findExhibit(name: unknown): { paper: Paper; exhibit: Exhibit } {
  for (const paper of papers) {
    const exhibit = paper.exhibits.find((exhibit) => exhibit.name === name);
    if (exhibit) return { paper, exhibit };
  }
  return { paper: hullWhite, exhibit: hullWhite.exhibits[0] };
}
