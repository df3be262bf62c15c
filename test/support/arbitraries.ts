import * as api from 'bitecs-parallax';
import fc from 'fast-check';

/* Random configs and camera paths for the property tests. */

export const check = (property, numRuns = 120) => fc.assert(property, { seed: 2026, numRuns });
export const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
export const range = (min, max) =>
  fc.oneof(
    between(min, max),
    fc.tuple(between(min, max), between(min, max)).map((ends) => ends.sort((a, b) => a - b)),
  );
const pair = (value) => fc.record({ x: value, y: value });
const some = (model, requiredKeys = []) => fc.record(model, { requiredKeys });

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
const pieces = fc.array(piece, { minLength: 1, maxLength: 4 });
const period = pair(fc.oneof(fc.constant(0), between(90, 900)));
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
      order: fc.constantFrom('random', 'sequence', 'shuffle'),
      period,
      count: fc.nat(12),
    },
    ['kind', 'pieces'],
  ),
  some(
    {
      kind: fc.constant('scatter'),
      pieces,
      spacing: pair(between(60, 300)),
      jitter: between(0, 1),
      overlap: fc.boolean(),
      period,
    },
    ['kind', 'pieces', 'spacing'],
  ),
  some({ kind: fc.constant('group'), pieces, period }, ['kind', 'pieces']),
  some(
    {
      kind: fc.constant('grid'),
      pieces,
      spacing: between(40, 200),
      cells: fc.array(fc.array(fc.constantFrom(0, 1), { maxLength: 12 }), { maxLength: 12 }),
      order: fc.constantFrom('right-up', 'left-down', 'left-up'),
      period,
    },
    ['kind', 'pieces', 'spacing', 'cells'],
  ),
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
  align: pair(between(0, 1)),
  zoomFactor: fc.oneof(between(0, 1.5), fc.constant('depth')),
  rotationFactor: between(0, 1),
});
export const zone = fc
  .tuple(
    fc.constantFrom(['left', 'right'], ['top', 'bottom']),
    between(-600, 600),
    between(100, 900),
    some({ fade: between(0, 400), period: between(1000, 2000) }),
  )
  .map(([[near, far], from, length, rest]) => ({ [near]: from, [far]: from + length, ...rest }));
export const layer = fc.tuple(content, motion, some({ zone })).map(([a, b, c]) => ({ id: 'a', ...a, ...b, ...c }));

/** A tile, and a layer that stands on it. */
export const standing = fc
  .tuple(
    some({
      fit: fc.constantFrom('height', 'stretch'),
      scale: between(0.5, 2),
      mirror: fc.boolean(),
      repeat: fc.constantFrom('x', 'none'),
      tileVelocity: pair(between(-0.2, 0.2)),
      velocity: pair(between(-50, 50)),
    }),
    motion,
    fc.oneof(
      fc.record({ kind: fc.constant('strip'), pieces, gap: range(-10, 80) }),
      fc.record({ kind: fc.constant('group'), pieces, period: fc.record({ x: between(90, 900) }) }),
    ),
    some({ offset: pair(between(-100, 100)) }),
  )
  .map(([tile, moves, layer, own]) => [
    { id: 'a', on: 'hill', ...layer, ...own },
    { id: 'hill', image: 'wide', ...tile, ...moves },
  ]);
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

const emitter = some(
  {
    kind: fc.constant('emitter'),
    pieces: fc.array(
      some(
        {
          frames: fc.constant(['tall', 'box']),
          fps: between(1, 9),
          scale: range(0.5, 2),
          velocity: pair(range(-300, 300)),
          spin: range(-2, 2),
        },
        ['frames'],
      ),
      { minLength: 1, maxLength: 2 },
    ),
    period: range(0.05, 0.5),
    burst: fc.integer({ min: 1, max: 3 }),
    count: fc.nat(40),
    lifetime: range(0.5, 4),
    followView: fc.boolean(),
  },
  ['kind', 'pieces', 'period'],
);
export const weather = some(
  {
    kind: fc.constant('weather'),
    pieces: fc.array(
      some(
        {
          frames: fc.constant(['tall', 'dot']),
          fps: fc.constant(Math.PI),
          scale: range(0.5, 2),
          velocity: pair(range(-300, 300)),
          spin: range(-2, 2),
          orient: fc.boolean(),
          wave: fc.record({ x: range(0, 20), period: range(1, 3) }),
        },
        ['frames', 'fps'],
      ),
      { minLength: 1, maxLength: 2 },
    ),
    spacing: between(120, 300),
    nearness: range(0.3, 2),
  },
  ['kind', 'pieces', 'spacing'],
);
const ripple = fc.record({ x: between(0, 6), y: between(0, 3), wavelength: between(8, 60) });
const land = fc.oneof(
  some(
    {
      kind: fc.constant('terrain'),
      shape: fc.constantFrom('hills', 'peaks', 'dunes', 'blocks'),
      height: range(10, 150),
      wavelength: between(50, 900),
      roughness: between(0, 1),
      flipY: fc.boolean(),
    },
    ['kind'],
  ),
  some({ kind: fc.constant('water'), reflect: between(0, 1), ripple }, ['kind']),
  some({ image: fc.constant('wide'), ripple, rows: fc.constant({ from: 0.5, to: 2 }), flipX: fc.boolean() }, ['image']),
);
const animated = fc.constantFrom(
  { frames: ['wide', 'box'], fps: 3, tileVelocity: { x: 0.3 } },
  { kind: 'strip', pieces: [{ frames: ['box', 'tall', 'wide'], fps: 2 }] },
);
const moving = fc.tuple(motion, some({ velocity: pair(between(-90, 90)), zone })).map(([a, b]) => ({ ...a, ...b }));

/** One to three layers that move. */
export const scenes = (withEmitters) =>
  fc
    .array(fc.tuple(fc.oneof(content, content, animated, weather, land, ...(withEmitters ? [emitter] : [])), moving), {
      minLength: 1,
      maxLength: 3,
    })
    .map((layers) => layers.map(([a, b], n) => ({ id: `l${n}`, ...a, ...b })))
    .chain((layers) => fc.oneof(fc.constant([]), standing).map((more) => [...more, ...layers]));

/** Things that a game does to a world, as [name, which layer, argument] for `act`. */
export const histories = (withRemovals) =>
  fc.array(
    fc.oneof(
      ...[
        ['step', between(0, 2)],
        ['step', between(0, 0.1)],
        ['camera', pose],
        ['camera', fc.record({ velocity: pair(between(-200, 200)) })],
        ['update', moving],
        ['update', some({ opacity: between(0, 1), zIndex: fc.nat(2), seed: fc.nat(3), visible: fc.boolean() })],
        [
          'update',
          some({ timeScale: between(0, 3), haze: fc.oneof(between(0, 1), fc.constant('depth')), lit: between(0, 1) }),
        ],
        ['rebuild', fc.oneof(content, animated, weather, land, emitter, emitter)],
        [
          'write',
          fc.tuple(fc.constantFrom('Layer.offsetX', 'Layer.driftY', 'Layer.zIndex', 'Repeat.x'), between(100, 900)),
        ],
        ['write', fc.tuple(fc.constantFrom('Spawner.density', 'ParallaxFactor.x', 'Layer.opacity'), between(0, 1))],
        ['seed', fc.nat(9)],
        ...(withRemovals ? [['remove', fc.nat(50)]] : []),
      ].map(([name, argument]) => fc.tuple(fc.constant(name), fc.nat(2), argument)),
    ),
    { maxLength: 14, size: 'max' },
  );

export function act(world, layers, [name, which, argument]) {
  const { id, kind = 'tile' } = layers[which % layers.length];
  if (name === 'step') api.step(world, argument);
  if (name === 'camera') api.setCamera(world, argument);
  if (name === 'seed') api.setSeed(world, argument);
  // Neither a strip that runs down nor an image with no skyline can be part of a ground.
  if (name === 'update' || (name === 'rebuild' && (argument.kind ?? 'tile') === kind && id.startsWith('l')))
    api.updateLayer(world, id, argument);
  if (name === 'write') {
    const [component, key] = argument[0].split('.');
    world.parallax.components[component][key][api.findLayer(world, id)] = argument[1];
  }
  if (name === 'remove') {
    const shown = api
      .visiblePieces(world)
      .filter(({ layer }) => layer === id && !['tile', 'weather', 'terrain', 'water'].includes(kind));
    if (shown.length > 0) api.removePiece(world, shown[argument % shown.length].entity, { forever: true });
  }
}
