// Loops are lists of [x, y], and a layer is { z, loops }.

export function rectangle(x, y, width, depth) {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + depth],
    [x, y + depth],
  ];
}

export function circle(x, y, radius, sides = 24) {
  return Array.from({ length: sides }, (_, i) => {
    const angle = (2 * Math.PI * i) / sides;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

export const circleArea = (radius, sides = 24) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);

export function layers(count, loopsAt, step = 0.2) {
  return Array.from({ length: count }, (_, i) => ({ z: step * (i + 1), loops: loopsAt(i) }));
}

const spaced = (point) => point.map((value) => value.toFixed(4)).join(' ');

/** `mark` is what follows each loop. */
export function contourText(stack, { row = spaced, mark = '\n', repeat = false } = {}) {
  const loopText = (loop, z) =>
    (repeat ? [...loop, loop[0]] : loop).map((point, i) => `${row([...point, z], i)}\n`).join('');
  return stack.flatMap(({ z, loops }) => loops.map((loop) => loopText(loop, z) + mark)).join('');
}
