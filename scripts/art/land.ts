import { circle, n, type Points, polygon, randomFrom, rect, type Stop, svg, times, vertical } from './svg.js';

/* Landscape art. It is mostly white and grey, so that a scene colours it with tints. */

export function sky(...stops: Stop[]): string {
  return svg(8, 540, vertical('a', 540, ...stops), rect(0, 0, 8, 540, 'url(#a)'));
}

/** A sky as large as a screen, with clouds in it. */
export function cloudySky(...stops: Stop[]): string {
  const clouds = [
    [70, 70],
    [420, 150],
    [640, 50],
  ].map(([x, y], i) => `<g transform="translate(${x} ${y}) scale(0.8)" opacity="0.7">${cloud(i + 1).trim()}</g>`);
  return svg(960, 540, vertical('a', 540, ...stops), rect(0, 0, 960, 540, 'url(#a)'), ...clouds);
}

/** Peaks with a lit and a shaded face, fading into mist. Each is drawn three times so that the image tiles. */
export function mountains(seed: number, width: number, height: number, peaks: number): string {
  const random = randomFrom(seed);
  const jagged = (from: Points[0], to: Points[0], roughness: number): Points =>
    times(10, (i) => {
      const t = (i + 1) / 10;
      return [
        from[0] + (to[0] - from[0]) * t + (random() - 0.5) * roughness,
        from[1] + (to[1] - from[1]) * t + (random() - 0.5) * roughness * 0.5,
      ];
    });
  const tops = times(peaks, (i): Points[0] => [
    ((i + random() * 0.7) * width) / peaks,
    6 + (i % 2) * 45 + random() * 70,
  ]);
  const shapes = tops
    .sort((a, b) => a[1] - b[1])
    .map((top) => {
      const reach = (height - top[1]) * (1.15 + random() * 0.4);
      const left = jagged(top, [top[0] - reach, height + 20], 28).reverse();
      const right = jagged(top, [top[0] + reach, height + 20], 28);
      const crest = jagged(top, [top[0] + reach * 0.2, height + 20], 46);
      return polygon([...left, top, ...right], 'url(#lit)') + polygon([...left, top, ...crest], 'url(#shade)');
    });
  return svg(
    width,
    height,
    vertical('lit', height, [0, '#f2e6e6'], [0.35, '#dcd4dc'], [0.8, '#fff']),
    vertical('shade', height, [0, '#a09cba'], [0.8, '#fff']),
    ...shapes.flatMap((shape) => [-width, 0, width].map((x) => `<g transform="translate(${x})">${shape}</g>`)),
  );
}

function conifer(x: number, base: number, height: number, tiers: number, random: () => number): Points {
  const side = (sign: number): Points =>
    times(tiers, (i): Points => {
      const t = (i + 1) / tiers;
      const reach = height * (0.025 + 0.19 * t) * (0.8 + random() * 0.35);
      const y = base - height + height * 0.88 * t + (random() - 0.5) * height * 0.02;
      return [
        [x + sign * reach, y],
        [x + sign * (i === tiers - 1 ? height * 0.016 : reach * 0.42), y - height * 0.018],
      ];
    }).flat();
  return [[x, base - height], ...side(1), [x + height * 0.02, base], [x - height * 0.02, base], ...side(-1).reverse()];
}

/** Rolling ground that tiles, with small trees along its top. */
export function hills(
  seed: number,
  width: number,
  height: number,
  swell: number,
  treeHeight: number,
  [upper, lower] = ['#b4b2c4', '#fff'],
): string {
  const random = randomFrom(seed);
  const waves = [1, 2, 3, 5].map((cycles) => ({ cycles, phase: random() * 7 }));
  const top = (x: number): number =>
    treeHeight * 1.3 +
    swell *
      (2 +
        waves.reduce(
          (sum, { cycles, phase }) => sum + Math.sin((2 * Math.PI * cycles * x) / width + phase) / cycles,
          0,
        ));
  const ground = times(width / 8 + 1, (i): Points[0] => [8 * i, top(8 * i)]);
  const trees = times(treeHeight && Math.round((3.2 * width) / treeHeight), () => random() * width)
    .filter((x) => Math.sin((8 * Math.PI * x) / width + seed) + random() > 0.1)
    .flatMap((x) => {
      const outline = conifer(x, top(x) + treeHeight * 0.25, treeHeight * (0.7 + random() * 0.7), 4, random);
      const shifts = [0, ...(x < treeHeight ? [width] : []), ...(x > width - treeHeight ? [-width] : [])];
      return shifts.map((shift) =>
        polygon(
          outline.map(([px, py]) => [px + shift, py]),
          'url(#a)',
        ),
      );
    });
  return svg(
    width,
    height,
    vertical('a', height, [0, upper], [0.75, lower]),
    ...trees,
    polygon([...ground, [width, height], [0, height]], 'url(#a)'),
  );
}

export function pine(seed: number, height: number, fill = '#fff'): string {
  const width = Math.round(height / 2);
  return svg(width, height, polygon(conifer(width / 2, height, height - 1, 9 + (seed % 4), randomFrom(seed)), fill));
}

function blade(x: number, base: number, height: number, lean: number, width: number): string {
  return `<path d="M${n(x - width)} ${base}q${n(lean * 0.2)} ${n(-height * 0.6)} ${n(lean + width)} ${n(-height)}q${n(-lean * 0.6)} ${n(height * 0.45)} ${n(width - lean)} ${n(height)}Z" fill="#fff"/>`;
}

export function tuft(seed: number): string {
  const random = randomFrom(seed);
  return svg(
    120,
    80,
    ...times(15, (i) => blade(42 + i * 2.6, 80, 30 + random() * 48, (i - 7) * 4 + (random() - 0.5) * 14, 2)),
  );
}

export function turf(): string {
  const random = randomFrom(5);
  return svg(
    512,
    40,
    rect(0, 16, 512, 24, '#fff'),
    ...times(170, (i) => blade(4 + (i * 504) / 170, 17, 3 + random() * 12, (random() - 0.5) * 8, 1.4)),
  );
}

export function cloud(seed: number): string {
  const random = randomFrom(seed);
  const bars = times(4, (i) => {
    const length = [90, 190, 260, 130][i] * (0.75 + random() * 0.25);
    return rect(140 - length / 2 + (random() - 0.5) * (276 - length) * 0.8, 2 + i * 10, length, 12, '#fff', 6);
  });
  return svg(280, 48, ...bars);
}

/** A lookout tower with a lit cabin. It has its own colours. */
export function tower(): string {
  const dark = '#3a2450';
  const braces = times(
    4,
    (i) => `M${17 - i * 3} ${44 + i * 26}L${46 + i * 3} ${70 + i * 26}H${14 - i * 3}L${43 + i * 3} ${44 + i * 26}`,
  );
  return svg(
    60,
    150,
    `<path d="M17 42L5 150M43 42L55 150${braces.join('')}M5 31V41H55V31ZM30 0V9" fill="none" stroke="${dark}" stroke-width="1.8"/>`,
    polygon(
      [
        [30, 6],
        [54, 20],
        [6, 20],
      ],
      dark,
    ),
    rect(13, 19, 34, 23, dark),
    ...times(3, (i) => rect(16 + i * 10, 22, 8, 8, '#ffd98a')),
  );
}

export function rock(): string {
  return svg(
    48,
    38,
    polygon(
      [
        [0, 38],
        [4, 17],
        [15, 3],
        [30, 0],
        [42, 13],
        [48, 38],
      ],
      '#5b4a78',
    ),
    polygon(
      [
        [30, 0],
        [42, 13],
        [48, 38],
        [31, 38],
        [24, 16],
      ],
      '#9a7a9c',
    ),
  );
}

/** @param lift where the wing tips are, from -1 (down) to 1 (up) */
export function bird(lift: number): string {
  const [tip, bend] = [n(10 - 8 * lift), n(6 - 4 * lift)];
  return svg(
    28,
    20,
    `<path d="M1 ${tip}Q8 ${bend} 14 10Q20 ${bend} 27 ${tip}Q20 ${n(bend + 3)} 14 13Q8 ${n(bend + 3)} 1 ${tip}Z" fill="#fff"/>`,
  );
}

/** @param phase how far through a stride, 0 to 1 */
export function fox(phase: number): string {
  const swing = (lag: number): number => Math.sin(2 * Math.PI * (phase + lag));
  const leg = (x: number, lag: number, color: string): string =>
    `<path d="M${x} 28l${n(6 * swing(lag))} 8l${n(6 * swing(lag - 0.15))} 7" fill="none" stroke="${color}" stroke-width="3.6" stroke-linecap="round" stroke-linejoin="round"/>`;
  const tail = n(14 + 3 * swing(0.3));
  return svg(
    80,
    46,
    leg(33, 0.12, '#a8431c'),
    leg(54, 0.62, '#a8431c'),
    `<path d="M30 21Q16 ${tail - 10} 1 ${tail}Q12 ${tail + 16} 30 26Z" fill="#f47b32"/><path d="M1 ${tail}l8 -3.4q-2 6 2 12Z" fill="#fff3e2"/>`,
    rect(25, 16, 36, 16, '#f47b32', 8),
    leg(31, 0, '#f47b32'),
    leg(53, 0.5, '#f47b32'),
    polygon(
      [
        [53, 20],
        [56, 2],
        [62, 9],
        [66, 2],
        [69, 12],
        [79, 19],
        [62, 26],
      ],
      '#f47b32',
    ),
    polygon(
      [
        [57, 21],
        [79, 19],
        [66, 25],
        [59, 30],
      ],
      '#fff3e2',
    ),
    circle(67, 15, 1.3, '#2a1630'),
    circle(78, 19, 1.6, '#2a1630'),
  );
}
