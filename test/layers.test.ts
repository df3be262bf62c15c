import {
  clearLayers,
  findLayer,
  layerToScreen,
  removeLayer,
  screenToLayer,
  setViewport,
  spawnLayers,
  updateLayer,
  visibleRect,
} from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { about, look, pluck, scenery, worldOf } from './support.js';

const mark = (options = {}, piece = {}) =>
  worldOf([{ id: 'a', kind: 'group', pieces: [{ image: 'box', x: 300, y: 200, ...piece }], ...options }]);

describe('every layer', () => {
  it('has the documented defaults', () => {
    expect(scenery(look(worldOf([{ kind: 'group', pieces: ['wide'] }]), { x: 10, y: 20 }))).toEqual([
      {
        layer: 'layer0',
        image: 'wide',
        x: -10,
        y: -20,
        width: 256,
        height: 128,
        rotation: 0,
        opacity: 1,
        tint: 0xffffff,
        flipX: false,
        flipY: false,
      },
    ]);
  });

  it.each([
    [{ factor: 0.5 }, { x: 100, y: 40 }, { x: 250, y: 180 }],
    [{ factor: { x: -2 } }, { x: 100, y: 40 }, { x: 500, y: 160 }],
    [{ offset: { x: 5 }, velocity: { y: 10 } }, {}, { x: 305, y: 220 }],

    [{ limits: { left: 0, right: 900, top: -10 } }, { x: 5000, y: -99 }, { x: 200, y: 210 }],
    [{ limits: { left: 0, right: 700 } }, { x: 50 }, { x: 250 }],
    [{}, { zoom: 2 }, { x: 200, y: 100, width: 200 }],
    [{ zoomFactor: 0.5 }, { zoom: 3 }, { x: 200, y: 100, width: 200 }],
    [{}, { rotation: Math.PI / 2 }, { x: 300, y: 400, rotation: -Math.PI / 2 }],
    [{ rotationFactor: 0 }, { rotation: 1 }, { x: 300, y: 200, rotation: 0 }],
    [{ pixelArt: true, factor: 0.5, offset: { x: 0.3 } }, { x: -0.6 }, { x: 301 }],
  ])('with %j and camera %j puts a piece at %j', (options, camera, expected) => {
    expect(look(mark(options), camera, 2)).toMatchObject([about(expected)]);
  });

  it.each([0.25, 1, 3])('stands as authored with its origin centred, at factor %f', (factor) => {
    expect(look(mark({ factor, origin: { x: 1000, y: 0 } }, { x: 1000 }), { x: 600, y: -300 })).toMatchObject([
      { x: 400, y: 500 },
    ]);
  });

  it('holds positions to 0.01 px at a camera of 1e12', () => {
    const world = worldOf([{ kind: 'strip', pieces: ['box'], gap: 25 }, { image: 'box' }]);
    expect(pluck(look(world, { x: 1e12 + 0.25 }), 'x')).toEqual(about(pluck(look(world, { x: 0.25 }), 'x'), 2));
  });

  it("multiplies its opacity and tint into its pieces'", () => {
    expect(look(mark({ opacity: 0.5, tint: '#ff8000' }, { opacity: 0.6, tint: 0x80ffff }))).toMatchObject([
      { opacity: 0.3, tint: 0x808000 },
    ]);
  });

  it('is ordered by zIndex, then config order, live', () => {
    const world = worldOf(
      ['a', 'b', 'c'].map((id) => ({ id, image: 'box', repeat: 'none', zIndex: id === 'a' ? 1 : 0 })),
    );
    expect(pluck(look(world), 'layer')).toEqual(['b', 'c', 'a']);
    updateLayer(world, findLayer(world, 'a'), { zIndex: 0 });
    updateLayer(world, 'b', { visible: false });
    expect(pluck(look(world), 'layer')).toEqual(['a', 'c']);
  });

  it('keeps the options that a patch leaves out', () => {
    const world = mark({ factor: 0.5, opacity: 0.5, offset: { x: 7, y: 7 } });
    updateLayer(world, 'a', { offset: { x: 1 }, opacity: undefined });
    expect(look(world, { x: 100 })).toMatchObject([{ x: 251, y: 200, opacity: 0.5 }]);
  });

  it('keeps its scenery when others come and go, and after a reset', () => {
    const field = { kind: 'scatter', spacing: 200, pieces: ['box', 'tall'] };
    const alone = scenery(look(worldOf([{ ...field, id: 'f' }])));
    const world = worldOf([field, { ...field, id: 'f' }]);
    const both = scenery(look(world));
    removeLayer(world, 'layer0');
    expect(scenery(look(world))).toEqual(alone);
    clearLayers(world);
    expect(look(world)).toEqual([]);
    spawnLayers(world, { version: 1, layers: [field, { ...field, id: 'f' }] });
    expect(scenery(look(world))).toEqual(both);
    expect(scenery(look(worldOf([{ ...field, id: 'f' }], { seed: 1 })))).not.toEqual(alone);
  });

  it('gets a default id that is free', () => {
    const world = worldOf([
      { image: 'box', repeat: 'none' },
      { id: 'layer0', image: 'box', repeat: 'none' },
    ]);
    spawnLayers(world, [{ image: 'box', repeat: 'none' }]);
    expect(pluck(look(world), 'layer')).toEqual(['layer1', 'layer0', 'layer2']);
  });

  it('converts between screen and layer', () => {
    const world = mark({ factor: 0.5 });
    const [piece] = look(world, { x: 60, y: -30, zoom: 2, rotation: 0.3 });
    expect(layerToScreen(world, 'a', { x: 300, y: 200 })).toEqual(about({ x: piece.x, y: piece.y }));
    expect(screenToLayer(world, 'a', piece)).toEqual(about({ x: 300, y: 200 }));
    look(world, { rotation: 0 });
    expect(visibleRect(world, 'a')).toEqual({ x: 230, y: 135, width: 400, height: 300 });
  });
});

describe('a piece', () => {
  it.each([
    [
      { width: 10, scale: 2, scaleX: 3, scaleY: 0.5 },
      { width: 60, height: 100 },
    ],
    [{ anchor: { x: 0.5, y: 1 } }, { x: 250, y: 100 }],
    [{ rotation: Math.PI / 2 }, { x: 400, y: 200, rotation: Math.PI / 2 }],
    [
      { rotation: Math.PI, pivot: { x: 0, y: 0 } },
      { x: 300, y: 200 },
    ],
    [
      { rotation: Math.PI, pivot: { x: 0, y: 0 }, pivotOffset: { x: 10 }, scale: 2 },
      { x: 340, y: 200 },
    ],
    [{ flipX: true }, { x: 300, flipX: true, flipY: false }],
    [
      { region: { width: 60, height: 300 }, cell: { columns: 2, rows: 3 } },
      { width: 30, height: 100 },
    ],
    [
      { image: '#102030', width: 40, height: 30 },
      { image: '#102030', width: 40, height: 30 },
    ],
  ])('with %j is %j', (piece, expected) => {
    expect(look(mark({}, piece))).toMatchObject([about(expected, 4)]);
  });

  it('is not listed when it only touches the edge', () => {
    expect([-100, -99.9, 799.9, 800].map((x) => look(mark({}, { x })).length)).toEqual([0, 1, 1, 0]);
  });

  it.each([{ kind: 'strip' }, { kind: 'scatter', spacing: { x: 2, y: 600 } }])(
    'is drawn by weight, ranges and coins in a $kind',
    (layer) => {
      const pieces = [
        { image: 'dot', weight: 3, opacity: [0.2, 0.4], flipY: 'random' },
        { image: 'tall', width: 2 },
        { image: 'box', width: 2, weight: 0 },
      ];
      const shown = look(worldOf([{ ...layer, pieces }], { viewport: { width: 8000, height: 600 } }));
      const dots = shown.filter(({ image }) => image === 'dot');
      expect(dots.length / shown.length).toBeCloseTo(0.75, 1);
      expect(dots.filter(({ flipY }) => flipY).length / dots.length).toBeCloseTo(0.5, 1);
      expect([Math.min(...pluck(dots, 'opacity')), Math.max(...pluck(dots, 'opacity'))]).toEqual(about([0.2, 0.4], 2));
      expect(pluck(shown, 'image')).not.toContain('box');
    },
  );
});

describe('a tile layer', () => {
  const tile = (options) => worldOf([{ image: 'wide', ...options }]);

  it.each([
    [undefined, 4],
    ['y', 5],
    ['both', 20],
    ['none', 1],
  ])('with repeat %s has %i copies', (repeat, count) => {
    expect(look(tile({ repeat }))).toHaveLength(count);
  });

  it.each([
    ['none', 256, 128],
    ['width', 800, 400],
    ['height', 1200, 600],
    ['cover', 1200, 600],
    ['contain', 800, 400],
    ['stretch', 800, 600],
  ])('fits by %s', (fit, width, height) => {
    expect(look(tile({ fit, scale: 0.5, repeat: 'none', align: { x: 0.5, y: 1 } }))).toMatchObject([
      { width: width / 2, height: height / 2, x: 400 - width / 4, y: 600 - height / 2 },
    ]);
  });

  it('follows a resize, tileVelocity included', () => {
    const world = tile({ fit: 'stretch', tileVelocity: { x: 0.25 } });
    expect(pluck(look(world, {}, 1), 'x')).toEqual([-600, 200]);
    setViewport(world, { width: 400, height: 100 });
    expect(look(world)).toMatchObject([{ x: -300, height: 100 }, { x: 100 }]);
  });

  it('mirrors every other copy', () => {
    expect(pluck(look(tile({ mirror: true }), { x: -300 }), 'flipX')).toEqual([false, true, false, true]);
  });
});

describe('a strip', () => {
  const strip = (options) =>
    worldOf([{ kind: 'strip', order: 'sequence', pieces: ['box', 'wide', 'tall'], ...options }]);

  it('runs its sequence both ways from 0', () => {
    expect(look(strip({ gap: 10 }), { x: -320 }).map(({ image, x }) => [image, x - 320])).toEqual([
      ['box', -416],
      ['wide', -306],
      ['tall', -40],
      ['box', 0],
      ['wide', 110],
      ['tall', 376],
      ['box', 416],
    ]);
  });

  it('runs down, and ends after count', () => {
    expect(pluck(look(strip({ axis: 'y', count: 4 }), { y: -100 }), 'y')).toEqual([100, 200, 328, 418]);
  });

  it('shifts only the piece that has an x or an anchor', () => {
    expect(
      pluck(look(strip({ count: 3, pieces: ['box', { image: 'box', x: 7, anchor: { x: 0.5 } }, 'box'] })), 'x'),
    ).toEqual([0, 57, 200]);
  });

  it('keeps to its bounds, and can stop at its ends', () => {
    expect(pluck(look(strip({ pieces: ['box'], bounds: { left: 150, right: 500 } })), 'x')).toEqual([200, 300, 400]);
    const world = strip({ pieces: ['box'], count: 20, gap: 10, stopAtEnds: true });
    expect([look(world, { x: -500 })[0].x, look(world, { x: 1e6 }).at(-1).x]).toEqual([0, 700]);
  });

  it('shows every piece of a long list, however rare', () => {
    const pieces = Array.from({ length: 1000 }, (_, n) => ({ image: 'dot', tint: n, weight: n ? 1 : 0.1 }));
    expect(
      new Set(pluck(look(worldOf([{ kind: 'strip', pieces }], { viewport: { width: 100_000, height: 9 } })), 'tint'))
        .size,
    ).toBe(1000);
  });
});

describe('a scatter', () => {
  it('has one piece in each cell, inside its bounds', () => {
    const shown = look(
      worldOf([
        {
          kind: 'scatter',
          spacing: { x: 100, y: 50 },
          bounds: { left: 100, top: 0, right: 700, bottom: 300 },
          pieces: ['dot'],
        },
      ]),
    );
    expect(new Set(shown.map(({ x, y }) => `${Math.floor(x / 100)} ${Math.floor(y / 50)}`)).size).toBe(36);
    expect(shown).toHaveLength(36);
  });

  it('stands on the corners with no jitter, and can be spaced by a gap', () => {
    const shown = look(worldOf([{ kind: 'scatter', gap: { x: 300, y: 200 }, jitter: 0, pieces: ['box'] }]));
    expect(shown.map(({ x, y }) => [x, y])).toEqual([
      [0, 0],
      [0, 300],
      [400, 0],
      [400, 300],
    ]);
  });
});

describe('a group', () => {
  it('repeats pieces wider than its period, in order of zIndex and config', () => {
    const shown = look(
      worldOf([
        {
          kind: 'group',
          period: { x: 400 },
          pieces: [
            { image: 'tall', zIndex: 1 },
            { image: 'wide', width: 1000 },
            { image: 'box', x: 1e6 + 50 },
          ],
        },
      ]),
    );
    expect(shown.map(({ image, x }) => `${image} ${x}`)).toEqual([
      'wide -800',
      'wide -400',
      'wide 0',
      'wide 400',
      'box 50',
      'box 450',
      'tall 0',
      'tall 400',
    ]);
  });
});
