import { addComponent } from 'bitecs';
import { growStores } from '../components/stores.js';
import { badArgument } from '../config/errors.js';
import type { Engine } from '../world.js';
import { CameraMotions } from './motion.js';
import type { ViewportRect } from './pose.js';
import { Viewport } from './viewport.js';

/** A world's cameras. The list stays correct even if the host removes a camera with bitecs's `removeEntity`. */
export class Cameras {
  /** The main camera's viewport is first. */
  readonly viewports: Viewport[] = [];
  readonly motions: CameraMotions;
  /** Device px per screen px, which `pixelArt` rounds to. Written by the view. */
  pixelRatio = 1;

  constructor(private readonly engine: Engine) {
    this.motions = new CameraMotions(engine);
    engine.entities.onRemove(engine.components.Camera, (eid) => this.forget(eid));
  }

  /** Adds a camera at (0, 0). If one of the host's observers throws, the camera is removed again. */
  add(rect: ViewportRect): Viewport {
    const { world, components, entities, layers } = this.engine;
    const viewport = new Viewport(this.engine, this.createEntity());
    viewport.place(rect);
    this.viewports.push(viewport);
    layers.arrange();
    try {
      addComponent(world, viewport.entity, components.Camera);
    } catch (error) {
      entities.delete(viewport.entity);
      throw error;
    }
    return viewport;
  }

  require(camera: number = this.viewports[0].entity): Viewport {
    const { viewports } = this;
    for (let i = 0; i < viewports.length; i++) {
      if (viewports[i].entity === camera) return viewports[i];
    }
    throw badArgument('camera', camera, 'an entity from addCamera, or nothing for the main camera');
  }

  private createEntity(): number {
    const { Camera } = this.engine.components;
    const eid = this.engine.entities.create();
    growStores(eid, Camera);
    for (const store of Object.values(Camera)) store[eid] = 0;
    Camera.zoom[eid] = 1;
    return eid;
  }

  private forget(eid: number): void {
    const { engine, viewports } = this;
    const index = viewports.findIndex(({ entity }) => entity === eid);
    if (index === 0) {
      // A world always has a main camera. The dying entity's id is not free yet, so the new one differs.
      viewports[0].entity = this.createEntity();
      for (const store of Object.values(engine.components.Camera)) store[engine.camera] = store[eid];
      addComponent(engine.world, engine.camera, engine.components.Camera);
    } else if (index > 0) {
      viewports.splice(index, 1)[0].removed = true;
      engine.layers.arrange();
    }
  }
}
