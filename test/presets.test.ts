import { readFileSync } from 'node:fs';
import { createParallaxWorld, getMoods, restoreState, saveState, setMood, spawnLayers } from 'bitecs-parallax';
import { parseScene } from 'bitecs-parallax/formats';
import { landscapes, layers } from 'bitecs-parallax/presets';
import { expect, it, vi } from 'vitest';
import { look, refusal, scenery } from './support/worlds.js';

/** A world that knows no images. */
function worldWith(scene, onWarning = vi.fn()) {
  const world = createParallaxWorld({ viewport: { width: 960, height: 540 }, onWarning });
  spawnLayers(world, scene);
  return world;
}

it.each(Object.keys(landscapes))('%s is plain config with a day and a night, and takes every preset layer', (name) => {
  const [scene, onWarning] = [landscapes[name]({ seed: 7 }), vi.fn()];
  expect(parseScene(JSON.stringify(scene))).toMatchObject({ scene, warnings: [] });
  const world = worldWith(scene, onWarning);
  const day = scenery(look(world, { x: 5000 }, 1));
  expect(day).not.toEqual(scenery(look(worldWith(landscapes[name]({ seed: 8 })), { x: 5000 }, 1)));
  setMood(world, 'night');
  const night = scenery(look(world));
  expect([night, getMoods(world)]).not.toEqual([day, getMoods(world)]);
  const other = worldWith(scene);
  restoreState(other, saveState(world));
  expect(scenery(look(other))).toEqual(night);
  spawnLayers(
    world,
    Object.values(layers).map((layer) => layer()),
  );
  expect([getMoods(world), onWarning.mock.calls]).toEqual([{ day: 0, night: 1 }, []]);
});

it.each(Object.keys(layers))('%s shows by itself', (name) => {
  expect(look(worldWith([layers[name]()])).length).toBeGreaterThan(0);
});

it('takes overrides, and returns a fresh copy each time', () => {
  expect(layers.rain({ id: 'a', density: 0.5, spacing: undefined })).toEqual({
    ...layers.rain(),
    id: 'a',
    density: 0.5,
  });
  expect(look(worldWith([layers.hills({ image: '#123' })]))[0].image).toBe('#123');
  const cycle = { period: 9, moods: ['day', 'storm'] };
  const scene = landscapes.cave({ cycle, moods: { storm: {} }, screen: undefined });
  expect(scene).toMatchObject({ cycle, moods: { day: {}, night: {}, storm: {} }, screen: { height: 540 } });
  const before = JSON.stringify([layers.snow(), landscapes.town()]);
  layers.snow().pieces[0].opacity[0] = 0;
  landscapes.town().moods.night.layers['towers windows'].opacity = 0;
  expect(JSON.stringify([layers.snow(), landscapes.town()])).toBe(before);
});

it('refuses a wrong argument, and an option that the scene or the layer does not have', () => {
  const calls = [
    () => landscapes.valley(7),
    () => landscapes.valley({ sead: 7 }),
    () => layers.rain(0.5),
    () => worldWith([layers.rain({ densty: 0.5 })]),
  ];
  expect(calls.map((call) => refusal(call).path)).toEqual(['options', 'options.sead', 'overrides', 'layers[0].densty']);
});

it('says to call a preset that was passed as it is', () => {
  expect(() => worldWith(landscapes.valley)).toThrow(
    /^layers: got a function; .* call it, as in landscapes.valley\(\)/,
  );
  expect(() => worldWith([layers.hills(), layers.rain])).toThrow(/^layers\[1\]: .* call it, as in layers.rain\(\)/);
});

it('has a picture of each preset in the manual', () => {
  const page = readFileSync('docs/presets.md', 'utf8');
  expect(Object.keys({ ...landscapes, ...layers }).filter((name) => !page.includes(`presets/${name}.jpg`))).toEqual([]);
});
