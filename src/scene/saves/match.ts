import * as v from 'valibot';
import { badArgument, ParallaxError, quote } from '../../config/errors.js';
import { merged, splitOptions } from '../../config/given.js';
import { parseArgument } from '../../config/parse.js';
import { flag, object } from '../../config/values.js';
import type { Layer } from '../../layers/layer.js';
import type { Layers } from '../../layers/layers.js';
import type { BuildRequest } from '../build-layer.js';
import { type AcceptedLayer, acceptLayer } from '../config/accept.js';
import { type CheckedState, fingerprintOf, type SavedLayer, STATE_VERSION, savedStateSchema } from './format.js';

/* Checking a saved state, and matching it to the layers of a world. */

/** The options of `restoreState`. */
export interface RestoreOptions {
  /**
   * For a scene whose layers, images or placement have been edited since the save. Each layer whose id and kind match
   * gets what had changed in play, on top of its config as edited; other layers stay as they are. Default false.
   */
  partial?: boolean;
}

const optionsSchema = object({ partial: v.optional(flag, false) });

/** A layer of the world with the config that it is to have, and its part of the state if it has one. */
export interface Match extends BuildRequest {
  saved?: SavedLayer;
}

export function matchState(layers: Layers, saved: unknown, options: RestoreOptions): [CheckedState, Match[]] {
  const { partial } = parseArgument(optionsSchema, options, 'options');
  const state = checkState(saved);
  const byId = new Map(state.layers.map((layer, index) => [layer.id, index]));
  const twice = state.layers.findIndex(({ id }, index) => byId.get(id) !== index);
  if (twice >= 0) throw badArgument(`saved.layers[${twice}].id`, state.layers[twice].id, 'each id once');
  const missing = state.layers.findIndex(({ id }) => !layers.byId.has(id));
  if (missing >= 0 && !partial)
    throw otherScene(`saved.layers[${missing}].id`, `this world has no layer ${quote(state.layers[missing].id)}`);

  const matches = layers.sorted.map((layer): Match => {
    const index = byId.get(layer.id) ?? -1;
    const part: SavedLayer | undefined = state.layers[index];
    const path = `saved.layers[${index}]`;
    if (part?.kind === layer.kind.name)
      return { layer, config: configFor(layer, part, partial, path), path, saved: part };
    if (!partial) throw otherScene('saved.layers', `it has no ${layer.kind.name} layer ${quote(layer.id)}`);
    return { layer, config: acceptLayer(layer.config, 'layer'), path: `layer ${quote(layer.id)}` };
  });
  if (state.layers.length > 0 && !matches.some((match) => match.saved)) {
    const problem = 'the state is from another scene: none of its layers is in this world. Spawn the scene first.';
    throw new ParallaxError('invalid-argument', 'saved.layers', problem);
  }
  return [state, matches];
}

function checkState(saved: unknown): CheckedState {
  if (typeof saved === 'string') throw badArgument('saved', saved, 'what saveState gave; parse its JSON text first');
  const { version } = (saved ?? {}) as { version?: unknown };
  if (version === undefined) throw badArgument('saved', saved, 'the object that saveState gave, which has a "version"');
  if (typeof version === 'number' && version > STATE_VERSION) {
    throw new ParallaxError(
      'unsupported-version',
      'saved.version',
      `the state has version ${version}, newer than this release's ${STATE_VERSION}; upgrade bitecs-parallax.`,
    );
  }
  return parseArgument(savedStateSchema, saved, 'saved');
}

function configFor(
  { id, kind, config, firstConfig }: Layer,
  saved: SavedLayer,
  partial: boolean,
  path: string,
): AcceptedLayer {
  const candidates = [config, firstConfig, merged(firstConfig, saved.changes)];
  const match = candidates.find((given) => fingerprintOf(kind, given) === saved.current);
  if (!match && !partial) throw otherScene(path, `its layer ${quote(id)} has another config`);
  // Live options, the id and the kind are no part of a fingerprint, so they must not come from `changes`.
  const given = { ...splitOptions(kind, config).live, ...splitOptions(kind, match ?? config).built, kind: kind.name };
  return acceptLayer(given, `${path}.changes`);
}

function otherScene(path: string, cause: string): ParallaxError {
  return new ParallaxError(
    'invalid-argument',
    path,
    `the state is from another scene: ${cause}. Spawn that scene first, or pass { partial: true } to restore what still matches.`,
  );
}
