import { readFileSync } from 'node:fs';
import { getAllEntities, query } from 'bitecs';
import {
  addCamera,
  addPiece,
  getCamera,
  getLayer,
  ParallaxError,
  pieceKey,
  removePiece,
  restoreState,
  saveState,
  setCamera,
  step,
  tagPieces,
  updateLayer,
  visiblePieces,
} from 'bitecs-parallax';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { act, check, histories, scenes } from '../support/arbitraries.js';
import { about, look, refusal, scenery, worldOf } from '../support/worlds.js';

const throughJson = (value) => JSON.parse(JSON.stringify(value));
const pinned = JSON.parse(readFileSync('test/fixtures/state-v1.json', 'utf8'));
const ROW = { id: 'row', kind: 'strip', gap: [0, 50], pieces: ['box'] };

it('shows the same picture after any history, and goes on alike', () => {
  check(
    fc.property(
      scenes(true),
      histories(true),
      histories(true),
      fc.constantFrom('new', 'current', 'used'),
      (layers, past, future, onto) => {
        const world = worldOf(layers);
        for (const action of past) act(world, layers, action);
        const saved = saveState(world);
        expect(throughJson(saved)).toStrictEqual(saved);
        const copy = worldOf(onto === 'current' ? layers.map(({ id }) => getLayer(world, id)) : layers, { seed: 77 });
        if (onto === 'used') for (const action of future) act(copy, layers, action);
        restoreState(copy, saved);
        for (const action of [['step', 0, 0], ...future]) {
          const [shown, copied] = [world, copy].map((each) => act(each, layers, action) ?? scenery(look(each)));
          // Pieces that followed a moving ground can differ from new ones in the last bit.
          expect(copied).toEqual(about(shown, 9));
        }
        expect(copy.parallax.time).toBe(world.parallax.time);
      },
    ),
    150,
  );
});

// A released state opens in every later release. If this fails, mend the code: the pinned file must never be rewritten.
it('restores a stored version 1 state as it was released', () => {
  const world = worldOf(pinned.layers);
  restoreState(world, pinned.saved);
  for (const { dt, pieces } of pinned.frames) {
    const rows = look(world, {}, dt).map(({ entity, layer, image, x, y, opacity }) => [
      layer === 'sky' ? layer : pieceKey(world, entity),
      image,
      x,
      y,
      opacity,
    ]);
    expect(rows).toEqual(about(pieces, 2));
  }
});

it("adds a camera that is missing, and leaves the screen's size, tags and the host's pieces alone", () => {
  const world = worldOf([ROW]);
  setCamera(world, { x: 900 }, addCamera(world, { viewport: { x: 5, width: 200, height: 100 } }));
  const copy = worldOf([ROW], { viewport: { width: 90, height: 90 } });
  const [Coin, own] = [{}, addPiece(copy, 'row', 'tall')];
  tagPieces(copy, 'row', Coin);
  restoreState(copy, saveState(world));
  const [, second] = query(copy, [copy.parallax.components.Camera]);
  expect(look(copy)).toMatchObject([{ image: 'box' }, { entity: own }]);
  expect([getCamera(copy, second).x, query(copy, [Coin]).length]).toEqual([
    900,
    2 + visiblePieces(copy, second).length,
  ]);
});

describe('a state that does not fit', () => {
  const refusedWithoutTrace = (saved, layers = pinned.layers) => {
    const world = worldOf(layers);
    const snapshot = () => [look(world), saveState(world), getAllEntities(world)];
    step(world, 1);
    const before = snapshot();
    const error = refusal(() => restoreState(world, saved));
    expect(snapshot()).toEqual(before);
    return error;
  };
  const edited = (edit) => {
    const saved = throughJson(pinned.saved);
    edit(saved);
    return saved;
  };

  it.each([
    [undefined, 'saved', /object/],
    [JSON.stringify(pinned.saved), 'saved', /parse/],
    [{ version: 2, other: 1 }, 'saved.version', /upgrade/],
    [edited((saved) => saved.cameras.pop()), 'saved.cameras', /at least one/],
    [edited((saved) => saved.layers.pop()), 'saved.layers', /another scene.*"sparks"/],
    [edited((saved) => saved.layers.push(saved.layers[0])), 'saved.layers[0].id', /once/],
    [edited((saved) => delete saved.layers[3].live.drift), 'saved.layers[3].live.drift', /missing/],
    [edited((saved) => saved.layers[3].effect.pieces[0].pop()), 'saved.layers[3].effect.pieces[0]', /11 numbers/],
  ])('is refused, and changes nothing (%#)', (saved, path, message) => {
    expect(refusedWithoutTrace(saved)).toMatchObject({ path, message: expect.stringMatching(message) });
  });

  it.each([{ id: 'other' }, { pieces: ['wide'] }, { kind: 'scatter', gap: 5 }])(
    'is refused by a scene with %j',
    (change) => {
      const layers = pinned.layers.with(1, { ...pinned.layers[1], ...change });
      expect(refusedWithoutTrace(pinned.saved, layers).message).toMatch(/another scene.*partial/);
    },
  );

  it('is refused or leaves a working world, whichever value is spoilt', () => {
    const paths = (value, path = []) =>
      typeof value === 'object' && value
        ? Object.keys(value).flatMap((key) => [[...path, key], ...paths(value[key], [...path, key])])
        : [];
    check(
      fc.property(
        fc.constantFrom(...paths(pinned.saved)),
        fc.constantFrom(null, 'x', -1, 1e300, 0.5, [], {}, undefined),
        (path, value) => {
          const saved = edited((copy) =>
            Object.assign(
              path.slice(0, -1).reduce((node, key) => node[key], copy),
              { [path.at(-1)]: value },
            ),
          );
          const world = worldOf(pinned.layers, { maxPieces: 2000, onWarning() {} });
          const before = saveState(world);
          try {
            restoreState(world, saved);
          } catch (error) {
            expect([error, saveState(world)]).toEqual([expect.any(ParallaxError), before]);
          }
          step(world, 1);
          restoreState(world, before);
          expect(scenery(look(world, {}, 1))).toEqual(scenery(look(worldOf(pinned.layers), {}, 1)));
        },
      ),
      400,
    );
  });

  it('is refused even in part if none of it matches', () => {
    expect(refusal(() => restoreState(worldOf([ROW]), pinned.saved, { partial: true })).path).toBe('saved.layers');
  });

  it('keeps an edit of the scene to an option that play had left alone', () => {
    const [world, edited] = [worldOf([ROW]), worldOf([{ ...ROW, tint: 0xff0000, opacity: 0.9 }])];
    updateLayer(world, 'row', { opacity: 0.5 });
    restoreState(edited, saveState(world));
    expect(look(edited)[0]).toMatchObject({ tint: 0xff0000, opacity: 0.5 });
  });

  it('restores what still matches, if asked', () => {
    const world = worldOf([ROW, { id: 'gone', image: 'box' }], { seed: 4 });
    removePiece(world, look(world, { x: 30 })[1].entity, { forever: true });
    updateLayer(world, 'row', { opacity: 0.5 });
    const layers = [
      { ...ROW, tint: 0xff0000, pieces: [{ image: 'box', y: 9 }] },
      { ...ROW, id: 'new' },
    ];
    const copy = worldOf(layers);
    restoreState(copy, saveState(world), { partial: true });
    const expected = look(worldOf(layers.with(0, { ...layers[0], opacity: 0.5 }), { seed: 4 }), { x: 30 });
    expect(scenery(look(copy))).toEqual(scenery(expected.toSpliced(1, 1)));
  });
});
