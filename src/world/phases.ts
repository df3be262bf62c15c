import type { Feature, State } from './engine.js';

/** The class of an opt-in system. */
export interface FeatureClass<F extends Feature> {
  new (state: State): F;
  readonly phase: 'beforeScroll' | 'afterSpawn' | 'beforeRender';
  /** Lower runs first within the phase. */
  readonly order: number;
}

export function findFeature<F extends Feature>(state: State, kind: FeatureClass<F>): F | undefined {
  return state[kind.phase].find((feature): feature is F => feature instanceof kind);
}

/**
 * A world's instance of an opt-in system, registered on first use. These run inside the four systems
 * rather than beside them, so that they also work for hosts that call the four themselves.
 */
export function useFeature<F extends Feature>(state: State, kind: FeatureClass<F>): F {
  let feature = findFeature(state, kind);
  if (!feature) {
    feature = new kind(state);
    const orderOf = (item: Feature): number => (item.constructor as FeatureClass<Feature>).order;
    state[kind.phase] = [...state[kind.phase], feature].sort((a, b) => orderOf(a) - orderOf(b));
  }
  return feature;
}

export function runFeatures(state: State, features: readonly Feature[]): void {
  for (let i = 0; i < features.length; i++) {
    try {
      features[i].run();
    } catch (error) {
      state.hooks.defer(error);
    }
  }
}
