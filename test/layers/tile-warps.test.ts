import { getLayer, groundAt } from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { about, look, pluck, refusal, worldOf } from '../support/worlds.js';

describe('a flipped tile', () => {
  it('lists its copies as flipped, and mirrors every other one back', () => {
    const copies = look(worldOf([{ image: 'wide', flipX: true, flipY: true, mirror: true }]));
    expect(pluck(copies, 'flipX')).toEqual([true, false, true, false]);
    expect(pluck(copies, 'flipY')).toEqual([true, true, true, true]);
  });

  it.each([
    [{ flipX: true }, [60, 0, 60]],
    [{ flipX: true, mirror: true }, [60, 0, 0]],
    [{ flipY: true }, [0, 0, 0]],
  ])('has the ground of what it shows, with %j', (options, heights) => {
    const world = worldOf([{ id: 'hills', image: 'wide', ...options }]);
    look(world);
    expect([64, 192, 320].map((x) => groundAt(world, 'hills', x))).toEqual(about(heights));
  });
});

describe('rows and ripple', () => {
  it("keep a rippling tile's age in its config", () => {
    const world = worldOf([{ id: 'sea', image: 'box', ripple: { x: 3 } }]);
    look(world, {}, 0.05);
    expect(getLayer(world, 'sea')).toMatchObject({ ripple: { x: 3 }, age: about(0.05) });
  });

  it.each([
    [{ rows: { from: 1 } }, 'rows.to'],
    [{ rows: { from: 1, to: 2, bands: 1 } }, 'rows.bands'],
    [{ rows: { from: 1, to: 2, bands: 1025 } }, 'rows.bands'],
    [{ rows: { from: 0, to: 2, perspective: true } }, 'rows.from'],
    [{ rows: { from: 1, to: -1, perspective: true } }, 'rows.to'],
    [{ ripple: { wavelength: 0 } }, 'ripple.wavelength'],
    [{ ripple: { period: -1 } }, 'ripple.period'],
  ])('refuse %j', (options, path) => {
    expect(refusal(() => worldOf([{ image: 'box', ...options }])).path).toBe(`layers[0].${path}`);
  });
});
