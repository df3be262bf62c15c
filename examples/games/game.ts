import type { ParallaxView } from 'bitecs-parallax/pixi';

/**
 * Brings a mounted scene to life. What it adds to the view's world goes with that world.
 * @param input the element that gets the keys and the pointer
 * @returns a function that removes whatever it added outside the world
 */
export type Game = (view: ParallaxView, input: HTMLElement) => Promise<(() => void) | undefined>;
