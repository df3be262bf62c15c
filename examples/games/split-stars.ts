import { addCamera, addPiece, addSystem, follow, markChanged, ScrollSystem, setViewport } from 'bitecs-parallax';
import type { Game } from './game.js';

/** Two ships climb one star field a million px apart, each with its own half of the screen. */
export const splitStars: Game = async (view) => {
  const { width, height } = view.size;
  const { world } = view;
  const { Position, Sprite } = world.parallax.components;
  await view.loadImages(['ship@2x.svg']);
  const half = { width: width / 2 - 2, height };
  setViewport(world, half);
  const cameras = [world.parallax.camera, addCamera(world, { viewport: { ...half, x: width / 2 + 2 } })];

  cameras.forEach((camera, n) => {
    const ship = addPiece(world, 'rocks', {
      image: 'ship@2x.svg',
      anchor: { x: 0.5, y: 0.5 },
      tint: n ? '#ffc9a0' : '#a8e6ff',
    });
    const fly = (): void => {
      const { time } = world.parallax;
      const sway = time * (0.8 + 0.3 * n);
      Position.x[ship] = n * 1e6 + 160 * Math.sin(sway);
      Position.y[ship] = -(260 + 120 * n) * time;
      Sprite.rotation[ship] = 0.4 * Math.cos(sway);
      markChanged(world, ship);
    };
    addSystem(world, fly, { before: ScrollSystem });
    follow(
      world,
      () => ({ x: Position.x[ship], y: Position.y[ship] }),
      { anchor: { y: 0.75 }, deadZone: { width: half.width / 3 } },
      camera,
    );
  });
  return undefined;
};
