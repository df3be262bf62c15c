import { circle, polygon, randomFrom, rect, svg, times } from './svg.js';

/* Broad-leaved and desert plants. White, unless colours are given, so that a scene colours them with tints. */

type Shades = [dark: string, light: string];
const GREYS: Shades = ['#d4d4d4', '#fff'];

/** A cloud of leaves: dark clumps with lit ones on top. */
function crown(seed: number, x: number, y: number, width: number, height: number, [dark, light]: Shades): string {
  const random = randomFrom(seed);
  const radius = height * 0.24;
  const clumps = times(12, (i) => {
    const [angle, reach] = [(2 * Math.PI * i) / 12, 0.8 + 0.2 * random()];
    return [x + Math.cos(angle) * reach * (width / 2 - radius), y + Math.sin(angle) * reach * (height / 2 - radius)];
  });
  return [
    `<ellipse cx="${x}" cy="${y}" rx="${width / 2 - radius}" ry="${height / 2 - radius}" fill="${dark}"/>`,
    ...clumps.map(([cx, cy]) => circle(cx, cy, radius, dark)),
    ...clumps.slice(7).map(([cx, cy]) => circle(cx - radius * 0.1, cy + radius * 0.1, radius * 0.8, light)),
    circle(x + radius * 0.4, y - radius * 0.4, radius, light),
  ].join('');
}

export function oak(shades = GREYS, bark = '#b0b0b0'): string {
  return svg(
    110,
    130,
    polygon(
      [
        [51, 60],
        [59, 60],
        [61, 130],
        [49, 130],
      ],
      bark,
    ),
    crown(4, 55, 48, 108, 94, shades),
  );
}

export function bush(shades = GREYS): string {
  return svg(50, 32, crown(7, 25, 18, 48, 34, shades));
}

export function cactus(arms: number): string {
  const arm = (side: number, y: number, rise: number): string =>
    `<path d="M32 ${y}h${side * 12}q${side * 9} 0 ${side * 9} -9v${-rise}" fill="none" stroke="#fff" stroke-width="11" stroke-linecap="round"/>`;
  return svg(
    64,
    110,
    arm(1, 62, 20),
    arms > 1 ? arm(-1, 76, 22) : '',
    rect(24, 2, 16, 120, '#fff', 8),
    rect(34, 10, 3, 100, '#d4d4d4', 1.5),
  );
}
