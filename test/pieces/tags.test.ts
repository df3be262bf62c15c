import {
  addComponent,
  addEntity,
  createRelation,
  entityExists,
  getEntityComponents,
  getRelationTargets,
  hasComponent,
  observe,
  onAdd,
  onRemove,
  onSet,
  query,
  registerComponents,
  removeComponent,
  removeEntity,
  set,
  withAutoRemoveSubject,
} from 'bitecs';
import {
  addCamera,
  addPiece,
  markChanged,
  onPieceRecycle,
  onPieceSpawn,
  pieceKey,
  piecesOf,
  removePiece,
  setCamera,
  tagPieces,
  updateLayer,
} from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { look, play, pluck, refusal, scenery, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };
const sorted = (list) => [...list].sort((a, b) => a - b);
const Coin = {};

describe('piecesOf', () => {
  it("lists a layer's live pieces once each, whichever cameras see them, in one reused list", () => {
    const world = worldOf([ROW, { ...ROW, id: 'other' }, { id: 'tile', image: 'box' }]);
    setCamera(world, { x: 600 }, addCamera(world, { viewport: { width: 400, height: 600 } }));
    look(world);
    const list = piecesOf(world, 'row');
    expect(sorted(list.map((eid) => world.parallax.components.Position.x[eid] / 100))).toEqual([
      0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
    ]);
    for (const eid of list) removePiece(world, eid);
    expect(piecesOf(world, 'row')).toBe(list);
    expect([list.length, piecesOf(world, 'other').length, piecesOf(world, 'tile')]).toEqual([0, 10, []]);
  });

  it('goes with markChanged on the layer, for edits in bulk', () => {
    const world = worldOf([ROW]);
    const { Position, Sprite } = world.parallax.components;
    look(world);
    for (const eid of piecesOf(world, 'row')) Sprite.zIndex[eid] = -Position.x[eid];
    markChanged(world, 'row');
    expect(pluck(look(world), 'x')).toEqual([700, 600, 500, 400, 300, 200, 100, 0]);
  });
});

describe('tagPieces', () => {
  it('keeps a query equal to the live pieces, until undone', () => {
    const world = worldOf([ROW, { ...ROW, id: 'other' }]);
    look(world);
    const [undo, undoTwin] = [tagPieces(world, 'row', Coin), tagPieces(world, 'row', Coin)];
    undoTwin();
    for (const change of [
      () => {},
      () => setCamera(world, { x: 250 }),
      () => updateLayer(world, 'row', { gap: 100 }),
    ]) {
      change();
      look(world);
      expect(sorted(query(world, [Coin]))).toEqual(sorted(piecesOf(world, 'row')));
    }
    expect(query(world, [Coin])).toHaveLength(5);
    undo();
    look(world, { x: 400 });
    expect(query(world, [Coin])).toHaveLength(0);
  });

  it('has the tags in place for both hooks, and sets their data anew at each spawn', () => {
    const world = worldOf([{ id: 'e', kind: 'emitter', period: 0.1, lifetime: 0.25, pieces: ['dot'] }]);
    const Value = [];
    const heard = [];
    observe(world, onSet(Value), (eid, value) => void Value.splice(eid, 1, value));
    Value.length = 99;
    tagPieces(world, 'e', Coin, set(Value, 5));
    onPieceSpawn(world, (eid) => heard.push([hasComponent(world, eid, Coin), Value[eid]--]));
    onPieceRecycle(world, (eid) => heard.push([hasComponent(world, eid, Coin), Value[eid] + 1]));
    play(world, 2);
    expect(heard).toEqual(Array(37).fill([true, 5]));
  });

  it('leaves no tag on a piece that an observer of that tag removes, and takes a list', () => {
    const world = worldOf([ROW]);
    const removed = [];
    tagPieces(world, 'row', [Coin, {}]);
    observe(world, onAdd(Coin), (eid) => void removed.push(removePiece(world, eid)));
    look(world);
    expect([removed.length, query(world, [Coin]).length]).toEqual([8, 0]);
  });

  it('refuses a tile layer and what is no component of the host', () => {
    const world = worldOf([ROW, { id: 'tile', image: 'box' }]);
    const tag = (...rest) => refusal(() => tagPieces(world, ...rest)).path;
    expect([tag('tile', Coin), tag('row', Coin, 'Coin'), tag('row', world.parallax.components.Sprite)]).toEqual([
      'layer',
      'components[1]',
      'components[0]',
    ]);
    look(world);
    expect(query(world, [Coin])).toHaveLength(0);
  });
});

describe('a recycled piece', () => {
  it.each([0, 40, 400])(
    "loses the host's components, and observers hear of it, with %i others in the world",
    (length) => {
      const world = worldOf([ROW]);
      registerComponents(
        world,
        Array.from({ length }, () => ({})),
      );
      const tagged = pluck(look(world), 'entity').slice(0, 7);
      const keys = tagged.map((eid) => pieceKey(world, eid));
      const heard = [];
      for (const eid of tagged) addComponent(world, eid, Coin);
      observe(world, onRemove(Coin), (eid) => void heard.push(pieceKey(world, eid)));
      look(world, { x: 5000 });
      expect([query(world, [Coin]).length, heard]).toEqual([0, keys]);
    },
  );

  it('comes back with ours alone, whatever was done to it while parked', () => {
    const world = worldOf([ROW]);
    const { Position, Sprite } = world.parallax.components;
    removeComponent(world, look(world)[0].entity, Sprite);
    look(world, { y: 5000 });
    for (const eid of query(world, [Position])) addComponent(world, eid, Coin);
    expect(look(world, { y: 0 }).map(({ entity }) => getEntityComponents(world, entity).length)).toEqual(
      Array(8).fill(2),
    );
    expect(query(world, [Position, Sprite])).toHaveLength(query(world, [Position]).length);
  });

  it('ends its relations as if it had been removed', () => {
    const world = worldOf([ROW]);
    const heard = [];
    const ChildOf = createRelation(withAutoRemoveSubject);
    const Watches = createRelation({ onTargetRemoved: (_, subject, target) => heard.push([subject, target]) });
    const watcher = addEntity(world);
    onPieceSpawn(world, (piece) => addComponent(world, addEntity(world), ChildOf(piece)));
    const [first] = pluck(look(world), 'entity');
    addComponent(world, watcher, Watches(first));
    for (let jump = 1; jump <= 20; jump++) look(world, { x: 5000 * jump });
    expect(query(world, [ChildOf('*')])).toHaveLength(piecesOf(world, 'row').length);
    expect(heard).toEqual([[watcher, first]]);
  });

  it('is in no relation any more, and the other side lives on', () => {
    const world = worldOf([ROW]);
    const ChildOf = createRelation();
    const [[first, second], mine] = [pluck(look(world), 'entity'), addEntity(world)];
    addComponent(world, mine, ChildOf(first));
    addComponent(world, second, ChildOf(mine));
    look(world, { x: 5000 });
    expect(entityExists(world, mine)).toBe(true);
    expect([mine, second].map((eid) => getRelationTargets(world, eid, ChildOf))).toEqual([[], []]);
    removeEntity(world, mine);
    expect(look(world)).toHaveLength(8);
  });

  it('is cleaned even if an observer throws', () => {
    const world = worldOf([ROW]);
    tagPieces(world, 'row', Coin);
    look(world);
    observe(world, onRemove(Coin), () => {
      throw new Error('mine');
    });
    expect(() => look(world, { y: 5000 })).toThrow('mine');
    expect(query(world, [Coin])).toHaveLength(0);
  });
});

describe.each([
  ROW,
  { id: 'row', kind: 'scatter', spacing: 200, pieces: ['box'] },
  { id: 'row', kind: 'group', period: { x: 300 }, pieces: [{ image: 'box', zIndex: 1 }, 'tall'] },
])('a place in a $kind', (layer) => {
  const keysOf = (world, pose) => look(world, pose).map(({ entity }) => pieceKey(world, entity));

  it('has its own key, the same on return and in another world', () => {
    const world = worldOf([layer]);
    const [here, there] = [keysOf(world), keysOf(world, { x: 2 ** 40 })];
    expect(new Set([...here, ...there]).size).toBe(here.length + there.length);
    expect([keysOf(world, { x: 0 }), keysOf(worldOf([layer]))]).toEqual([here, here]);
  });

  it('can be emptied for ever as its piece is recycled', () => {
    const world = worldOf([layer]);
    look(world);
    onPieceRecycle(world, (eid) => removePiece(world, eid, { forever: true }));
    look(world, { x: 5000 });
    expect(look(world, { x: 0 })).toEqual([]);
  });

  it('stays empty when its piece is removed for ever, for every camera and through other changes', () => {
    const world = worldOf([layer]);
    const before = look(world);
    removePiece(world, before[1].entity, { forever: true });
    look(world, { x: 5000 });
    addCamera(world, { viewport: { width: 800, height: 600 } });
    updateLayer(world, 'row', { pieces: layer.pieces });
    expect(scenery(look(world, { x: 0 }))).toEqual(scenery(before.toSpliced(1, 1)));
  });
});

it('gives emitted and added pieces keys too, and refuses a parked one', () => {
  const [one, other] = [3, 60].map((fps) => {
    const world = worldOf([{ id: 'e', kind: 'emitter', burst: 2, pieces: ['dot'] }]);
    play(world, 2, fps);
    const own = addPiece(world, 'e', 'dot');
    const keys = piecesOf(world, 'e').map((eid) => pieceKey(world, eid));
    removePiece(world, own, { forever: true });
    expect(refusal(() => pieceKey(world, own)).path).toBe('piece');
    return new Set(keys);
  });
  expect([one.size, one]).toEqual([5, other]);
});
