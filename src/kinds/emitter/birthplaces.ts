import type { Pane } from '../../layers/pane.js';
import { draw } from '../../math/random.js';
import type { Template } from '../../pieces/placement/template.js';
import type { Pool } from '../../pieces/pool.js';
import { Area } from './area.js';
import { type Copies, copiesOf, MAX_COPIES } from './copies.js';
import type { EmitterOptions } from './options.js';
import type { ViewTracker } from './view-tracker.js';

/** The serial numbers of the pieces born for different cameras are this far apart, so that their keys differ. */
const CAMERA_SERIALS = 2 ** 44;

/**
 * Where an emitter's pieces are born. Each camera has a number of sites, and each site gets every piece of an emission.
 * A site is the area, one copy of a repeated area, or the ground in a view. What cameras share belongs to the first.
 */
export class Birthplaces {
  private readonly area: Area;
  private readonly across: Copies;
  private readonly down: Copies;
  private readonly stands: boolean;
  private readonly repeats: boolean;
  /** True if pieces are born along the ground that each camera sees. */
  private readonly linesGround: boolean;

  constructor(
    private readonly config: EmitterOptions,
    templates: readonly Template[],
  ) {
    this.stands = config.on !== undefined;
    // The default area is measured in views.
    this.area = new Area(config.area ?? { x: 0, y: 0, width: 1, height: this.stands ? 0 : 1 }, config.edge);
    this.across = copiesOf(config, templates, this.area.bounds, 'x');
    this.down = copiesOf(config, templates, this.area.bounds, 'y');
    this.repeats = this.across.period > 0 || this.down.period > 0;
    this.linesGround = this.stands && !config.area && !config.followView;
  }

  /** Finds the sites of this frame. */
  find(panes: readonly Pane[]): void {
    this.across.find(panes);
    this.down.find(panes);
  }

  countFor({ index, view }: Pane): number {
    if (index > 0 && !((this.repeats || this.linesGround) && view.width > 0 && view.height > 0)) return 0;
    return this.across.count[index] * this.down.count[index];
  }

  /**
   * Moves the pool's `place` to where its piece is born, and makes its `row` unique to the site. The place must be
   * filled, and have its `age`. Returns false if the site belongs to an earlier camera, or if there is no ground.
   */
  locate(pool: Pool, views: ViewTracker, camera: number, site: number): boolean {
    const { config } = this;
    const { place } = pool.pieces;
    const seed = draw(place.seed, -1);
    this.area.sample(this.linesGround && camera > 0 ? draw(seed, -camera) : seed, place);
    if (this.repeats) {
      if (!this.moveToCopy(pool, camera, site)) return false;
    } else if (this.stands && (config.followView || !config.area)) {
      if (!this.spreadAlongView(pool, views, camera)) return false;
    } else this.fitToMainView(pool, views);
    place.row += camera * CAMERA_SERIALS;
    return !this.stands || (pool.panes[0].ground.shape !== null && pool.stand(place));
  }

  private moveToCopy({ pieces: { place } }: Pool, camera: number, site: number): boolean {
    const { across, down } = this;
    const col = across.first[camera] + (site % across.count[camera]);
    const row = down.first[camera] + Math.floor(site / across.count[camera]);
    for (let i = 0; i < camera; i++) {
      const hasCol = col >= across.first[i] && col < across.first[i] + across.count[i];
      if (hasCol && row >= down.first[i] && row < down.first[i] + down.count[i]) return false;
    }
    place.x += col * across.period;
    place.y += row * down.period;
    place.row = place.row * MAX_COPIES ** 2 + site;
    return true;
  }

  /** Maps x across a view as it was at the piece's birth. It leaves y, which counts from the ground. */
  private spreadAlongView({ pieces: { place }, layer: { panes } }: Pool, views: ViewTracker, camera: number): boolean {
    const { velocity } = views;
    const { view } = panes[camera];
    if (!(view.width > 0)) return false;
    const share = this.config.area ? place.x / view.width : place.x;
    place.x = view.left + 2 * view.reachX * share - velocity[2 * camera] * place.age;
    for (let i = 0; i < camera; i++) {
      const other = panes[i].view;
      const x = place.x + velocity[2 * i] * place.age;
      if (x >= other.left && x < other.right && this.countFor(panes[i]) > 0) return false;
    }
    return true;
  }

  /** Gives the default area the viewport's size, and applies `followView`. */
  private fitToMainView({ pieces: { place }, layer }: Pool, { velocity }: ViewTracker): void {
    const { view } = layer.panes[0];
    if (!this.config.area) {
      place.x *= view.width;
      place.y *= view.height;
    }
    if (!this.config.followView) return;
    const x = (place.x - view.width / 2) / view.zoom;
    const y = (place.y - view.height / 2) / view.zoom;
    place.x = view.centerX - velocity[0] * place.age + x * view.cos + y * view.sin;
    place.y = view.centerY - velocity[1] * place.age - x * view.sin + y * view.cos;
  }
}
