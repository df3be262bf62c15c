import { GIFEncoder } from 'gifenc';
import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

/** A GIF with a frame of each colour. Each frame after the first has a palette of its own. */
function gifOf(...colors) {
  const gif = GIFEncoder();
  for (const color of colors) gif.writeFrame(new Uint8Array(64), 8, 8, { palette: [color, [44, 44, 44]], delay: 100 });
  gif.finish();
  return `data:image/gif;base64,${Buffer.from(gif.bytes()).toString('base64')}`;
}

inBrowser(
  'moving images',
  ({ run }) => {
    it('warns once of an animated GIF, and not of a still one', async () => {
      const result = await run(
        async ({ scene }, [moving, still]) => {
          const warnings = [];
          const layers = [
            { id: 'fire', image: moving },
            { id: 'more fire', image: moving, offset: { y: 20 } },
            { id: 'rock', image: still, offset: { y: 40 } },
          ];
          const shot = (await scene(layers, {}, { onWarning: (message) => warnings.push(message) })).shoot();
          return { warnings, colors: [String(shot.at(4, 4)), String(shot.at(4, 44))] };
        },
        [gifOf([255, 0, 0], [0, 255, 0]), gifOf([0, 0, 255])],
      );
      expect(result).toEqual({
        warnings: [expect.stringMatching(/"fire".* is an animated GIF.*list them in "frames"/)],
        colors: ['255,0,0', '0,0,255'],
      });
    });

    it('loops a video, unless the host loaded it or its alias says not to', async () => {
      const result = await run(async ({ PIXI, rects, scene }) => {
        const canvas = rects(32, 32);
        const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm' });
        const chunks = [];
        recorder.ondataavailable = ({ data }) => data.size > 0 && chunks.push(data);
        recorder.start(50);
        while (chunks.length < 4) {
          Object.assign(canvas.getContext('2d'), { fillStyle: '#f00' }).fillRect(0, 0, 32, 32);
          await new Promise(requestAnimationFrame);
        }
        await new Promise((onstop) => Object.assign(recorder, { onstop }).stop());
        const base64 = btoa(String.fromCharCode(...new Uint8Array(await new Blob(chunks).arrayBuffer())));
        const [ours, hosts, once] = [1, 2, 3].map((n) => `data:video/webm;n=${n};base64,${base64}`);
        await PIXI.Assets.load(hosts);
        PIXI.Assets.add({ alias: 'once', src: once, data: { loop: false } });
        const images = [ours, hosts, 'once'];
        const { shoot } = await scene(images.map((image, n) => ({ image, offset: { y: 40 * n } })));
        const videos = images.map((image) => PIXI.Assets.get(image).source.resource);
        // A video that loops seeks to its start where another would end.
        const ending = await new Promise((resolve) => {
          if (videos[0].ended) resolve('ended');
          for (const name of ['seeked', 'ended']) videos[0].addEventListener(name, () => resolve(name));
        });
        const result = { ending, loops: videos.map(({ loop }) => loop), isRed: shoot().at(10, 10)[0] > 200 };
        await PIXI.Assets.unload(images);
        return result;
      });
      expect(result).toEqual({ ending: 'seeked', loops: [true, false, false], isRed: true });
    });
  },
  ['webgl'],
);
