import { addSystem, startEmitter, stopEmitter, tween } from 'bitecs-parallax';
import type { Game } from './game.js';

/** Seconds that the light takes to go, and to come back. */
const FADE = 12;

const NIGHT_TINTS = { clouds: '#1c2648', peaks: '#2c3a6c', hills: '#1e2c56', forest: '#131c3c', pines: '#0a1026' };

/** A rainy dusk clears into a starry night, and back. */
export const nightfall: Game = async ({ world }) => {
  const timing = { duration: FADE, ease: 'sine', yoyo: true, repeat: Infinity } as const;
  for (const id of ['night sky', 'stars', 'moon']) tween(world, id, { to: { opacity: 1 }, ...timing });
  for (const [id, tint] of Object.entries(NIGHT_TINTS)) tween(world, id, { to: { tint }, ...timing });

  const changeWeather = (): void => {
    const isNight = Math.cos((Math.PI * world.parallax.time) / FADE) < -0.5;
    stopEmitter(world, isNight ? 'rain' : 'meteors');
    startEmitter(world, isNight ? 'meteors' : 'rain');
  };
  changeWeather();
  addSystem(world, changeWeather);
  return undefined;
};
