import { fromDevkit } from 'bitecs-parallax/formats';
import { expect, it } from 'vitest';
import { about, look, pluck, refusal, worldOf } from '../support/worlds.js';

const convert = (layer, piece = {}) =>
  fromDevkit([{ yCanSpawn: false, ordered: true, pieceOptions: [{ image: 'box', ...piece }], ...layer }]);
const shown = (layer, piece, camera) => look(worldOf(convert(layer, piece).layers), camera);

it('carries the layer keys over', () => {
  const layer = {
    id: 7,
    zIndex: 2,
    xMultiplier: 0.5,
    yMultiplier: 0,
    scaleMultiplier: 0.5,
    xGapRange: [30, 10],
    yVelocity: 3,
    spawnCount: 9,
    spawnBounded: true,
    xCanRelease: false,
    x: 1,
    width: 1,
    performanceCutoff: 1,
  };
  expect(convert(layer)).toEqual({
    scene: expect.objectContaining({ version: 1 }),
    layers: [
      {
        kind: 'strip',
        id: '7',
        zIndex: 2,
        factor: { x: 0.5, y: 0 },
        zoomFactor: 0.5,
        offset: { x: 10, y: 0 },
        velocity: { x: 0, y: 3 },
        axis: 'x',
        gap: [10, 30],
        order: 'sequence',
        count: 9,
        stopAtEnds: true,
        pieces: [{ image: 'box' }],
      },
    ],
    warnings: [],
  });
});

it('carries the piece keys over', () => {
  const piece = {
    id: 'a',
    y: 5,
    zIndex: 1,
    width: 9,
    scaleY: -2,
    opacity: 0.5,
    flipX: true,
    compositeOperation: 'lighter',
    xAlign: 'right',
    yAlign: 'center',
    styleRanges: { r: [0, 1], scale: [1, 2] },
  };
  expect(convert({}, piece).layers[0].pieces).toEqual([
    {
      image: 'box',
      y: 5,
      zIndex: 1,
      width: 9,
      scale: [1, 2],
      scaleY: 2,
      opacity: 0.5,
      flipX: true,
      flipY: true,
      blend: 'add',
      anchor: { x: 1, y: 0.5 },
      rotation: [0, 1],
    },
  ]);
});

it('turns a piece about its anchor, given in px of the unscaled image', () => {
  expect(shown({ spawnCount: 1 }, { r: Math.PI, anchorX: 10, scale: 2 })).toMatchObject([about({ x: 40, y: 200 }, 4)]);
});

it('fills the plane when both axes spawn', () => {
  const pieces = shown({ yCanSpawn: true, xGapRange: [300, 300], yGapRange: [200, 200] });
  expect(pieces.map(({ x, y }) => [x, y])).toEqual([
    [150, 100],
    [150, 400],
    [550, 100],
    [550, 400],
  ]);
});

it('spawns nothing outside the limits, and lets pieces stray across by half a gap', () => {
  expect(pluck(shown({ xLimitMin: 100, xLimitMax: 400, yLimitMax: Infinity }), 'x')).toEqual([100, 200, 300]);
  expect(convert({ yGapRange: [40, 40] }).layers[0].pieces[0].y).toEqual([-20, 20]);
});

it.each([
  [{ xCanSpawn: false }, {}, /nothing appears/],
  [{ scaleMultiplier: 2 }, {}, /scaleMultiplier/],
  [{ yLimitMin: 0 }, {}, /yLimitMin/],
  [{ xMultipler: 2 }, {}, /did you mean "xMultiplier"/],
  [{ yCanSpawn: true, spawnCount: 2 }, {}, /spawnCount/],
  [{ xCanSpawn: false, yCanSpawn: true, spawnCount: 5 }, {}, /^config\[0\]: .*spawnCount.*camera goes up.*offset/],
  [{ spawnCount: 2, xLimitMin: -500 }, {}, /spawnCount.*camera goes left/],
  [{}, { compositeOperation: 'xor' }, /xor/],
  [{}, { styleRanges: { zIndex: [0, 2] } }, /zIndex/],
  [{}, { constructor: 1 }, /constructor/],
])('warns of %j %j', (layer, piece, warning) => {
  expect(convert(layer, piece).warnings[0]).toMatch(warning);
});

it.each([{ spawnCount: 1 }, { spawnCount: 5, xLimitMin: 0 }])(
  'does not warn of %j, which can only go forwards',
  (layer) => {
    expect(convert(layer).warnings).toEqual([]);
  },
);

it('refuses a bad value by its path, and in a file by its line too', () => {
  expect(refusal(() => convert({}, { scale: 'big' })).path).toBe('config[0].pieceOptions[0].scale');
  expect(refusal(() => fromDevkit('[{\n"zIndex": "top",\n"pieceOptions": [{"image": "a"}]}]'))).toMatchObject({
    path: 'config[0].zIndex',
    line: 2,
  });
});

it.each([
  [{ styleRanges: { y: [100, 100], scale: [2, 2] } }, 50],
  [{ scale: 0.5, styleRanges: { y: [100, 100] } }, 125],
  [{ scale: 2, anchorY: 10, styleRanges: { y: [100, 100] } }, 90],
  [{ scale: 2, y: 100 }, 100],
  [{ scale: 0.5, y: 150, yAlign: 'bottom' }, 100],
])('scales a piece about its pivot only where a range places it (%#)', (piece, top) => {
  expect(shown({}, piece)[0].y).toBeCloseTo(top, 4);
});

it('reads a config that is written as JavaScript, and runs none of it', () => {
  const script = (y) => `import device;
    var HEIGHT = 600, ART = 'bo'; // sizes
    exports = { speeds: [1, 2], parallax: [{ yCanSpawn: false, /* in turn */ ordered: true, xLimitMax: Number.MAX_VALUE,
      pieceOptions: [{ image: ART + 'x', y: ${y} },] }] };`;
  expect(fromDevkit(script('-HEIGHT / 2 + 1'))).toEqual(convert({}, { y: -299 }));
  expect(refusal(() => fromDevkit(script('process.exit()')))).toMatchObject({
    line: 4,
    message: expect.stringMatching(/never run/),
  });
  expect(refusal(() => fromDevkit(script("'high'")))).toMatchObject({ line: 4, path: 'config[0].pieceOptions[0].y' });
});

it('takes no value that code may change, and warns of layers outside the list', () => {
  const layer = (y) => `{ yCanSpawn: false, ordered: true, pieceOptions: [{ image: \`b\${'o'}x\`, y: ${y} }] }`;
  expect(fromDevkit(`var C = { H: 4 }; exports = [${layer('C.H')}];`)).toEqual(convert({}, { y: 4 }));
  for (const change of ['H += 1;', 'function f() { var H = 9; }'])
    expect(refusal(() => fromDevkit(`var H = 4; ${change} exports = [${layer('H')}];`)).message).toMatch(
      /"H".*never run/,
    );
  expect(fromDevkit(`var list = [${layer(1)}];\nlist.push(${layer(2)});`).warnings).toEqual([
    expect.stringMatching(/^line 2: .*left out/),
  ]);
});

it('refuses constants that include themselves or swell', () => {
  const doubling = Array.from({ length: 28 }, (_, n) => `var a${n + 1} = [a${n}, a${n}];`).reverse();
  for (const text of ['var a = [a];', `${doubling.join('')} var a0 = 1;`])
    expect(refusal(() => fromDevkit(text)).code).toBe('limit');
});
