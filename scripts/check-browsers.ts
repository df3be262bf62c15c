import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { launchChromium, serveModule } from './browser.js';
import type { Report } from './browsers-page.js';
import { FILES } from './browsers-takes.js';
import { type OpenBrowser, openFirefox, openWebKit } from './other-browsers.js';

/*
 * Draws the same frames in Chromium, Firefox and WebKitGTK, and fails if they differ or if a console is not silent.
 * Usage: [PIXI=pixi-oldest] tsx scripts/check-browsers.ts [firefox] [webkit]
 */

/** The most that a picture may differ from Chromium's, in levels of 255, as a mean over its channels and pixels. */
const MAX_MEAN = 2;
/** The same, as a share of how far Chromium's picture is from the background. A layer that is missing scores 1. */
const MAX_SHARE = 0.5;
/** The level of the page's background in each channel. */
const BACKGROUND = 0x80;
const TIMEOUT_MS = 300_000;

const BROWSERS: Record<string, (url: string) => OpenBrowser> = { firefox: openFirefox, webkit: openWebKit };

async function openChromium(url: string): Promise<OpenBrowser> {
  const browser = await launchChromium();
  const page = await browser.newPage();
  const messages: string[] = [];
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && messages.push(message.text()));
  await page.goto(url, { waitUntil: 'commit' });
  return { crashed: new Promise(() => {}), messages: () => messages, close: () => browser.close() };
}

async function drawIn(name: string, open: (url: string) => OpenBrowser | Promise<OpenBrowser>): Promise<Report> {
  const start = Date.now();
  const site = await serveModule('scripts/browsers-page.ts', FILES, process.env.PIXI);
  const browser = await open(site.url);
  const late = async (): Promise<never> => {
    await wait(TIMEOUT_MS, null, { ref: false });
    throw new Error([`${name} sent no pictures.`, ...browser.messages()].join('\n'));
  };
  const body = await Promise.race([site.posted, browser.crashed, late()]).finally(async () => {
    await browser.close();
    site.close();
  });
  const { pictures, problems }: Report = JSON.parse(body);
  console.log(`${name} drew ${Object.keys(pictures).length} pictures in ${Math.round((Date.now() - start) / 1000)} s.`);
  return { pictures, problems: [...problems, ...browser.messages()] };
}

const bytesOf = (dataUrl: string): Buffer => Buffer.from(dataUrl.split(',')[1], 'base64');

function differenceOf(picture: string, reference: string): { mean: number; share: number } {
  const [got, wanted] = [picture, reference].map((url) => PNG.sync.read(bytesOf(url)).data);
  let [difference, ink] = [0, 0];
  for (let i = 0; i < wanted.length; i++) {
    difference += Math.abs(got[i] - wanted[i]);
    if (i % 4 < 3) ink += Math.abs(wanted[i] - BACKGROUND);
  }
  return { mean: difference / (0.75 * wanted.length), share: difference / Math.max(ink, 1) };
}

let folder: string | undefined;

/** Saves a picture that failed beside Chromium's, and returns where. */
function save(title: string, pictures: Record<string, string>): string {
  folder ??= mkdtempSync(join(tmpdir(), 'parallax-pictures-'));
  const place = join(folder, title.replace(/\W+/g, '-'));
  mkdirSync(place, { recursive: true });
  for (const [name, url] of Object.entries(pictures)) writeFileSync(join(place, `${name}.png`), bytesOf(url));
  return place;
}

/** Returns a line for each picture that is not like Chromium's. */
function compare(name: string, { pictures }: Report, reference: Report): string[] {
  const worst = { mean: 0, share: 0 };
  const lines = Object.entries(reference.pictures).flatMap(([title, chromium]) => {
    if (!pictures[title]) return `${title} was not drawn.`;
    const { mean, share } = differenceOf(pictures[title], chromium);
    Object.assign(worst, { mean: Math.max(worst.mean, mean), share: Math.max(worst.share, share) });
    if (mean <= MAX_MEAN && share <= MAX_SHARE) return [];
    const place = save(title, { chromium, [name]: pictures[title] });
    return `${title} differs by a mean of ${mean.toFixed(2)} and a share of ${share.toFixed(2)}; see ${place}.`;
  });
  console.log(`  At worst it differs by a mean of ${worst.mean.toFixed(2)} and a share of ${worst.share.toFixed(2)}.`);
  return lines;
}

function fail(name: string, lines: string[]): void {
  for (const line of new Set(lines)) console.error(`FAILED in ${name}: ${line}`);
  if (lines.length > 0) process.exitCode = 1;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BROWSERS);
const unknown = names.find((name) => !Object.hasOwn(BROWSERS, name));
if (unknown) throw new Error(`${unknown} is not one of ${Object.keys(BROWSERS).join(' and ')}.`);

const reference = await drawIn('chromium', openChromium);
fail('chromium', reference.problems);
for (const name of names) {
  const report = await drawIn(name, BROWSERS[name]);
  fail(name, [...report.problems, ...compare(name, report, reference)]);
}
