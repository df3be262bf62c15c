import type { Checked } from '../../config/layer-options.js';
import type { Engine } from '../../ecs/engine.js';
import type { OptionalSystem } from '../../ecs/phases.js';
import type { LayerEffect } from '../../layers/layer.js';
import type { Budget } from '../../pieces/budget.js';
import { Pieces } from '../../pieces/pieces.js';
import type { Template } from '../../pieces/placement/template.js';
import type { Pool } from '../../pieces/pool.js';
import { Emitter } from './emitter.js';

/** Moves, ends and emits the pieces of every emitter layer. */
class EmitterSystem implements OptionalSystem {
  readonly order = 0;
  /** Replaced, never edited, as hooks run between emitters. */
  emitters: readonly Emitter[] = [];
  private readonly budget: Budget;

  constructor(engine: Engine) {
    this.budget = engine.use(Pieces).budget;
    engine.afterSpawn.add(this);
  }

  run(): void {
    const { emitters, budget } = this;
    const before = budget.free;
    for (let i = 0; i < emitters.length; i++) {
      if (emitters[i].pool.layer.removed) this.drop(emitters[i]);
      else emitters[i].update();
    }
    if (budget.free !== before) budget.stale = true;
  }

  private drop(emitter: Emitter): void {
    this.emitters = this.emitters.filter((other) => other !== emitter);
  }
}

export function addEmitter(pool: Pool, config: Checked<'emitter'>, templates: readonly Template[]): LayerEffect {
  const system = pool.pieces.engine.use(EmitterSystem);
  const emitter = new Emitter(pool, config, templates);
  system.emitters = [...system.emitters, emitter];
  return emitter;
}
