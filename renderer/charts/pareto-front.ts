/** The points that no other beats in both coordinates, where less is better, in order of x. */
export function paretoFront<Point extends { x: number; y: number }>(points: Point[]): Point[] {
  const front: Point[] = [];
  for (const point of points.toSorted((a, b) => a.x - b.x || a.y - b.y)) {
    if (point.y < (front.at(-1)?.y ?? Infinity)) front.push(point);
  }
  return front;
}
