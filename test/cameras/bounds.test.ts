import { getCamera, setCamera, setCameraBounds, step, visibleRect } from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { about, look, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };

describe('bounds', () => {
  it.each([
    [
      { x: -500, y: 5000 },
      { x: 0, y: 400, width: 800 },
    ],
    [
      { x: -500, y: 5000, zoom: 2 },
      { x: 0, y: 700, width: 400 },
    ],
    [
      { x: 9000, zoom: 0.5 },
      { x: 400, y: -100, width: 1600 },
    ],
    [
      { x: -500, y: -500, rotation: Math.PI / 2 },
      { x: 0, y: 0, width: 600 },
    ],
  ])('turn the pose %j into the view %j', (pose, rect) => {
    const world = worldOf([ROW]);
    setCameraBounds(world, { left: 0, top: 0, right: 2000, bottom: 1000 });
    setCamera(world, pose);
    expect(visibleRect(world, 'row')).toMatchObject(about(rect));
  });

  it('hold a moving camera until they are removed', () => {
    const world = worldOf();
    setCameraBounds(world, { right: 1000 });
    look(world, { velocity: { x: 500 } }, 1);
    expect(getCamera(world).x).toBe(200);
    setCameraBounds(world, null);
    step(world, 1);
    expect(getCamera(world).x).toBe(700);
  });
});
