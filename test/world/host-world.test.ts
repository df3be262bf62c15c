import {
  addComponent,
  addEntity,
  createEntityIndex,
  createWorld,
  hasComponent,
  pipe,
  query,
  withVersioning,
} from 'bitecs';
import {
  addSystem,
  advanceClock,
  defineImages,
  findLayer,
  installParallax,
  markChanged,
  RecycleSystem,
  RenderSystem,
  ScrollSystem,
  SpawnSystem,
  setCamera,
  spawnLayers,
  step,
  tween,
  visiblePieces,
} from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { IMAGES, look, refusal, scenery, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };
const FIELD = { id: 'field', kind: 'scatter', spacing: 150, pieces: ['box', 'tall'] };
const viewport = { width: 800, height: 600 };

describe("in a host's world", () => {
  it('runs from bitecs pipe, opt-in systems included', () => {
    const host = createWorld({ score: 3 });
    const world = installParallax(host, { viewport });
    defineImages(world, IMAGES);
    const [layer] = spawnLayers(world, [{ ...ROW, velocity: { x: 10 } }]);
    tween(world, layer, { to: { opacity: 0 }, duration: 4 });
    advanceClock(world, 1);
    advanceClock(world, 1);
    expect(pipe(ScrollSystem, RecycleSystem, SpawnSystem, RenderSystem)(world)).toBe(host);
    ScrollSystem(world);
    expect(visiblePieces(world)[1]).toMatchObject({ x: 20, opacity: 0.5 });
    expect([world.score, world.parallax.time, world.parallax.dt]).toEqual([3, 2, 1]);
  });

  it('gives each system its own job', () => {
    const world = worldOf([ROW]);
    const { Position, Sprite } = world.parallax.components;
    const live = () => query(world, [Position, Sprite]).filter((eid) => Sprite.visible[eid]).length;
    step(world, 0);
    setCamera(world, { x: 300 });
    expect([ScrollSystem, RecycleSystem, SpawnSystem].map((system) => system(world) && live())).toEqual([8, 5, 8]);
  });

  it.each([[[ScrollSystem, SpawnSystem]], [[ScrollSystem, RecycleSystem]], [[ScrollSystem]]])(
    'recovers from frames that skipped systems (%#)',
    (systems) => {
      const layers = [FIELD, { id: 'g', kind: 'group', period: { x: 900 }, pieces: [{ image: 'box', width: 2000 }] }];
      const world = worldOf(layers);
      step(world, 0);
      for (const x of [900, 5000, 5100]) {
        setCamera(world, { x });
        for (const system of systems) system(world);
      }
      expect(scenery(look(world))).toEqual(scenery(look(worldOf(layers), { x: 5100 })));
      expect(world.parallax.components.Spawner.live[findLayer(world, 'g')]).toBe(3);
    },
  );

  it('has layers and pieces as entities with components', () => {
    const world = worldOf([{ id: 'sky', image: 'wide' }, ROW]);
    const { ParallaxFactor, Position, Repeat, Spawner, Sprite } = world.parallax.components;
    const [sky, row] = [findLayer(world, 'sky'), findLayer(world, 'row')];
    ParallaxFactor.x[row] = 0.5;
    const piece = look(world, { x: 100 }).find(({ layer }) => layer === 'row');
    expect([piece.x, Position.x[piece.entity]]).toEqual([-50, 0]);
    expect([ParallaxFactor, Repeat, Spawner].map((component) => [...query(world, [component])])).toEqual([
      [sky, row],
      [sky],
      [row],
    ]);
    expect([Repeat.x[sky], Repeat.y[sky], Spawner.live[row]]).toEqual([256, 0, 9]);
    look(world, { y: 5000 });
    expect([hasComponent(world, piece.entity, Sprite), Sprite.visible[piece.entity]]).toEqual([true, 0]);
  });

  it("grows the stores for a host's entity that takes our Position", () => {
    const world = worldOf();
    const { Position } = world.parallax.components;
    const eid = Array.from({ length: 5000 }, () => addEntity(world)).at(-1);
    addComponent(world, eid, Position);
    Position.x[eid] = 7;
    expect(Position.x[eid]).toBe(7);
  });

  it('refuses versioned ids and a second install', () => {
    expect(
      refusal(() => installParallax(createWorld(createEntityIndex(withVersioning(8))), { viewport })).message,
    ).toMatch(/versioned/);
    expect(refusal(() => installParallax(worldOf(), { viewport })).message).toMatch(/once/);
  });

  it('runs added systems in order, until removed', () => {
    const world = worldOf([ROW]);
    const calls = [];
    const [early, late, middle] = ['early', 'late', 'middle'].map(
      (name) => () => calls.push(`${name} ${visiblePieces(world).length}`),
    );
    addSystem(world, late);
    const remove = addSystem(world, early, { before: ScrollSystem });
    addSystem(world, middle, { after: SpawnSystem });
    step(world, 0);
    remove();
    step(world, 0);
    expect(calls).toEqual(['early 0', 'middle 8', 'late 8', 'middle 8', 'late 8']);
    expect(refusal(() => addSystem(world, () => {}, { before: early })).path).toBe('order.before');
  });

  it('shows hand edits until the piece is recycled', () => {
    const world = worldOf([ROW]);
    const { Position, Sprite } = world.parallax.components;
    const before = look(world);
    const { entity } = before[0];
    Position.y[entity] = 40;
    Sprite.zIndex[entity] = 1;
    Sprite.visible[before[1].entity] = 0;
    markChanged(world, entity);
    expect(look(world)).toMatchObject([...before.slice(2), { entity, y: 40 }]);
    look(world, { x: 5000 });
    expect(scenery(look(world, { x: 0 }))).toEqual(scenery(before));
  });
});
