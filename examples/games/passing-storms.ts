import { getMoods, setMood } from 'bitecs-parallax';
import type { Game } from './game.js';

/** The storm's weight in turn, each with the seconds that it takes to get there. A weight that stays is a wait. */
const FORECAST = [
  [0, 16],
  [1, 5],
  [1, 6],
  [0, 5],
  [0, 68],
];

/** Storms come and go. The scene's own cycle sees to the time of day. */
export const passingStorms: Game = async ({ world }) => {
  const change = (n: number): void => {
    const [weight, duration] = FORECAST[n % FORECAST.length];
    setMood(world, 'storm', weight, { duration, ease: 'sine', onComplete: () => change(n + 1) });
  };
  // The scene may have been edited.
  if ('storm' in getMoods(world)) change(0);
  return undefined;
};
