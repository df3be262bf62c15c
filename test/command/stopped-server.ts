import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { ART, BLUE, openPage, RED, soon } from '../support/editor.js';
import { exportedFrom } from '../support/editor-files.js';
import { folderWith } from './installed.js';

const SCENE = '[{ "id": "sky", "image": "sky.png", "fit": "stretch" }]';

/** Runs a command line in a shell, as a user would, and gives the URL that it prints and a way to stop it. */
async function run(cwd, line) {
  const env = { ...process.env, BROWSER: 'none', npm_config_offline: 'true' };
  const child = spawn(line, { cwd, env, shell: true, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const stop = async () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
    await closed;
  };
  onTestFinished(stop);
  return { url: String((await once(child.stdout, 'data'))[0]).split('\n')[0], stop };
}

/** @param noise what the pages have written to their consoles, which must be empty when a test ends */
export function stoppedServerTests(noise) {
  /** The browser logs each request that a stopped server fails. Causing those is what these tests are about. */
  const expectOnlyFailedRequests = () => {
    for (const line of noise.splice(0)) expect(line).toMatch(/^Failed to load resource: net::ERR_(CONNECTION|EMPTY)/);
  };

  async function openWith(url) {
    const editor = await openPage(url, noise);
    editor.page.on('dialog', (dialog) => dialog.accept());
    await soon(editor.names).toEqual(['sky']);
    return editor;
  }

  it('exports with the server gone, advises a command that works, and keeps edits and images across a reload', async () => {
    const folder = folderWith({ 'my levels/a.json': SCENE, 'my levels/sky.png': ART['sky.png'] });
    const first = await run(folder, 'npx bitecs-parallax edit "my levels/a.json"');
    const editor = await openWith(first.url);
    const { page, button, drop, names, textOf, topOf } = editor;
    await soon(editor.colorAt).toEqual(BLUE);
    await first.stop();
    await drop({ 'tree.png': ART['tree.png'] });
    await soon(textOf('#error')).toMatch(/edits are kept/);
    const [, where, line] = /go to (.*) and run: (.*)/.exec(await textOf('#error')());
    expect([where, line]).toEqual([
      folder,
      `npx bitecs-parallax edit 'my levels/a.json' --port ${new URL(first.url).port}`,
    ]);
    const exported = await exportedFrom(editor, (url, viewport) => openPage(url, noise, viewport));
    await soon(() => exported.topOf(RED)).toBeGreaterThan(0);
    expect(await exported.colorAt(0.5, 0.1)).toEqual(BLUE);
    await exported.page.close();

    await run(where, line);
    await soon(textOf('#error')).toBe('');
    await page.reload();
    await button('Keep them').click();
    await soon(names).toEqual(['tree', 'sky']);
    await soon(() => topOf(RED)).toBeGreaterThan(0);
    await button('Save').click();
    await soon(textOf('.file small')).toBe('saved');
    expect(readFileSync(join(folder, 'my levels/images/tree.png'))).toEqual(ART['tree.png']);
    await page.reload();
    await soon(names).toEqual(['tree', 'sky']);
    const databases = () => indexedDB.databases().then((all) => all.map(({ name }) => name));
    expect([
      await page.locator('dialog').count(),
      await page.evaluate(() => localStorage.length),
      await page.evaluate(databases),
    ]).toEqual([0, 0, ['bitecs-parallax-unsaved']]);
    expectOnlyFailedRequests();
  });

  it('keeps edits from another project on their port, and from a file that has changed, and can discard them', async () => {
    const [ours, theirs] = [1, 2].map(() => folderWith({ 'scene.json': SCENE, 'sky.png': ART['sky.png'] }));
    const first = await run(ours, 'npx bitecs-parallax edit');
    const { page, button, names, textOf } = await openWith(first.url);
    await button('Hide sky').click();
    await first.stop();

    const second = await run(theirs, `npx bitecs-parallax edit --port ${new URL(first.url).port}`);
    await button('Save').click();
    await soon(textOf('dialog')).toMatch(/not saved[\s\S]*Another program now has port/);
    await page.reload();
    await button('Hide sky').waitFor();
    expect([await page.locator('dialog').count(), readFileSync(join(theirs, 'scene.json'), 'utf8')]).toEqual([
      0,
      SCENE,
    ]);
    await second.stop();

    const changed = SCENE.replace('"sky"', '"night"');
    writeFileSync(join(ours, 'scene.json'), changed);
    expect((await run(ours, 'npx bitecs-parallax edit')).url).toBe(first.url);
    // A new tab has no session storage.
    await page.evaluate(() => sessionStorage.clear());
    await page.reload();
    await button('Keep them').click();
    await button('Show sky').waitFor();
    await button('Save').click();
    await soon(textOf('dialog')).toMatch(/has changed on disk/);
    await page.reload();
    await button('Discard them').click();
    await soon(names).toEqual(['night']);
    await page.reload();
    await soon(names).toEqual(['night']);
    expect([await page.locator('dialog').count(), readFileSync(join(ours, 'scene.json'), 'utf8')]).toEqual([
      0,
      changed,
    ]);
    expectOnlyFailedRequests();
  });
}
