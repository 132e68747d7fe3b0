/** Half-edge 3t + k runs from corner k of triangle t to the next corner. */
export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}
