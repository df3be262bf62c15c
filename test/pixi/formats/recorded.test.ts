import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

const urlsIn = (folder, ending) =>
  readdirSync(`test/fixtures/${folder}`)
    .filter((name) => name.endsWith(ending))
    .flatMap((name) => ['fixtures', 'marked'].map((root) => `/${root}/${folder}/${name}`));

/** How many pixels differ from the picture that the file's own tool drew; see scripts/record-pictures.ts. */
async function differing(kit, { url, camera }) {
  const picture = url.replace('marked', 'fixtures').replace(/\.\w+$/, '.png');
  const recorded = await createImageBitmap(await (await fetch(picture)).blob());
  const { layers, warnings } = await kit.loadScene(url, { all: true });
  // The maps were drawn without smoothing.
  if (url.endsWith('.tmx')) for (const layer of layers) layer.pixelArt = true;
  const { width, height } = recorded;
  const { shoot } = await kit.scene(layers, { width, height });
  kit.define('recorded', recorded);
  const expected = kit.reference(
    [{ image: 'recorded', x: 0, y: 0, width, height, rotation: 0, opacity: 1 }],
    width,
    height,
  );
  return {
    pixels: shoot(camera).differs(expected, 8),
    isBlank: expected.count((r, g, b) => r + g + b > 0) === 0,
    warnings,
  };
}

inBrowser('imported files', ({ run }) => {
  const same = { pixels: 0, isBlank: false, warnings: [] };

  it.each(urlsIn('tiled', '.tmx'))('draws %s as tmxrasterizer does', async (url) => {
    expect(await run(differing, { url, camera: { x: url.endsWith('endless.tmx') ? -256 : 0 } })).toEqual(same);
  });

  it.each(urlsIn('godot3', '.tscn'))('draws %s as Godot 3 does', async (url) => {
    expect(await run(differing, { url, camera: { x: 40, y: 32 } })).toEqual(same);
  });

  it('plays regions of a sheet in a grid and a tile, with no seam between cells at any zoom', async () => {
    const seen = await run(async (kit) => {
      kit.define('sheet', kit.quarters(16, 16));
      const regions = [0, 8].map((x) => ({ x, width: 8, height: 8 }));
      const cells = Array.from({ length: 80 }, () => Array(80).fill(1));
      const picture = { image: 'sheet', regions, fps: 1 };
      const counts = [];
      for (const layer of [
        { kind: 'grid', spacing: 8, cells, pieces: [picture] },
        { ...picture, repeat: 'both' },
      ]) {
        const { shoot } = await kit.scene([layer]);
        counts.push(shoot({ x: 50.3, y: 70.7, zoom: 1.37 }).count((r, g, b) => r !== 255 || g + b > 0));
        counts.push(shoot({ zoom: 0.83 }, 1.5).count((r, g, b) => g !== 255 || r + b > 0));
      }
      return counts;
    });
    expect(seen).toEqual([0, 0, 0, 0]);
  });
});
