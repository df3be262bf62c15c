import assert from 'node:assert/strict';
import type { PNG } from 'pngjs';
import { countPixels, shareThatDiffers, type Visit } from './visit.js';

/*
 * Each host gets a magenta object, and the scenery a cyan marker of half its width, with a factor of 1, in front of
 * the object's left half. If the scenery follows the host's camera, the two colours cover equal areas.
 */

const MARKER = `
  globalThis.addMarker = (x, y, width, height) =>
    view.load([{ kind: 'group', pieces: [{ image: '#0ff', x, y, width, height }] }]);`;

export const THREE_HOOKS = `${MARKER}
  Object.assign(globalThis, { THREE, view, renderer, scene, camera, hero, gl: renderer.getContext() });`;

export const PHASER_HOOKS = `${MARKER}
  Object.assign(globalThis, { view, game, gl });`;

const [MAGENTA, CYAN, BLACK] = [0xff00ff, 0x00ffff, 0];
const RESIZED = { width: 760, height: 460 };

const areaOf = (picture: PNG, color: number): number =>
  countPixels(picture, (at) => picture.data.readUIntBE(at, 3) === color);

function assertInLine({ name }: Visit, picture: PNG, when: string): void {
  const [object, marker] = [areaOf(picture, MAGENTA), areaOf(picture, CYAN)];
  const isInLine = marker > 500 && Math.abs(object / marker - 1) < 0.06;
  assert(isInLine, `${name}, ${when}: ${object} px of its object show beside ${marker} px of the marker`);
  assert.equal(areaOf(picture, BLACK), 0, `${name}, ${when}: the scenery fills the canvas`);
}

/** Checks that each piece of code changes the picture, and keeps the scenery in line with the host's object. */
async function checkMoves(visit: Visit, first: PNG, moves: Record<string, string>): Promise<void> {
  assertInLine(visit, first, 'at the start');
  let before = first;
  for (const [name, code] of Object.entries(moves)) {
    const picture = await visit.after(code);
    assert(shareThatDiffers(before, picture, 8) > 0.005, `${visit.name}: the ${name} shows`);
    assertInLine(visit, picture, `after a ${name}`);
    before = picture;
  }
}

async function checkResize(visit: Visit): Promise<void> {
  await visit.page.setViewportSize(RESIZED);
  await visit.until(`void runFrames(1) || gl.drawingBufferWidth === ${RESIZED.width}`);
  assertInLine(visit, await visit.after('', 2), 'after a resize');
}

/** @param code destroys the view, and then turns the host's object cyan */
async function checkDestroy(visit: Visit, code: string): Promise<void> {
  const picture = await visit.after(code, 2);
  assert.equal(await visit.page.evaluate('gl.isContextLost()'), false, `${visit.name} keeps its context`);
  const [object, rest] = [areaOf(picture, CYAN), areaOf(picture, BLACK)];
  assert(object > 1000 && object + rest > 0.99 * picture.width * picture.height, `${visit.name} draws on by itself`);
}

export async function checkThree(visit: Visit): Promise<void> {
  await visit.after('');
  const first = await visit.after(`
    hero.geometry = new THREE.PlaneGeometry(2, 2);
    hero.material = new THREE.MeshBasicMaterial({ color: ${MAGENTA} });
    hero.position.y = 4;
    const unit = 400 / (32 * Math.tan(Math.PI / 12));
    await addMarker(-unit, 200 - 3 * unit, unit, 2 * unit)`);
  await checkMoves(visit, first, { scroll: 'camera.position.x += 3; camera.position.y += 1' });
  await checkResize(visit);
  await checkDestroy(
    visit,
    `view.destroy();
    renderer.autoClear = true;
    renderer.setAnimationLoop(() => renderer.render(scene, camera));
    hero.material.color.set(${CYAN})`,
  );
}

export async function checkPhaser(visit: Visit): Promise<void> {
  await visit.until('void runFrames(1) || game.scene.scenes[0]?.children?.length === 3');
  await visit.after('');
  // The object is the upper half of a texture that is uploaded after the view's images, so a flipped upload shows.
  const first = await visit.after(`
    await addMarker(280, 90, 40, 40);
    globalThis.level = game.scene.scenes[0];
    globalThis.camera = level.cameras.main;
    const texture = level.textures.createCanvas('object', 80, 80);
    texture.context.fillStyle = '#fff';
    texture.context.fillRect(0, 0, 80, 40);
    texture.refresh();
    globalThis.object = level.add.image(320, 130, 'object').setTint(${MAGENTA})`);
  await checkMoves(visit, first, {
    scroll: 'camera.setScroll(90, -30)',
    zoom: 'camera.setZoom(1.4)',
    rotation: 'camera.setRotation(0.2)',
    // The shake is random. This makes it go a known way.
    shake: 'Math.random = () => 0.9; camera.shake(1e6, 0.02)',
  });
  await checkResize(visit);
  await checkDestroy(
    visit,
    `for (const child of [...level.children.list]) if (child !== object) child.destroy();
    view.destroy();
    object.setTint(${CYAN})`,
  );
}
