import { getCamera, layerToScreen, removeLayer, step, tween, visiblePieces } from 'bitecs-parallax';
import { describe, expect, it, vi } from 'vitest';
import { about, look, play, pluck, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'], count: 3 };

describe('tween', () => {
  const withPiece = () => {
    const world = worldOf([{ ...ROW, count: 1 }]);
    return [world, look(world)[0].entity];
  };

  it.each([1, 144])('moves a piece, a layer and a camera, at %i fps', (fps) => {
    const [world, piece] = withPiece();
    tween(world, piece, { to: { x: 100, width: 200, scale: 3, opacity: 0, tint: '#ff0001' }, duration: 2 });
    tween(world, 'row', { by: { offset: { y: 40 }, factor: 1 }, duration: 2 });
    play(world, 1, fps);
    expect(visiblePieces(world)).toMatchObject([about({ x: 50, y: 20, width: 300, height: 200, opacity: 0.5 })]);
    tween(world, world.parallax.camera, { to: { zoom: 0.5, rotation: 0.1 }, duration: 1 });
    play(world, 2, fps);
    expect(visiblePieces(world)).toMatchObject([{ tint: 0xff0001, opacity: 0, width: 300 }]);
    expect(getCamera(world)).toMatchObject({ zoom: 0.5, rotation: 0.1 });
  });

  it('takes position and size as pairs', () => {
    const [world, piece] = withPiece();
    tween(world, piece, { to: { position: { y: 40 }, size: { width: 0, height: 200 } }, duration: 2 });
    expect(look(world, {}, 1)).toMatchObject([{ x: 0, y: 20, width: 50, height: 150 }]);
  });

  it('waits, goes there and back, repeats, then completes once', () => {
    const [world, piece] = withPiece();
    const onComplete = vi.fn();
    tween(world, piece, {
      by: { x: 100 },
      duration: 1,
      delay: 1,
      yoyo: true,
      repeat: 1,
      ease: (t) => t * t,
      onComplete,
    });
    expect([0.5, 1, 0.5, 0.25, 1.25, 1.25].map((dt) => look(world, {}, dt)[0].x)).toEqual([
      0, 25, 100, 56.25, 25, 6.25,
    ]);
    expect(onComplete).not.toHaveBeenCalled();
    expect([1, 1].map((dt) => look(world, {}, dt)[0].x)).toEqual([0, 0]);
    expect(onComplete).toHaveBeenCalledOnce();
  });

  it.each([1 / 3, 7, 60])('sums a changing velocity and chains without losing time, at %f fps', (fps) => {
    const [world, piece] = withPiece();
    tween(world, 'row', { to: { velocity: { x: 100 } }, duration: 1, delay: 0.5, ease: 'easeInOut' });
    tween(world, piece, {
      to: { y: 10 },
      duration: 0.8,
      onComplete: () => tween(world, piece, { by: { y: 100 }, duration: 10 }),
    });
    play(world, 3, fps);
    expect(layerToScreen(world, 'row', { x: 0, y: 0 }).x).toBeCloseTo(200, 2);
    expect(visiblePieces(world)[0].y).toBeCloseTo(32, 6);
  });

  it('ends when cancelled, or when its piece or layer goes', () => {
    const world = worldOf([{ id: 'row', kind: 'strip', pieces: ['box'] }]);
    const onComplete = vi.fn();
    const options = { to: { opacity: 0 }, duration: 2, onComplete };
    tween(world, look(world)[0].entity, options);
    const cancel = tween(world, 'row', options);
    step(world, 1);
    cancel();
    look(world, { x: 5000 });
    expect(new Set(pluck(look(world, {}, 5), 'opacity'))).toEqual(new Set([0.5]));
    tween(world, 'row', options);
    removeLayer(world, 'row');
    step(world, 5);
    expect(onComplete).not.toHaveBeenCalled();
  });

  it('survives an ease that returns nonsense, and an endless chain of instant tweens', () => {
    const [world, piece] = withPiece();
    tween(world, piece, { to: { x: 9 }, duration: 2, ease: () => NaN });
    expect(() => step(world, 1)).toThrow(/ease/);
    const again = () => tween(world, piece, { by: { x: 1 }, duration: 0, onComplete: again });
    again();
    expect([1, 1].map((dt) => look(world, {}, dt)[0].x)).toEqual([1, 2]);
  });
});

it('does not move a layer that stands on another by tweening its velocity', () => {
  const world = worldOf([
    { id: 'hill', image: 'wide' },
    { id: 'trees', kind: 'strip', on: 'hill', pieces: ['tall'] },
  ]);
  const before = look(world);
  tween(world, 'trees', { to: { velocity: { x: 600 } }, duration: 1 });
  play(world, 2);
  expect(look(world)).toEqual(before);
});
