import fc from 'fast-check';

/* Random configs and camera paths for the property tests. */

export const check = (property, numRuns = 120) => fc.assert(property, { seed: 2026, numRuns });
export const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
export const range = (min, max) =>
  fc.oneof(
    between(min, max),
    fc.tuple(between(min, max), between(min, max)).map((ends) => ends.sort((a, b) => a - b)),
  );
export const pair = (value) => fc.record({ x: value, y: value });
export const some = (model, requiredKeys = []) => fc.record(model, { requiredKeys });

const piece = some(
  {
    image: fc.constantFrom('box', 'wide', 'tall'),
    x: range(-200, 200),
    y: range(-200, 400),
    scale: range(0.5, 2),
    rotation: range(-3, 3),
    anchor: pair(between(0, 1)),
    pivot: pair(between(0, 1)),
    flipX: fc.constant('random'),
    zIndex: fc.integer({ min: 0, max: 2 }),
  },
  ['image'],
);
export const pieces = fc.array(piece, { minLength: 1, maxLength: 4 });
export const content = fc.oneof(
  some({ image: fc.constant('wide'), repeat: fc.constantFrom('x', 'y', 'both', 'none'), mirror: fc.boolean() }, [
    'image',
  ]),
  some(
    {
      kind: fc.constant('strip'),
      pieces,
      axis: fc.constantFrom('x', 'y'),
      gap: range(-10, 80),
      order: fc.constantFrom('random', 'sequence'),
      count: fc.nat(12),
    },
    ['kind', 'pieces'],
  ),
  some({ kind: fc.constant('scatter'), pieces, spacing: pair(between(60, 300)), jitter: between(0, 1) }, [
    'kind',
    'pieces',
    'spacing',
  ]),
  some({ kind: fc.constant('group'), pieces, period: pair(fc.oneof(fc.constant(0), between(90, 900))) }, [
    'kind',
    'pieces',
  ]),
  fc.constantFrom(0, 1500).map((x) => ({
    kind: 'group',
    period: { x },
    pieces: Array.from({ length: 300 }, (_, i) => ({
      image: 'tall',
      x: ((i * 137) % 1500) - 400,
      y: ((i * 71) % 1100) - 300,
      zIndex: i % 3,
    })),
  })),
);
export const motion = some({
  factor: pair(between(-1, 2)),
  offset: pair(between(-100, 100)),
  zoomFactor: between(0, 1),
  rotationFactor: between(0, 1),
});
export const layer = fc.tuple(content, motion).map(([a, b]) => ({ id: 'a', ...a, ...b }));
export const pose = fc.record({
  x: between(-600, 600),
  y: between(-600, 600),
  zoom: fc.oneof(fc.constant(1), between(0.6, 3)),
  rotation: fc.oneof(fc.constant(0), between(-3, 3)),
});
export const path = fc.array(
  fc.oneof({ weight: 5, arbitrary: pose }, { weight: 1, arbitrary: fc.record({ x: between(-1e9, 1e9) }) }),
  { maxLength: 8 },
);
