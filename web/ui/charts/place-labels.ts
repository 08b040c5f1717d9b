// Finds room for labels beside the points that they name. Everything is in pixels.

export interface Position {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const lineHeight = 13;
/** Of the widest common system font. */
const characterWidth = 6.6;
/** The least distance from a point to its label. */
const gap = 12;
/** Moves that a label may make, in steps of half a line: the shortest first, and to the right before the left. */
const moves = [0, 1, 2, 4, 6, 9, -1, -2, -4, -6]
  .flatMap((across) =>
    [0, 1, -1, 2, -2, 3, -3, 4, -4, 6, -6, 8, -8, 10, -10, 12, -12].map((down) => ({ across, down })),
  )
  .map((move) => ({ ...move, cost: Math.hypot(move.across, move.down) + (move.across < 0 ? 3 : 0) }))
  .sort((a, b) => a.cost - b.cost);

export function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function boxAround({ x, y }: Position, reach: number): Box {
  return { left: x - reach, right: x + reach, top: y - reach, bottom: y + reach };
}

/** Small boxes that cover a line and its markers. */
function coverLine(points: readonly Position[], markerSize = 4): Box[] {
  const boxes: Box[] = [];
  for (const [index, point] of points.entries()) {
    const next = points[index + 1] ?? point;
    const [across, down] = [next.x - point.x, next.y - point.y];
    const count = Math.min(Math.ceil(Math.hypot(across, down) / 5), 200);
    boxes.push(boxAround(point, markerSize));
    for (let step = 0; step < count; step++)
      boxes.push(boxAround({ x: point.x + (across * step) / count, y: point.y + (down * step) / count }, 1));
  }
  return boxes;
}

/** Where the line from a point meets its label. */
export function leaderEnd({ x }: Position, box: Box): Position {
  return { x: box.right < x ? box.right + 2 : box.left - 2, y: (box.top + box.bottom) / 2 };
}

function strikes(end: Position, own: Box, other: Box): boolean {
  return coverLine([end, leaderEnd(end, own)], 0).some((dot) => overlap(dot, other));
}

/** A box within `bounds` for each label, clear of the others and, if there is room, of the lines and leaders. */
export function placeLabels<End extends Position & { label: string }>(
  ends: readonly End[],
  lines: readonly (readonly Position[])[],
  bounds: Box,
): (End & { box: Box })[] {
  const ink = lines.flatMap((line) => coverLine(line));
  const placed: (End & { box: Box })[] = [];
  // From the lowest up, so that labels which must make room keep the order of their lines.
  for (const end of ends.toSorted((a, b) => b.y - a.y)) {
    const width = characterWidth * end.label.length;
    const candidates = moves.map(({ across, down }) => {
      const shift = (across * lineHeight) / 2;
      const wanted = across < 0 ? end.x - gap / 2 + shift - width : end.x + gap + shift;
      const left = Math.max(Math.min(wanted, bounds.right - width), bounds.left);
      const middle = end.y + (down * lineHeight) / 2;
      const top = Math.max(Math.min(middle - lineHeight / 2, bounds.bottom - lineHeight), bounds.top);
      return { left, right: left + width, top, bottom: top + lineHeight };
    });
    const isAbove = (box: Box, other: Box) =>
      box.top < other.top || box.left >= other.right || other.left >= box.right;
    const isApart = (box: Box) => !placed.some((other) => overlap(box, other.box));
    // A label that covered another's point would leave that one's leader no way out.
    const isUnstruck = (box: Box) =>
      isApart(box) &&
      !ends.some((other) => overlap(box, boxAround(other, 2))) &&
      !placed.some((other) => strikes(end, box, other.box) || strikes(other, other.box, box));
    const isFree = candidates.some(isUnstruck) ? isUnstruck : isApart;
    const isClear = (box: Box) => isFree(box) && !ink.some((other) => overlap(box, other));
    const inkUnder = (box: Box) => ink.filter((other) => overlap(box, other)).length;
    const box =
      candidates.find((box) => placed.every((other) => isAbove(box, other.box)) && isClear(box)) ??
      candidates.find(isClear) ??
      candidates.filter(isFree).sort((a, b) => inkUnder(a) - inkUnder(b))[0];
    if (box) placed.push({ ...end, box });
  }
  return placed;
}
