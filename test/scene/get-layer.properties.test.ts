import { getCamera, getLayer } from 'bitecs-parallax';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { act, check, histories, scenes } from '../support/arbitraries.js';
import { about, look, scenery, worldOf } from '../support/worlds.js';

it('getLayer into spawnLayers gives the same picture after any history, and goes on alike', () => {
  check(
    fc.property(scenes(false), histories(false), (layers, history) => {
      const world = worldOf(layers);
      for (const action of history) act(world, layers, action);
      const configs = layers.map(({ id }) => getLayer(world, id));
      expect(JSON.parse(JSON.stringify(configs))).toEqual(configs);
      const copy = worldOf(configs, { seed: world.parallax.seed });
      expect(scenery(look(copy, getCamera(world)))).toEqual(about(scenery(look(world))));
      expect(scenery(look(copy, {}, 0.7))).toEqual(about(scenery(look(world, {}, 0.7))));
    }),
    250,
  );
});
