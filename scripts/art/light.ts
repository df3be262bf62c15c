import { circle, polygon, radial, randomFrom, rect, svg, times, vertical } from './svg.js';

/* Things that glow, fall or float in space. */

export const glow = (): string =>
  svg(
    128,
    128,
    radial('a', [0, '#fff'], [0.2, '#fff', 0.5], [0.55, '#fff', 0.12], [1, '#fff', 0]),
    circle(64, 64, 64, 'url(#a)'),
  );

export const disc = (): string => svg(96, 96, circle(48, 48, 47, '#fff'));

export const star = (): string =>
  svg(
    16,
    16,
    radial('a', [0, '#fff'], [0.3, '#fff', 0.9], [0.5, '#fff', 0.2], [1, '#fff', 0]),
    circle(8, 8, 8, 'url(#a)'),
  );

export const sparkle = (): string =>
  svg(32, 32, '<path d="M16 0Q17 15 32 16Q17 17 16 32Q15 17 0 16Q15 15 16 0Z" fill="#fff"/>');

export const streak = (): string =>
  svg(4, 64, vertical('a', 64, [0, '#fff', 0], [1, '#fff']), rect(1, 0, 2, 64, 'url(#a)', 1));

export const moon = (): string => svg(64, 64, '<path d="M38 2A30 30 0 1 0 61 41A25 25 0 0 1 38 2Z" fill="#fff"/>');

export function nebula(seed: number): string {
  const random = randomFrom(seed);
  const puffs = times(26, () => circle(90 + random() * 140, 90 + random() * 140, 30 + random() * 60, 'url(#a)'));
  return svg(320, 320, radial('a', [0, '#fff', 0.16], [0.5, '#fff', 0.06], [1, '#fff', 0]), ...puffs);
}

export function planet(): string {
  const ring = (sweep: number): string =>
    `<path d="M4 70A96 20 0 0 ${sweep} 196 70" fill="none" stroke="#e8dcd0" stroke-width="6" opacity=".8"/>`;
  const bands = [34, 52, 78, 96].map((y, i) => rect(0, y, 200, 6 + (i % 2) * 5, '#c9bcc8'));
  return svg(
    200,
    140,
    `<clipPath id="c">${circle(100, 70, 52, '#000')}</clipPath><g transform="rotate(-16 100 70)">`,
    ring(1),
    `<g clip-path="url(#c)">${circle(100, 70, 52, '#fff')}${bands.join('')}<circle cx="80" cy="54" r="82" fill="none" stroke="#1c1440" stroke-width="50" opacity=".55"/></g>`,
    ring(0),
    '</g>',
  );
}

export function asteroid(seed: number): string {
  const random = randomFrom(seed);
  const outline = times(9, (i): [number, number] => {
    const radius = 21 + random() * 10;
    return [32 + radius * Math.cos((i * 2 * Math.PI) / 9), 32 + radius * Math.sin((i * 2 * Math.PI) / 9)];
  });
  return svg(
    64,
    64,
    polygon(outline, '#fff'),
    polygon([...outline.slice(0, 4), [30, 36]], '#aaa4c0'),
    circle(26, 22, 5, '#cfcade'),
    circle(40, 25, 2.5, '#cfcade'),
  );
}

export function ship(): string {
  return svg(
    48,
    76,
    vertical('a', 76, [0.6, '#fff'], [1, '#ffb060', 0]),
    polygon(
      [
        [19, 46],
        [29, 46],
        [24, 76],
      ],
      'url(#a)',
    ),
    polygon(
      [
        [24, 16],
        [47, 50],
        [24, 43],
        [1, 50],
      ],
      '#b8bcd8',
    ),
    '<path d="M24 0Q35 20 31 48H17Q13 20 24 0Z" fill="#fff"/>',
    rect(21, 16, 6, 13, '#30407a', 3),
  );
}

export const coin = (): string =>
  svg(26, 26, circle(13, 13, 12.5, '#d98a1c'), circle(13, 13, 10, '#ffd24a'), rect(11.5, 7, 3, 12, '#fff3b8', 1.5));
