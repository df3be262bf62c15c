import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

/** The attributes that reach neither the position nor a varying. Firefox drops those, though Chromium keeps them. */
function idleAttributesIn(vertexShader) {
  const declared = (direction) =>
    [...vertexShader.matchAll(new RegExp(`^${direction} \\w+ (\\w+);`, 'gm'))].map(([, name]) => name);
  const needed = new Set(['gl_Position', ...declared('out')]);
  for (const statement of vertexShader.split('void main()')[1].split(';').reverse()) {
    const target = statement.match(/(\w+)(?:\.\w+)? [-+*/]?= /)?.[1];
    if (needed.has(target)) for (const name of statement.match(/\w+/g)) needed.add(name);
  }
  return declared('in').filter((name) => !needed.has(name));
}

inBrowser(
  'vertex attributes',
  ({ run }) => {
    // Only older pixi warns of an attribute that the browser has dropped.
    it.runIf(process.env.PIXI)('are all in use, for every kind of layer', async () => {
      const shaders = await run(async (k) => {
        const app = await k.createApp({ width: 60, height: 40 });
        const { gl } = app.renderer;
        const sources = [];
        gl.shaderSource = (shader, source) => {
          sources.push(source);
          WebGL2RenderingContext.prototype.shaderSource.call(gl, shader, source);
        };
        const pieces = [{ image: '#fff', width: 8, height: 8 }];
        const { shoot } = await k.sceneIn(app, [
          { image: '#123', repeat: 'both' },
          { kind: 'terrain', image: '#154', align: { y: 0.7 }, height: [4, 20], blur: 2 },
          { kind: 'strip', pieces: [{ ...pieces[0], wave: { x: 3 } }] },
          { kind: 'scatter', spacing: 20, pieces: [{ frames: ['#f00', '#0f0'], width: 8, height: 8 }] },
          { kind: 'group', pieces },
          { kind: 'grid', pieces, spacing: 8, cells: [[0]] },
          { kind: 'emitter', pieces, period: 0.05, lifetime: 1 },
          { kind: 'weather', pieces, spacing: 20 },
          { kind: 'water', color: '#157', align: { y: 0.7 } },
        ]);
        shoot({}, 0.2);
        return sources.filter((source) => source.includes('gl_Position = vec4(placed'));
      });
      expect(shaders.length).toBeGreaterThan(5);
      expect(shaders.flatMap(idleAttributesIn)).toEqual([]);
    });
  },
  ['webgl'],
);
