import { getLayer, restoreState, saveState, setMood, spawnLayers, step, updateLayer } from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { about, look, refusal, worldOf } from '../support/worlds.js';

const LAKE = { id: 'lake', kind: 'water', factor: 0.5, align: { y: 0.7 } };

describe('water', () => {
  it('fills the view below its line, and fades by its zone', () => {
    const world = worldOf([{ ...LAKE, zone: { right: 1400, fade: 200 } }]);
    const boxes = (pose) => look(world, pose).map(({ x, y, width, height }) => [x, y, width, height]);
    expect(boxes({ y: 0 })).toEqual(about([[0, 420, 800, 180]]));
    expect(boxes({ x: -1e12, y: 100 })).toEqual(about([[0, 370, 800, 230]]));
    expect(boxes({ x: 0, y: 5000 })).toEqual(about([[0, 0, 800, 600]]));
    expect(boxes({ y: -400 })).toEqual([]);
    expect(boxes({ x: 9000, y: 0 })).toEqual([]);
  });

  it('keeps its live options through a rebuild and a save, without those of a mood', () => {
    const moods = { storm: { layers: { lake: { color: '#000', reflect: 0, ripple: { x: 9 } } } } };
    const scene = { version: 1, moods, layers: [{ ...LAKE, color: '#123', ripple: { x: 2, period: 5 } }] };
    const world = worldOf(scene);
    setMood(world, 'storm');
    updateLayer(world, 'lake', { reflect: 0.9, ripple: { y: 3 } });
    updateLayer(world, 'lake', { name: 'Built anew' });
    step(world, 0.25);
    const expected = { color: '#123', reflect: 0.9, ripple: { x: 0, y: 3, wavelength: 32, period: 2 }, age: 0.25 };
    expect(getLayer(world, 'lake')).toMatchObject(expected);

    const other = worldOf(scene);
    restoreState(other, JSON.parse(JSON.stringify(saveState(world))));
    expect(getLayer(other, 'lake')).toMatchObject(expected);
    updateLayer(other, 'lake', { color: null });
    expect(getLayer(other, 'lake')).toMatchObject({ color: 0x224466, reflect: 0.9 });
  });

  it.each([
    [{ reflect: 2 }, 'reflect'],
    [{ color: 'blue' }, 'color'],
    [{ ripple: { period: 0 } }, 'ripple.period'],
    [{ image: 'box' }, 'image'],
  ])('refuses %j', (options, path) => {
    expect(refusal(() => spawnLayers(worldOf(), [{ ...LAKE, ...options }])).path).toBe(`layers[0].${path}`);
  });

  it.each([{ color: '#000' }, { reflect: 1 }, { ripple: { x: 1 } }])('alone takes %j from a mood', (options) => {
    const scene = { version: 1, moods: { calm: { layers: { sky: options } } }, layers: [{ id: 'sky', image: 'box' }] };
    expect(refusal(() => worldOf(scene)).path).toBe(`moods.calm.layers.sky.${Object.keys(options)[0]}`);
  });
});
