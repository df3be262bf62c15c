import { type ParallaxWorld, restoreState, saveState } from 'bitecs-parallax';

const KEY = 'bitecs-parallax:runner';

/** The game's own share of a save. The engine's share has the coins that are gone. */
export interface Progress {
  coins: number;
  best: number;
}

export function loadProgress(world: ParallaxWorld): Progress {
  try {
    const { state, coins, best } = JSON.parse(localStorage.getItem(KEY) ?? '');
    // The scene may have been edited since.
    restoreState(world, state, { partial: true });
    return { coins, best };
  } catch {
    // No save, or none that can be read: a new game.
    return { coins: 0, best: 0 };
  }
}

export function saveProgress(world: ParallaxWorld, progress: Progress): void {
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...progress, state: saveState(world) }));
  } catch {
    // Where storage is off or full, progress lasts for the visit.
  }
}
