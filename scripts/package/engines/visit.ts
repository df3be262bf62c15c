import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { PNG } from 'pngjs';

/** Runs in each page. Frames come only when the check asks for them, which spares the software GPU. */
const MANUAL_FRAMES = `
  const waiting = new Map();
  let lastId = 0;
  globalThis.requestAnimationFrame = (callback) => waiting.set(++lastId, callback) && lastId;
  globalThis.cancelAnimationFrame = (id) => waiting.delete(id);
  globalThis.runFrames = async (count) => {
    for (let n = 0; n < count; n++) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      const due = [...waiting.values()];
      waiting.clear();
      for (const callback of due) callback(performance.now());
    }
  };`;

const POLL_MS = 50;

/** A page that runs one recipe. */
export class Visit {
  /** The page's errors and warnings. */
  readonly noise: string[] = [];
  private pictures = 0;

  constructor(
    readonly page: Page,
    readonly name: string,
  ) {}

  async start(url: string): Promise<void> {
    const { page, noise } = this;
    page.on('pageerror', (error) => noise.push(error.message));
    page.on('console', (message) => ['error', 'warning'].includes(message.type()) && noise.push(message.text()));
    await page.setViewportSize({ width: 640, height: 400 });
    await page.addInitScript(MANUAL_FRAMES);
    await page.goto(url);
    await this.until('globalThis.isReady');
  }

  async until(condition: string): Promise<void> {
    await this.page
      .waitForFunction(condition, null, { polling: POLL_MS, timeout: 60_000 })
      .catch(() => assert.fail(`${this.name} never got to ${condition}: ${this.noise}`));
  }

  /** Runs some code and then some frames, and takes a screenshot. SCREENSHOTS may name a folder to keep it in. */
  async after(code: string, frames = 1): Promise<PNG> {
    await this.page.evaluate(`(async () => { ${code}; await runFrames(${frames}); })()`);
    const bytes = await this.page.screenshot();
    const folder = process.env.SCREENSHOTS;
    if (folder) writeFileSync(join(folder, `${this.name} ${this.pictures++}.png`), bytes);
    return PNG.sync.read(bytes);
  }
}

/** The number of pixels that pass a test, which gets the offset of a pixel's bytes. */
export function countPixels({ data }: PNG, test: (at: number) => boolean): number {
  let count = 0;
  for (let at = 0; at < data.length; at += 4) if (test(at)) count++;
  return count;
}

/** The share of the pixels that differ by more than `tolerance` in a channel. */
export function shareThatDiffers(a: PNG, b: PNG, tolerance: number): number {
  const differs = (at: number): boolean => [0, 1, 2].some((n) => Math.abs(a.data[at + n] - b.data[at + n]) > tolerance);
  return countPixels(a, differs) / (a.width * a.height);
}
