import { getCamera, setCamera, tween } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { look, scenery, worldOf } from '../support/worlds.js';

it('takes one number for both axes of any pair, and three digits for a colour', () => {
  const shown = (pair, color) => {
    const piece = { image: 'box', anchor: pair(0.5), pivot: pair(0), pivotOffset: pair(3), rotation: 1, tint: color };
    const layer = { offset: pair(9), velocity: pair(2), origin: pair(5), align: pair(0.5), factor: pair(0.5) };
    const world = worldOf([
      { id: 'a', kind: 'group', period: pair(400), pieces: [piece], ...layer },
      { image: 'box', tileVelocity: pair(0.1), ...layer },
      { kind: 'emitter', pieces: [{ image: 'box', velocity: pair([5, 9]) }] },
    ]);
    tween(world, 'a', { to: { offset: pair(0) }, duration: 4 });
    setCamera(world, { velocity: pair(3) });
    return [scenery(look(world, {}, 2)), getCamera(world)];
  };
  expect(shown((value) => value, '#274')).toEqual(shown((value) => ({ x: value, y: value }), '#227744'));
  expect(look(worldOf([{ image: '#274', fit: 'stretch' }]))).toMatchObject([{ width: 800, height: 600 }]);
});

it('names a gradient as CSS does, and stretches it over the viewport', () => {
  const stops = [{ color: '#f00', opacity: 0.5 }, '#0f0', { color: 0, at: 0.5 }, '#00f'];
  const world = worldOf([
    { gradient: ['#123456', '#abcdef'] },
    {
      kind: 'group',
      pieces: [{ gradient: { stops, direction: 'left' } }, { gradient: { stops: [0, 1], radial: true }, width: 9 }],
    },
  ]);
  expect(look(world)).toMatchObject([
    { image: 'linear-gradient(180deg, #123456ff 0%, #abcdefff 100%)', width: 800, height: 600 },
    { image: 'linear-gradient(270deg, #ff000080 0%, #00ff00ff 25%, #000000ff 50%, #0000ffff 100%)', width: 256 },
    { image: 'radial-gradient(closest-side, #000000ff 0%, #000001ff 100%)', width: 9 },
  ]);
});
