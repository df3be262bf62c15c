import { follow, getCamera, shakeCamera, step, visibleRect } from 'bitecs-parallax';
import { expect, it } from 'vitest';
import { about, play, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };

it('shakes by the seed, within its intensity, and leaves the camera where it was', () => {
  const shaken = (seed, fps) => {
    const world = worldOf([ROW], { seed });
    shakeCamera(world, { duration: 1, intensity: 20 });
    play(world, 0.3, fps);
    const { x, y } = visibleRect(world, 'row');
    expect(Math.hypot(x, y)).toSatisfy((reach) => reach > 0 && reach <= 14);
    expect(getCamera(world)).toMatchObject({ x: 0, y: 0 });
    play(world, 0.7, fps);
    expect(visibleRect(world, 'row')).toMatchObject({ x: 0, y: 0 });
    return [x, y];
  };
  expect(shaken(1, 10)).toEqual(about(shaken(1, 120)));
  expect(shaken(1, 10)).not.toEqual(shaken(2, 10));
});

it("leaves no offset when a follow's target function stops it", () => {
  const world = worldOf([{ id: 'a', image: 'box' }]);
  let stop;
  follow(world, () => stop() ?? { x: 400, y: 300 });
  stop = shakeCamera(world);
  step(world, 0.1);
  expect(visibleRect(world, 'a')).toMatchObject({ x: 0, y: 0 });
});
