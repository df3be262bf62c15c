import { describe, expect, test } from 'vitest';
import { inBrowser } from '../../support/browser.js';

inBrowser('a canvas that the GPU no longer matches', ({ run }) => {
  describe.each([false, true])('with mipmaps: %s', (mipmaps) => {
    test.each(['text', 'cleared', 'reused', 'reused after the mount', 'a closed bitmap'])(
      'is drawn as a Sprite is: %s',
      async (kind) => {
        const { lit, differing } = await run(
          async (k, { kind, mipmaps }) => {
            const { Sprite, Text, Texture } = k.PIXI;
            const app = await k.createApp();
            const canvas = k.rects(200, 100, ['#0f0', 0, 40, 200, 60]);
            const texture =
              kind === 'text'
                ? app.renderer.canvasText.getTexture(new Text({ text: 'HELLO', style: { fill: '#0f0', fontSize: 64 } }))
                : Texture.from(kind === 'a closed bitmap' ? await createImageBitmap(canvas) : canvas, true);
            const spoil = () => {
              app.renderer.texture.initSource(texture.source);
              texture.source.resource.close?.();
              canvas.getContext('2d').clearRect(0, 0, 200, 100);
              if (kind.startsWith('reused')) canvas.getContext('2d').fillRect(0, 0, 200, 50);
            };
            const behind = { image: '#00f', repeat: 'both' };
            // Pixi has uploaded its text, and cleared that canvas, by itself.
            if (kind !== 'text' && kind !== 'reused after the mount') spoil();
            const layers = [behind, { id: 'art', image: 'art', repeat: 'none' }];
            const { view, shoot } = await k.sceneIn(app, layers, { textures: { art: texture }, mipmaps });
            if (kind === 'reused after the mount') spoil();
            const ours = shoot();
            view.layer('art').visible = false;
            app.stage.addChild(new Sprite(texture));
            const sprite = shoot();
            return { lit: sprite.count((_, green) => green > 128), differing: ours.differs(sprite, 8) };
          },
          { kind, mipmaps },
        );
        expect(lit).toBeGreaterThan(500);
        expect(differing).toBe(0);
      },
    );

    test('keeps a frame of an atlas that first shows after the canvas was reused', async () => {
      const colors = await run(async (k, mipmaps) => {
        const { Texture, Rectangle } = k.PIXI;
        const canvas = k.rects(200, 100, ['#f00', 0, 50, 100, 50], ['#0f0', 100, 50, 100, 50]);
        const { source } = Texture.from(canvas, true);
        const [a, b] = [0, 100].map((x) => new Texture({ source, frame: new Rectangle(x, 0, 100, 100) }));
        const layers = [{ kind: 'group', pieces: ['a', { image: 'b', x: 1000 }] }];
        const { shoot } = await k.scene(layers, {}, { textures: { a, b }, mipmaps });
        const first = shoot().at(50, 75);
        canvas.getContext('2d').clearRect(0, 0, 200, 100);
        canvas.getContext('2d').fillRect(0, 0, 200, 20);
        return [first, shoot({ x: 1000 }).at(50, 75)].map(String);
      }, mipmaps);
      expect(colors).toEqual(['255,0,0', '0,255,0']);
    });
  });

  test('is read anew when pixi unloads it and uploads it again', async () => {
    const color = await run(async (k) => {
      const canvas = k.rects(200, 100, ['#0f0', 0, 60, 200, 40]);
      const { source } = k.define('art', canvas);
      const { shoot } = await k.scene([{ image: 'art' }]);
      shoot();
      canvas.getContext('2d').fillRect(0, 0, 200, 20);
      source.unload();
      return shoot().at(50, 10);
    });
    expect(color).toEqual([0, 255, 0]);
  });

  test.each(['getImageData', 'drawImage'])('is drawn whole if the browser’s %s gives nothing', async (method) => {
    const color = await run(async (k, method) => {
      k.define('art', k.rects(200, 100, ['#0f0', 0, 40, 200, 60]));
      const { app, world, shoot } = await k.scene([{ image: 'art' }]);
      const { prototype } = CanvasRenderingContext2D;
      const original = prototype[method];
      prototype[method] = (_x, _y, width, height) => method === 'getImageData' && new ImageData(width, height);
      try {
        k.step(world, 0);
        app.render();
      } finally {
        prototype[method] = original;
      }
      return shoot().at(50, 70);
    }, method);
    expect(color).toEqual([0, 255, 0]);
  });
});
