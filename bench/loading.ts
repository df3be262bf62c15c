import type { Page } from 'playwright-core';
import type { Art, Round } from './page/loading.js';
import { atMost, median, printTable, type Target } from './stats.js';

/* The browser benchmark's figure for loading. To run it alone: npm run bench:browser -- --only loading */

const ROUNDS = 5;

export async function measureLoading(page: Page, prints: boolean): Promise<Target[]> {
  const rows: [Art, ...number[]][] = [];
  for (const art of ['PNG files', 'canvases'] as const) {
    const rounds: Round[] = [];
    for (let n = 0; n < ROUNDS; n++) rounds.push(await page.evaluate((given) => bench.loadingRound(given), art));
    const ratios = rounds.map(({ block, upload }) => block / upload);
    const times = (['upload', 'block', 'ready'] as const).map((key) => median(rounds.map((round) => round[key])));
    rows.push([art, median(ratios), Math.max(...ratios), ...times]);
  }
  const heads = ['', 'block / upload', 'worst round', 'upload ms', 'longest block ms', 'until all is read ms'];
  if (prints) printTable(`loading six layers of 3840 x 2160, medians of ${ROUNDS} rounds`, [heads, ...rows]);
  return rows.map(([art, ratio]) => atMost(`loading ${art}, longest block / upload`, ratio, 0.25));
}
