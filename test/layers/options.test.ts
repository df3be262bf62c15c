import {
  clearLayers,
  findLayer,
  layerToScreen,
  removeLayer,
  screenToLayer,
  spawnLayers,
  updateLayer,
  visibleRect,
} from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { about, look, pluck, scenery, worldOf } from '../support/worlds.js';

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
        region: { x: 0, y: 0, width: 256, height: 128 },
        blend: 'normal',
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
