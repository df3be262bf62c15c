import {
  addComponent,
  addEntity,
  addPrefab,
  getComponent,
  hasComponent,
  IsA,
  query,
  removeComponent,
  set,
  setComponent,
} from 'bitecs';
import {
  addCamera,
  findLayer,
  getCamera,
  getLayer,
  piecesOf,
  removePiece,
  step,
  tween,
  updateLayer,
  visiblePieces,
} from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { look, pluck, refusal, scenery, worldOf } from '../support/worlds.js';

const MARK = { id: 'a', kind: 'group', pieces: [{ image: 'box', x: 300, y: 200 }] };
const POSE = { x: 10, zoom: 2, rotation: 0.2 };

describe('the Layer component', () => {
  it.each([
    ['offsetX', 7, { offset: { x: 7, y: 0 } }],
    ['offsetY', 7, { offset: { x: 0, y: 7 } }],
    ['velocityX', 7, { velocity: { x: 7, y: 0 } }],
    ['velocityY', 7, { velocity: { x: 0, y: 7 } }],
    ['driftX', 7, { drift: { x: 7, y: 0 } }],
    ['driftY', 7, { drift: { x: 0, y: 7 } }],
    ['zoomFactor', 0.5, { zoomFactor: 0.5 }],
    ['rotationFactor', 0.5, { rotationFactor: 0.5 }],
    ['opacity', 0.3, { opacity: 0.3 }],
    ['tint', 0x123456, { tint: 0x123456 }],
    ['visible', 0, { visible: false }],
    ['zIndex', 1, { zIndex: 1 }],
  ])('is the only copy of %s', (key, value, option) => {
    const make = (options) =>
      worldOf([
        { ...MARK, ...options },
        { id: 'b', image: 'wide', repeat: 'both' },
      ]);
    const [world, configured] = [make(), make(option)];
    const before = scenery(look(world, POSE));
    world.parallax.components.Layer[key][findLayer(world, 'a')] = value;
    expect(configured.parallax.components.Layer[key][findLayer(configured, 'a')]).toBe(value);
    expect(getLayer(world, 'a')).toEqual({ ...MARK, ...option });
    expect(scenery(look(world, POSE, 1))).toEqual(scenery(look(configured, POSE, 1)));
    expect(scenery(visiblePieces(world))).not.toEqual(before);
  });

  it('is on layers alone, and leaves Position and Sprite to pieces', () => {
    const world = worldOf([MARK, { id: 'b', image: 'wide' }]);
    const { Layer, Position, Sprite } = world.parallax.components;
    step(world, 0);
    expect([...query(world, [Layer])]).toEqual(['a', 'b'].map((id) => findLayer(world, id)));
    expect([...query(world, [Position, Sprite])]).toEqual(piecesOf(world, 'a'));
  });

  it('survives nonsense, which getLayer does not pass on', () => {
    const world = worldOf([MARK]);
    const { Layer, Repeat, Spawner } = world.parallax.components;
    const eid = findLayer(world, 'a');
    Layer.zIndex[eid] = Repeat.y[eid] = NaN;
    [Layer.opacity[eid], Repeat.x[eid], Spawner.density[eid]] = [7, -5, 3];
    expect(look(world)).toMatchObject([{ opacity: 1 }]);
    expect(getLayer(world, 'a')).toEqual(MARK);
  });
});

describe("a group's Repeat", () => {
  const many = Array.from({ length: 300 }, (_, n) => ({ image: 'tall', x: n, y: n }));

  it.each([[MARK.pieces], [many]])('is its period (%#)', (pieces) => {
    const world = worldOf([{ ...MARK, pieces }]);
    const { Repeat } = world.parallax.components;
    const eid = findLayer(world, 'a');
    addCamera(world, { viewport: { width: 500, height: 500 } });
    for (const x of [400, 20, 900, 0]) {
      look(world);
      Repeat.x[eid] = x;
      expect(scenery(look(world))).toEqual(scenery(look(worldOf([{ ...MARK, pieces, period: { x } }]))));
    }
  });

  it('comes with a period, and takes it away when removed', () => {
    const world = worldOf([MARK]);
    const { Repeat } = world.parallax.components;
    const eid = findLayer(world, 'a');
    expect(hasComponent(world, eid, Repeat)).toBe(false);
    updateLayer(world, eid, { period: { x: 250 } });
    expect([hasComponent(world, eid, Repeat), pluck(look(world), 'x')]).toEqual([true, [50, 300, 550]]);
    removeComponent(world, eid, Repeat);
    expect(pluck(look(world), 'x')).toEqual([300]);
  });
});

describe('Spawner.density', () => {
  const KINDS = [
    { kind: 'strip', pieces: ['dot'] },
    { kind: 'scatter', spacing: 30, pieces: ['dot'] },
    { kind: 'group', pieces: Array.from({ length: 400 }, (_, n) => ({ image: 'dot', x: 2 * n })) },
  ];

  it.each(KINDS)('drops a seeded share of a $kind, moves nothing, and brings the same pieces back', (layer) => {
    const world = worldOf([{ id: 'a', ...layer }]);
    const at = (density) => {
      world.parallax.components.Spawner.density[findLayer(world, 'a')] = density;
      return look(world);
    };
    const [all, some, few] = [1, 0.6, 0.25].map(at);
    const wide = (density) =>
      look(worldOf([{ ...layer, density }], { viewport: { width: 20_000, height: 600 } })).length;
    expect([wide(0.6) / wide(1), wide(0.25) / wide(1)]).toEqual([expect.closeTo(0.6, 1), expect.closeTo(0.25, 1)]);
    expect(all).toEqual(expect.arrayContaining(some));
    expect(some).toEqual(expect.arrayContaining(few));
    expect(scenery(few)).toEqual(scenery(look(worldOf([{ id: 'a', ...layer, density: 0.25 }]))));
    expect([0.6, 0, 1].map(at).map(scenery)).toEqual([some, [], all].map(scenery));
  });

  it('does not bring back a piece that the host removed', () => {
    const world = worldOf([{ id: 'a', ...KINDS[0], density: 0.5 }]);
    removePiece(world, look(world)[0].entity);
    tween(world, 'a', { to: { density: 1 }, duration: 1 });
    expect(look(world, {}, 1)).toHaveLength(399);
  });

  it("thins an emitter's births", () => {
    const [all, some] = [1, 0.3].map((density) =>
      scenery(look(worldOf([{ kind: 'emitter', burst: 500, density, pieces: ['dot'] }]), {}, 1)),
    );
    expect(some.length / all.length).toBeCloseTo(0.3, 1);
    expect(all).toEqual(expect.arrayContaining(some));
  });
});

describe("bitecs's set, setComponent and getComponent", () => {
  it.each([
    ['Position', { y: 5 }],
    ['Sprite', { scale: 3, tint: 0xabcdef }],
    ['Layer', { offsetY: 5 }],
    ['ParallaxFactor', { x: 0.5 }],
    ['Repeat', { x: 9 }],
    ['Spawner', { density: 0.5 }],
    ['Camera', { zoom: 2 }],
  ])("store %s on a host's entity of any id, and on a prefab", (name, data) => {
    const world = worldOf();
    const component = world.parallax.components[name];
    const [[key, value]] = Object.entries(data);
    const distant = () => Array.from({ length: 2000 }, () => addEntity(world)).at(-1);
    const [written, given] = [distant(), distant()];
    addComponent(world, written, component);
    component[key][written] = value;
    addComponent(world, given, set(component, data));
    distant();
    const [prefab, heir] = [addPrefab(world), addEntity(world)];
    setComponent(world, prefab, component, data);
    addComponent(world, heir, IsA(prefab));
    expect(component[key][written]).toBe(value);
    for (const eid of [given, heir]) expect(getComponent(world, eid, component)).toMatchObject(data);
  });

  it('act on layers, cameras and pieces, which are reordered with no markChanged', () => {
    const world = worldOf([{ id: 'row', kind: 'strip', count: 2, pieces: ['box'] }]);
    const { Camera, Layer, ParallaxFactor, Position, Spawner, Sprite } = world.parallax.components;
    const [layer, [first, second]] = [findLayer(world, 'row'), pluck(look(world), 'entity')];
    setComponent(world, layer, ParallaxFactor, { x: 0.5 });
    setComponent(world, layer, Layer, { tint: '#ff0000', visible: true });
    setComponent(world, layer, Spawner, { ...getComponent(world, layer, Spawner), live: 99 });
    setComponent(world, world.parallax.camera, Camera, { x: 40 });
    setComponent(world, first, Position, { y: 30 });
    setComponent(world, first, Sprite, { zIndex: 1 });
    expect(look(world)).toMatchObject([{ entity: second }, { entity: first, x: -20, y: 30, tint: 0xff0000 }]);
    expect(Spawner.live[layer]).toBe(2);
  });

  it.each([
    [{ x: 5, zom: 2 }, 'Camera.zom', /did you mean "zoom"/],
    [{ x: 5, zoom: 0 }, 'Camera.zoom', /above 0/],
    [{ x: 5, y: NaN }, 'Camera.y', /finite/],
    [7, 'Camera', /use \{ x, y/],
  ])('refuse %j and write none of it', (data, path, message) => {
    const world = worldOf();
    const error = refusal(() => setComponent(world, world.parallax.camera, world.parallax.components.Camera, data));
    expect([error.path, error.message, getCamera(world).x]).toEqual([path, expect.stringMatching(message), 0]);
  });
});
