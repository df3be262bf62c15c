import { createParallaxWorld, defineImages, type Rect, spawnLayers, step, visiblePieces } from 'bitecs-parallax';
import { type BenchScene, RAIN, SEED, SPEED, VIEWPORT } from '../scenes.js';

/** An engine that has been set up with a scene. */
export interface Runner {
  /** Scrolls to a camera x and renders. */
  frame(camera: number): void;
  gl: WebGLRenderingContext | WebGL2RenderingContext;
  destroy(): void;
}

export interface Placed {
  image: string;
  x: number;
  y: number;
  scale: number;
}

/** One layer's pieces over the whole trip, left to right, and a ring of display objects that a peer reuses for them. */
export class Track {
  /** How many display objects it takes. */
  readonly capacity: number;
  private next = 0;

  constructor(
    readonly factor: number,
    readonly tiled: boolean,
    readonly pieces: Placed[],
    widest: number,
  ) {
    let first = 0;
    this.capacity = pieces.reduce((most, { x }, last) => {
      while (pieces[first].x + widest + VIEWPORT.width < x) first++;
      return Math.max(most, last - first + 1);
    }, 1);
  }

  /** Hands each piece that has entered the display object of one that has left. Returns whether any did. */
  advance(camera: number, place: (slot: number, piece: Placed) => void): boolean {
    const { pieces } = this;
    const from = this.next;
    const edge = camera * this.factor + VIEWPORT.width;
    for (; this.next < pieces.length && pieces[this.next].x < edge; this.next++)
      place(this.next % this.capacity, pieces[this.next]);
    return this.next > from;
  }
}

/** A scene's art and placement. The peers get the placement for free: working it out is not part of their time. */
export class Picture {
  readonly atlas = document.createElement('canvas');
  readonly frames: Record<string, Rect> = {};
  /** Each image on its own, for tiling. */
  readonly images: Record<string, HTMLCanvasElement> = {};
  private readonly layers: ConstructorParameters<typeof Track>[];

  constructor(
    readonly scene: BenchScene,
    frames: number,
    art: Record<string, HTMLCanvasElement> = {},
  ) {
    const sizes = Object.entries(scene.images);
    this.atlas.width = sizes.reduce((sum, [, { width }]) => sum + width + 2, -2);
    this.atlas.height = Math.max(...sizes.map(([, { height }]) => height));
    let x = 0;
    sizes.forEach(([name, size], n) => {
      this.images[name] = art[name] ?? paint(size.width, size.height, n);
      this.atlas.getContext('2d')?.drawImage(this.images[name], x, 0);
      this.frames[name] = { x, y: 0, ...size };
      x += size.width + 2;
    });

    const world = createParallaxWorld({
      viewport: { ...VIEWPORT, width: VIEWPORT.width + frames * SPEED },
      seed: SEED,
      maxPieces: 4e6,
    });
    defineImages(world, scene.images);
    spawnLayers(world, scene.layers);
    step(world, 0);
    const all = visiblePieces(world);
    this.layers = scene.layers.map(({ kind, factor = 1 }, n) => {
      const pieces = all.filter(({ layer }) => layer === `layer${n}`).sort((a, b) => a.x - b.x);
      const widest = pieces.reduce((most, { width }) => Math.max(most, width), 0);
      const placed = pieces.map(({ image, x, y, width, region }) => ({ image, x, y, scale: width / region.width }));
      return [factor as number, kind === undefined, placed, widest];
    });
  }

  /** For rain: where its drops are, each with a speed in px/s. */
  drops(): (Placed & { speed: number })[] {
    const [[, , pieces]] = this.layers;
    const [slowest, fastest] = RAIN.speeds;
    return pieces.map((piece, n) => ({ ...piece, speed: slowest + (fastest - slowest) * ((n * 0.618) % 1) }));
  }

  tracks(): Track[] {
    return this.layers.map((layer) => new Track(...layer));
  }
}

function paint(width: number, height: number, n: number): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = `hsl(${70 * n + 30} 70% 60%)`;
  if (width <= 2) context.rect(0, 0, width, height);
  else context.ellipse(width / 2, height / 2, width / 2, height / 2, 0, 0, 2 * Math.PI);
  context.fill();
  return canvas;
}
