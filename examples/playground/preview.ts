import {
  getCamera,
  type LayerPatch,
  type SceneConfig,
  setCamera,
  step,
  updateLayer,
  visiblePieces,
} from 'bitecs-parallax';
import { enableGestures, mountParallax, type ParallaxView, showDebug } from 'bitecs-parallax/pixi';
import { type Application, UPDATE_PRIORITY } from 'pixi.js';
import { type Example, type Sketch, screenOf } from './gallery.js';

export interface Showing extends Omit<Example, 'sketch'> {
  scene: SceneConfig;
  sketch: Sketch;
  onProgress(share: number): void;
  onWarning(message: string): void;
}

const KEY_MOVES: Record<string, { x?: number; y?: number; zoom?: number }> = {
  ArrowLeft: { x: -40 },
  ArrowRight: { x: 40 },
  ArrowUp: { y: -40 },
  ArrowDown: { y: 40 },
  '+': { zoom: 1.1 },
  '=': { zoom: 1.1 },
  '-': { zoom: 1 / 1.1 },
};

/** The running picture. A new scene takes over only once it has loaded, so the last good one never stops. */
export class Preview {
  /** Asks for the scene to be shown anew. */
  onRestart: (() => void) | undefined;
  private live: { view: ParallaxView; entities: number[]; showing: Showing; stopGame?: () => void } | undefined;
  private hideDebug: (() => void) | undefined;
  private isDebugging = false;
  private isPlaying = true;
  private requests = 0;
  private workMs = 0;
  private frameMs = 0;

  constructor(
    private readonly app: Application,
    private readonly stage: HTMLElement,
  ) {
    stage.append(app.canvas);
    stage.addEventListener('keydown', (event) => this.steer(event));
    let start = 0;
    const begin = (): void => {
      start = performance.now();
    };
    const end = (): void => {
      this.workMs += 0.1 * (performance.now() - start - this.workMs);
      this.frameMs += 0.1 * (app.ticker.elapsedMS - this.frameMs);
    };
    app.ticker.add(begin, undefined, UPDATE_PRIORITY.INTERACTION).add(end, undefined, UPDATE_PRIORITY.UTILITY);
  }

  /** @returns false if a later call overtook it */
  async show(showing: Showing): Promise<boolean> {
    const request = ++this.requests;
    const { scene, sketch, game, hint, onProgress, onWarning } = showing;
    const view = await mountParallax(this.app, [], { onWarning, maxPieces: 200_000 });
    view.container.visible = false;
    let stopGame: (() => void) | undefined;
    let entities: number[];
    try {
      entities = await view.load({ screen: screenOf(sketch), ...scene }, { onProgress });
      // A game needs layers by name, and the text may no longer have them.
      stopGame = await game?.(view, this.stage).catch(
        (error: Error) => void onWarning(`The example's code did not start: ${error.message}`),
      );
    } catch (error) {
      view.destroy();
      if (request === this.requests) throw error;
      return false;
    }
    const last = this.live;
    const next = { view, entities, showing, stopGame };
    const loser = request === this.requests ? last : next;
    if (loser === last && !hint) {
      setCamera(view.world, last?.showing.sketch === sketch ? getCamera(last.view.world) : { velocity: sketch.travel });
      enableGestures(view, { minZoom: 0.5 });
    }
    loser?.stopGame?.();
    loser?.view.destroy();
    if (loser === next) return false;
    this.live = next;

    view.container.visible = true;
    step(view.world, 0);
    this.setPlaying(this.isPlaying);
    this.setDebugging(this.isDebugging);
    return true;
  }

  /** Fits the canvas to its place on the page. A game lays itself out for one size, so it starts again. */
  resize(): void {
    const { clientWidth, clientHeight } = this.stage;
    this.app.renderer.resize(Math.max(1, clientWidth), Math.max(1, clientHeight));
    if (this.live?.showing.hint) this.onRestart?.();
  }

  change(layer: number, patch: LayerPatch): void {
    if (this.live) updateLayer(this.live.view.world, this.live.entities[layer], patch);
  }

  setPlaying(playing: boolean): void {
    this.isPlaying = playing;
    if (this.live) this.live.view.paused = !playing;
  }

  setDebugging(debugging: boolean): void {
    this.isDebugging = debugging;
    this.hideDebug?.();
    this.hideDebug = debugging && this.live ? showDebug(this.live.view) : undefined;
  }

  resetCamera(): void {
    if (this.live) setCamera(this.live.view.world, { x: 0, y: 0, zoom: 1 });
  }

  get stats(): string {
    const { live } = this;
    if (!live) return '';
    const { Spawner } = live.view.world.parallax.components;
    const pieces = live.entities.reduce((sum, eid) => sum + Spawner.live[eid], 0);
    return `${live.entities.length} layers · ${pieces} pieces · ${this.workMs.toFixed(2)} ms a frame · ${Math.round(1000 / (this.frameMs || Infinity))} fps`;
  }

  /** How far down the picture reaches, in viewport px. */
  get reach(): number {
    return (this.live ? visiblePieces(this.live.view.world) : []).reduce(
      (most, { y, height }) => Math.max(most, y + height),
      0,
    );
  }

  private steer(event: KeyboardEvent): void {
    const move = KEY_MOVES[event.key];
    if (!move || !this.live || this.live.showing.hint || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const { world } = this.live.view;
    const { x, y, zoom } = getCamera(world);
    setCamera(world, {
      x: x + (move.x ?? 0),
      y: y + (move.y ?? 0),
      zoom: Math.max(0.5, Math.min(zoom * (move.zoom ?? 1), 4)),
    });
  }
}
