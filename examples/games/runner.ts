import {
  addPiece,
  addSystem,
  findLayer,
  follow,
  markChanged,
  raycast,
  ScrollSystem,
  shakeCamera,
} from 'bitecs-parallax';
import { Text } from 'pixi.js';
import { addCoins } from './coins.js';
import type { Game } from './game.js';
import { loadProgress, saveProgress } from './progress.js';

const GROUND = 474;
const START = 200;
const GRAVITY = 2300;
const JUMP = 800;

/**
 * An endless runner: the fox is a piece of the host's own, and the rocks are seeded scenery found by a ray. A crash sends
 * the fox back to the start, where the coins that it has collected stay gone, even after a reload.
 */
export const runner: Game = async (view, input) => {
  const { world } = view;
  if (findLayer(world, 'rocks') === undefined) throw new Error('it needs a layer with the id "rocks".');
  const frames = [1, 2, 3, 4].map((n) => `fox${n}@2x.svg`);
  await view.loadImages(frames);
  const fox = addPiece(world, 'ground', { frames, fps: 12, anchor: { x: 0.6, y: 1 }, zIndex: 1 });
  const { Position, Sprite } = world.parallax.components;
  const score = view.container.addChild(
    new Text({
      x: 20,
      y: 14,
      resolution: 2,
      style: { fontFamily: 'sans-serif', fontSize: 22, fontWeight: 'bold', fill: 0xffffff },
    }),
  );
  const body = { x: START, y: GROUND };
  let [rise, stunned] = [0, 0];
  await addCoins(view, body, () => {
    progress.coins++;
    saveProgress(world, progress);
  });
  const progress = loadProgress(world);

  follow(world, body, { anchor: { x: 0.25 }, axis: 'x' });
  addSystem(
    world,
    () => {
      const { dt } = world.parallax;
      if (stunned > 0 && stunned <= dt) body.x = START;
      stunned = Math.max(0, stunned - dt);
      const run = Math.floor((body.x - START) / 40);
      const from = body.x;
      if (stunned === 0) body.x += Math.min(320 + run, 620) * dt;
      progress.best = Math.max(progress.best, run);
      body.y = Math.min(GROUND, body.y - (rise - (GRAVITY * dt) / 2) * dt);
      rise = body.y < GROUND ? rise - GRAVITY * dt : 0;
      const ahead = { origin: { x: from, y: body.y - 14 }, direction: { x: 1, y: 0 }, maxDistance: body.x - from + 20 };
      if (stunned === 0 && raycast(world, 'rocks', ahead)) {
        shakeCamera(world, { duration: 0.4, intensity: 12 });
        stunned = 0.8;
        saveProgress(world, progress);
      }
      Position.x[fox] = body.x;
      Position.y[fox] = body.y;
      Sprite.rotation[fox] = -rise / 2400;
      Sprite.opacity[fox] = stunned > 0 ? 0.5 : 1;
      markChanged(world, fox);
      score.text = `${run} m    best ${progress.best} m    ${progress.coins} coins`;
    },
    { before: ScrollSystem },
  );

  const jump = (event: PointerEvent | KeyboardEvent): void => {
    if (event instanceof KeyboardEvent && event.key !== ' ' && event.key !== 'ArrowUp') return;
    if (event instanceof KeyboardEvent) event.preventDefault();
    if (body.y === GROUND) rise = JUMP;
  };
  input.addEventListener('keydown', jump);
  input.addEventListener('pointerdown', jump);
  return () => {
    input.removeEventListener('keydown', jump);
    input.removeEventListener('pointerdown', jump);
    score.destroy();
  };
};
