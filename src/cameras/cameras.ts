import { addComponent } from 'bitecs';
import { growStores } from '../components/stores.js';
import { badArgument } from '../config/errors.js';
import type { Engine } from '../ecs/engine.js';
import { Viewport } from './viewport.js';

/** A world's cameras, however they come and go: by our functions, or by bitecs's `removeEntity`. */
export class Cameras {
  /** The main camera's is first. */
  readonly viewports: Viewport[] = [];
  /** Device px a screen px, for `pixelArt`. Written by the view. */
  pixelRatio = 1;
  /** Called after a camera came or went. */
  onChange: (() => void) | undefined;

  constructor(private readonly engine: Engine) {
    engine.entities.onRemove(engine.components.Camera, (eid) => this.forget(eid));
  }

  add(): Viewport {
    const viewport = new Viewport(this.createEntity());
    this.viewports.push(viewport);
    this.engine.camera = this.viewports[0].entity;
    this.onChange?.();
    return viewport;
  }

  require(camera: number = this.engine.camera): Viewport {
    const { viewports } = this;
    for (let i = 0; i < viewports.length; i++) {
      if (viewports[i].entity === camera) return viewports[i];
    }
    throw badArgument('camera', camera, 'an entity from addCamera, or nothing for the main camera');
  }

  private createEntity(): number {
    const { entities, components, world } = this.engine;
    const { Camera } = components;
    const eid = entities.create();
    growStores(eid, Camera);
    Camera.x[eid] = Camera.y[eid] = Camera.rotation[eid] = Camera.velocityX[eid] = Camera.velocityY[eid] = 0;
    Camera.zoom[eid] = 1;
    addComponent(world, eid, Camera);
    return eid;
  }

  private forget(eid: number): void {
    const { engine, viewports } = this;
    const index = viewports.findIndex(({ entity }) => entity === eid);
    if (index === 0) {
      // A world always has a main camera. The dying entity's id is not free yet, so the new one differs.
      engine.camera = viewports[0].entity = this.createEntity();
      for (const store of Object.values(engine.components.Camera)) store[engine.camera] = store[eid];
    } else if (index > 0) {
      viewports.splice(index, 1)[0].removed = true;
      this.onChange?.();
    }
  }
}
