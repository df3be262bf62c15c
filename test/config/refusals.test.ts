import { getAllEntities } from 'bitecs';
import * as api from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { look, refusal, worldOf } from '../support/worlds.js';

const ROW = { id: 'row', kind: 'strip', pieces: ['box'] };
const strip = (piece) => ({ kind: 'strip', pieces: ['box', { image: 'box', ...piece }] });

/** Expects a refusal that leaves the world exactly as it was. */
function refusedWithoutTrace(call) {
  const world = worldOf([ROW]);
  const snapshot = () => [look(world, {}, 1), api.getCamera(world), getAllEntities(world)];
  const before = snapshot();
  const error = refusal(() => call(world));
  expect(snapshot()).toEqual(before);
  expect(error.message.startsWith(`${error.path}: `)).toBe(true);
  return error;
}

describe('a config that cannot work', () => {
  it.each([
    [{ ...strip(), gap: -100 }, '.gap', /never advances/],
    [{ ...strip({ scale: [0.1, 1] }), gap: [-20, 50] }, '.gap', /above -10/],
    [{ kind: 'scatter', spacing: 0, pieces: ['box'] }, '.spacing', /above 0/],
    [{ kind: 'scatter', spacing: { x: 5 }, pieces: ['box'] }, '.spacing.y', /missing/],
    [{ kind: 'scatter', pieces: ['box'] }, '.spacing', /spacing/],
    [{ kind: 'group', pieces: [] }, '.pieces', /at least one/],
    [{ kind: 'strip', peices: ['box'] }, '.peices', /did you mean "pieces"/],
    [{ kind: 'strip', pieces: [{ image: 'box', weight: 0 }] }, '.pieces', /weight/],
    [strip({ scale: [2, 1] }), '.pieces[1].scale', /got \[2, 1\].*smaller number first/],
    [strip({ scale: [1, -1] }), '.pieces[1].scale[1]', /above 0/],
    [strip({ scale: 0 }), '.pieces[1].scale', /above 0/],
    [strip({ x: [1, 2, 3] }), '.pieces[1].x', /\[min, max\]/],
    [strip({ x: NaN }), '.pieces[1].x', /NaN/],
    [strip({ anchor: { X: 1 } }), '.pieces[1].anchor.X', /did you mean "x"/],
    [strip({ rotaton: 1 }), '.pieces[1].rotaton', /did you mean "rotation"/],
    [strip({ image: 'boxx' }), '.pieces[1].image', /did you mean "box"/],
    [strip({ image: 'constructor' }), '.pieces[1].image', /not defined/],
    [strip({ frames: ['box', 'nothing'] }), '.pieces[1].frames[1]', /defineImages/],
    [strip({ cell: { columns: 2, index: 2 } }), '.pieces[1].cell.index', /less than/],
    [{ image: 'box', id: 'row' }, '.id', /taken/],
    [{ image: 'box', scrollFactor: 1 }, '.scrollFactor', /did you mean "factor"/],
    [{ image: 'box', factor: { x: Infinity } }, '.factor.x', /Infinity/],
    [{ image: 'box', offset: [1, 2] }, '.offset', /use \{ x, y \}/],
    [{ image: 'box', tint: 'red' }, '.tint', /#rrggbb/],
    [{ image: 'box', blend: 'lighter' }, '.blend', /'add'/],
    [{ ...strip(), on: 'nothing' }, '.on', /no layer "nothing"; name a tile or terrain layer: "layer1"/],
    [{ ...strip(), on: 'layer2' }, '.on', /a strip layer.*name a tile/],
    [{ ...strip(), on: 'row' }, '.on', /a strip layer.*name a tile/],
    [{ ...strip(), on: 'layer1' }, '.on', /"box".*"skyline"/],
    [{ ...strip(), on: 'layer1', axis: 'y' }, '.on', /runs down/],
    [{ kind: 'scatter', spacing: 9, pieces: ['box'], on: 'x' }, '.on', /only strip, group and emitter layers/],
    [{ ...strip(), fit: 'cover' }, '.fit', /only tile layers/],
    [{ ...strip(), anchor: 1 }, '.anchor', /move it into an entry of "pieces"/],
    [{ image: 'box', density: 0.5 }, '.density', /this is of kind 'tile'/],
    [{ image: 'box', screen: {} }, '.screen', /beside "layers"/],
    [{ image: 'box', alpha: 1 }, '.alpha', /did you mean "opacity"/],
    [{ image: 'box', at: 1 }, '.at', /use one of/],
    [{ image: 'box', tint: 0, tnit: 1 }, '.tnit', /use one of/],
    [{ image: 'box', zone: { left: 5, right: 0 } }, '.zone', /left no greater than right/],
    [{ image: 'box', zone: { left: 5, period: 9 } }, '.zone', /both sides/],
    [{ image: 'box', extend: { bottom: 'red' } }, '.extend.bottom', /#rrggbb/],
    [{ image: 'box', zoomFactor: -1 }, '.zoomFactor', /from 0/],
    [{ image: 'box', gradient: [0, 1] }, '.gradient', /one of them/],
    [{ gradient: ['#123'] }, '.gradient', /two colours/],
    [
      {
        gradient: [
          { color: 0, at: 1 },
          { color: 0, at: 0 },
        ],
      },
      '.gradient',
      /never falls/,
    ],
    [{ kind: 'stripe' }, '.kind', /'strip'/],
    [{ pieces: ['box'] }, '.pieces', /set kind/],
    [{}, '.image', /missing/],
    [null, '', /a layer/],
    [{ kind: 'emitter', pieces: ['box'], period: 0 }, '.period', /above 0/],
    [{ kind: 'emitter', pieces: ['box'], area: { width: 1, radius: 1 } }, '.area', /several shapes/],
    [{ kind: 'terrain', color: '#123' }, '.color', /give the colour as "image"/],
    [{ kind: 'weather', pieces: ['box'], color: '#123' }, '.color', /give the colour as "tint"/],
    [{ kind: 'water', image: '#123' }, '.image', /give it a "color"/],
    [{ image: 'box', perspective: true }, '.perspective', /option of "rows"/],
  ])('%j is refused at %s', (layer, path, message) => {
    const error = refusedWithoutTrace((world) => api.spawnLayers(world, [{ image: 'box' }, layer]));
    expect([error.path, error.message]).toEqual([`layers[1]${path}`, expect.stringMatching(message)]);
  });
});

describe('a bad argument', () => {
  it.each([
    ['camera.x', (w) => api.setCamera(w, { y: 5, x: NaN })],
    ['camera.zoom', (w) => api.setCamera(w, { x: 5, zoom: 0 })],
    ['camera.rotation', (w) => api.setCamera(w, { rotation: '1' })],
    ['camera.velocity.y', (w) => api.setCamera(w, { x: 5, velocity: { x: 1, y: Infinity } })],
    ['camera.zom', (w) => api.setCamera(w, { zom: 2 })],
    ['camera', (w) => api.setCamera(w, {}, 999)],
    ['viewport.height', (w) => api.setViewport(w, { width: 5, height: Infinity })],
    ['viewport.width', (w) => api.setViewport(w, { width: -1, height: 5 })],
    ['dt', (w) => api.step(w, -1)],
    ['dt', (w) => api.step(w, NaN)],
    ['dt', (w) => api.advanceClock(w)],
    ['world', () => api.step({}, 0)],
    ['options', () => api.createParallaxWorld()],
    ['images["a"].width', (w) => api.defineImages(w, { a: { width: 0, height: 1 } })],
    ['layers', (w) => api.spawnLayers(w, 'sky')],
    ['version', (w) => api.spawnLayers(w, { version: 2, layers: [], more: 1 })],
    ['layer', (w) => api.removeLayer(w, undefined)],
    ['patch.opacity', (w) => api.updateLayer(w, 'row', { offset: { x: 5 }, opacity: 2 })],
    ['patch.tileVelocity', (w) => api.updateLayer(w, 'row', { tileVelocity: { x: 1 } })],
    ['piece', (w) => api.markChanged(w, 1e6)],
    ['hook', (w) => api.onPieceSpawn(w)],
    ['point.y', (w) => api.screenToLayer(w, 'row', { x: 1 })],
    ['target', (w) => api.follow(w, null)],
    ['options.smoothing', (w) => api.follow(w, { x: 0, y: 0 }, { smoothing: -1 })],
    ['to.zoom', (w) => api.moveCamera(w, { x: 9, zoom: 0 })],
    ['bounds', (w) => api.setCameraBounds(w, { left: 5, right: 0 })],
    ['options.intensity', (w) => api.shakeCamera(w, { intensity: NaN })],
    ['options.viewport', (w) => api.addCamera(w, {})],
    ['piece.image', (w) => api.addPiece(w, 'row', 'nothing')],
    ['piece', (w) => api.removePiece(w, w.parallax.camera)],
    ['layer', (w) => api.stopEmitter(w, 'row')],
    ['options.to', (w) => api.tween(w, 'row', { duration: 1 })],
    ['options.to.zoom', (w) => api.tween(w, 'row', { to: { opacity: 0, zoom: 2 }, duration: 1 })],
    ['options.ease', (w) => api.tween(w, 'row', { to: { opacity: 0 }, duration: 1, ease: 'wobbly' })],
    ['entity', (w) => api.tween(w, 1e6, { to: {}, duration: 1 })],
    ['screenPoint.x', (w) => api.pickPieces(w, { x: NaN, y: 0 })],
    ['ray.direction', (w) => api.raycast(w, 'row', { origin: { x: 0, y: 0 }, direction: { x: 0, y: 0 } })],
    ['speeds.step', (w) => api.setStackSpeeds(w, { ratio: 2, step: { x: 1 } })],
  ])('is refused at %s (%#)', (path, call) => {
    expect(refusedWithoutTrace(call).path).toBe(path);
  });
});
