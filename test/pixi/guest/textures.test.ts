import { expect, test } from 'vitest';
import { inBrowser, near } from '../../support/browser.js';

inBrowser('the host’s textures', ({ run }) => {
  test.each([false, true])('an unloaded image goes alone, and returns when loaded (mipmaps: %s)', async (mipmaps) => {
    const shots = await run(async (kit, mipmaps) => {
      const [red, blue] = ['red', 'blue'].map((name) => `${name}.png?unload${mipmaps}`);
      const { shoot } = await kit.scene(
        [
          { kind: 'group', pieces: [blue, { image: red, x: 50 }] },
          { image: red, offset: { y: 50 } },
        ],
        {},
        { baseUrl: '/art', mipmaps },
      );
      const look = (shot = shoot()) => [shot.at(5, 5), shot.at(55, 5), shot.at(5, 55)].join(' ');
      const shots = [look()];
      await kit.PIXI.Assets.unload(`/art/${red}`);
      shots.push(look(), look());
      await kit.PIXI.Assets.load(`/art/${red}`);
      return [...shots, look()];
    }, mipmaps);
    const [whole, without] = ['0,0,255 255,0,0 255,0,0', '0,0,255 0,0,0 0,0,0'];
    expect(shots).toEqual([whole, without, without, whole]);
  });

  test('whatever an <img> shows loads', async () => {
    const colors = await run(async (kit) => {
      const svg =
        '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><style>*{fill:#0f0}</style><rect width="9" height="9"/></svg>';
      const images = [
        '/art/image.php?file=hills.png',
        '/art/no ending?v=1.5',
        'data:image/gif;base64,R0lGODlhAQABAIAAAP8AAAAAACH5BAAAAAAALAAAAAABAAEAAAICRAEAOw==',
        URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' })),
        URL.createObjectURL(await (await fetch('/art/blue.png')).blob()),
        `data:image/svg+xml,${encodeURIComponent(svg)}`,
      ];
      const pieces = images.map((image, n) => ({ image, x: 20 * n, width: 20, height: 20 }));
      const shot = (await kit.scene([{ kind: 'group', pieces }])).shoot();
      return images.map((_, n) => String(shot.at(20 * n + 10, 10)));
    });
    expect(colors).toEqual(['255,255,0', '0,255,255', '255,0,0', '0,255,0', '0,0,255', '0,255,0']);
  });

  test('`textures` gives images by name to a mount and a load, and they stay the host’s', async () => {
    const result = await run(async (kit) => {
      const [a, b] = ['#f00', '#0f0'].map((color) => kit.PIXI.Texture.from(kit.rects(9, 9, [color, 0, 0, 9, 9]), true));
      kit.solid('mine', '#00f', 9, 9);
      const listeners = () => a.listenerCount('update') + a.source.listenerCount('change');
      const before = listeners();
      const { view, shoot } = await kit.scene([{ image: 'mine' }], {}, { textures: { mine: a } });
      await view.load([{ image: 'later', offset: { y: 20 } }], { textures: { later: b } });
      const shot = shoot();
      view.destroy();

      return [String(shot.at(4, 4)), String(shot.at(4, 24)), a.destroyed, listeners() - before];
    });
    expect(result).toEqual(['255,0,0', '0,255,0', false, 0]);
  });

  test.each(['tile', 'group'])('a %s follows a later scaleMode as a Sprite does', async (kind) => {
    const [before, after] = await run(async (kit, kind) => {
      const texture = kit.define('two', kit.rects(2, 1, ['#000', 0, 0, 1, 1], ['#fff', 1, 0, 1, 1]));
      const look = { image: 'two', scale: 100 };
      const { app, shoot } = await kit.scene([kind === 'tile' ? look : { kind, pieces: [look] }]);
      app.stage.addChild(new kit.PIXI.Sprite({ texture, scale: 100, y: 150 }));
      const pair = (shot = shoot()) => [shot.at(90, 50), shot.at(90, 200)];
      const before = pair();
      texture.source.scaleMode = 'nearest';
      texture.source.style.update();
      return [before, pair()];
    }, kind);
    expect(before[0]).toEqual(near(before[1]));
    expect(before[0][0]).toBeGreaterThan(80);
    expect(after[0]).toEqual([0, 0, 0]);
  });

  test('frames of an atlas whose canvas grows keep their texels, and a texture’s new frame shows', async () => {
    const colors = await run(async (kit) => {
      const { CanvasSource, Texture, Rectangle } = kit.PIXI;
      const canvas = kit.quarters(40, 40);
      const source = new CanvasSource({ resource: canvas });
      const texture = new Texture({ source, frame: new Rectangle(20, 0, 20, 20) });
      const layers = [
        { kind: 'group', pieces: ['part'] },
        { image: 'part', offset: { y: 50 } },
      ];
      const { shoot } = await kit.scene(layers, {}, { textures: { part: texture } });
      const look = (shot = shoot()) => `${shot.at(10, 10)} ${shot.at(110, 60)}`;
      const colors = [look()];
      source.resize(160, 80);
      canvas.getContext('2d').drawImage(kit.quarters(40, 40), 0, 0);
      source.update();
      colors.push(look());
      Object.assign(texture.frame, { x: 0, y: 20 });
      texture.update();
      return [...colors, look()];
    });
    expect(colors).toEqual(['0,255,0 0,255,0', '0,255,0 0,255,0', '0,0,255 0,0,255']);
  });

  test('gradients that a layer has left behind are freed', async () => {
    const grown = await run(async (kit) => {
      const { app, world, shoot } = await kit.scene([{ id: 'sky', gradient: ['#000', '#fff'] }]);
      const live = () => app.renderer.texture.managedTextures.filter(Boolean).length;
      shoot();
      const before = live();
      for (let n = 0; n < 20; n++) {
        kit.updateLayer(world, 'sky', { gradient: [n + 1, '#fff'] });
        shoot();
      }
      return live() - before;
    });
    expect(grown).toBe(0);
  });
});
