import { short } from './stats.js';

export interface Panel {
  title: string;
  /** The first bar is ours. */
  bars: [label: string, ms: number][];
}

const [WIDTH, LABELS, ROW, LONGEST] = [720, 230, 22, 400];

/** Horizontal bar charts, one under the other, each on its own linear scale from 0. */
export function chartOf(panels: Panel[]): string {
  const parts: string[] = [];
  let y = 8;
  for (const { title, bars } of panels) {
    y += ROW;
    parts.push(`<text x="16" y="${y}" font-weight="bold">${title}</text>`);
    const most = Math.max(...bars.map(([, ms]) => ms));
    for (const [n, [label, ms]] of bars.entries()) {
      const length = Math.max(1, Math.round((LONGEST * ms) / most));
      y += ROW;
      parts.push(
        `<text x="${LABELS}" y="${y}" text-anchor="end">${label}</text>`,
        `<rect x="${LABELS + 8}" y="${y - 12}" width="${length}" height="15" rx="2" fill="${n === 0 ? '#e8643c' : '#9aa5b8'}"/>`,
        `<text x="${LABELS + 14 + length}" y="${y}">${short(ms)} ms</text>`,
      );
    }
    y += 10;
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 8}" font-family="sans-serif" font-size="13" fill="#222b3a">
<rect width="100%" height="100%" fill="#fff"/>
${parts.join('\n')}
</svg>
`;
}
