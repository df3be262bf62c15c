import { setCamera, step } from 'bitecs-parallax';
import { mountParallax } from 'bitecs-parallax/pixi';
import {
  Application,
  Assets,
  Container,
  Particle,
  ParticleContainer,
  Rectangle,
  Sprite,
  Texture,
  TilingSprite,
  type WebGLRenderer,
} from 'pixi.js';
import { configOf, SEED, VIEWPORT } from '../scenes.js';
import type { Picture, Placed, Runner, Track } from './picture.js';
import { profilesRead } from './profiles.js';

type Textures = Record<string, Texture>;
type Scroll = (camera: number) => void;

async function pixiRunner(
  picture: Picture,
  build: (app: Application, textures: Textures) => Promise<Scroll> | Scroll,
): Promise<Runner> {
  const app = new Application();
  await app.init({ ...VIEWPORT, preference: 'webgl', antialias: false, autoStart: false, background: 0 });
  const { source } = Texture.from(picture.atlas, true);
  const textures = Object.fromEntries(
    Object.entries(picture.frames).map(([name, { x, y, width, height }]) => [
      name,
      new Texture({ source, frame: new Rectangle(x, y, width, height) }),
    ]),
  );
  const scroll = await build(app, textures);
  return {
    frame(camera) {
      scroll(camera);
      app.render();
    },
    gl: (app.renderer as WebGLRenderer).gl,
    destroy: () => app.destroy(true, { children: true }),
  };
}

/** @param scene what to draw, if it is a variation on the picture's own scene */
export function ours(picture: Picture, scene = picture.scene): Promise<Runner> {
  return pixiRunner(picture, async (app, textures) => {
    Assets.cache.reset();
    for (const [name, texture] of Object.entries(textures)) Assets.cache.set(name, texture);
    const view = await mountParallax(app, configOf(scene), { seed: SEED, maxPieces: 2e6, autoStep: false });
    const { world } = view;
    // Large images are read between frames, and the timed frames leave no room for that.
    step(world, 0);
    app.render();
    await profilesRead(view);
    const pose = { x: 0 };
    return (camera) => {
      pose.x = camera;
      setCamera(world, pose);
      step(world, 1 / 60);
    };
  });
}

type LayerMaker = (track: Track, textures: Textures, picture: Picture) => [Container, Scroll];

/** A peer that builds each layer one way, or its tile layers another. */
export function peer(make: LayerMaker, makeTiled = make): (picture: Picture) => Promise<Runner> {
  return (picture) =>
    pixiRunner(picture, (app, textures) => {
      const scrolls = picture.tracks().map((track) => {
        const [container, scroll] = (track.tiled ? makeTiled : make)(track, textures, picture);
        app.stage.addChild(container);
        return scroll;
      });
      return (camera) => {
        for (const scroll of scrolls) scroll(camera);
      };
    });
}

const OFF_SCREEN = { x: 0, y: -9999 };

export const sprites =
  (isRenderGroup: boolean): LayerMaker =>
  (track, textures) => {
    const [{ image, scale }] = track.pieces;
    const container = new Container({ isRenderGroup, eventMode: 'none' });
    const pool = Array.from({ length: track.capacity }, () =>
      container.addChild(new Sprite({ texture: textures[image], scale, ...OFF_SCREEN })),
    );
    const place = (slot: number, { image, x, y }: Placed): void => {
      pool[slot].texture = textures[image];
      pool[slot].position.set(x, y);
    };
    return [
      container,
      (camera) => {
        container.x = -camera * track.factor;
        track.advance(camera, place);
      },
    ];
  };

/** Static particles upload everything, but only when one changed; dynamic ones upload their positions each frame. */
export const particles =
  (dynamic: boolean): LayerMaker =>
  (track, textures) => {
    const [{ image, scale }] = track.pieces;
    const pool = Array.from(
      { length: track.capacity },
      () => new Particle({ texture: textures[image], scaleX: scale, scaleY: scale, ...OFF_SCREEN }),
    );
    const container = new ParticleContainer({
      dynamicProperties: { position: dynamic },
      particles: pool,
      texture: pool[0].texture,
    });
    let retextured = true;
    const place = (slot: number, { image, x, y }: Placed): void => {
      const particle = pool[slot];
      retextured ||= particle.texture !== textures[image];
      particle.texture = textures[image];
      particle.x = x;
      particle.y = y;
    };
    return [
      container,
      (camera) => {
        container.x = -camera * track.factor;
        if (track.advance(camera, place) && (retextured || !dynamic)) container.update();
        retextured = false;
      },
    ];
  };

/** Moves every drop, and puts one that has fallen out back at the top. */
export function particleRain(picture: Picture): Promise<Runner> {
  return pixiRunner(picture, (app, { drop: texture }) => {
    const drops = picture.drops();
    const pool = drops.map(({ x, y }) => new Particle({ texture, x, y }));
    const speeds = Float64Array.from(drops, ({ speed }) => speed / 60);
    app.stage
      .addChild(new ParticleContainer({ dynamicProperties: { position: true }, particles: pool, texture }))
      .update();
    return () => {
      for (let i = 0; i < pool.length; i++) {
        const y = pool[i].y + speeds[i];
        pool[i].y = y > VIEWPORT.height ? y - VIEWPORT.height : y;
      }
    };
  });
}

export const tiling: LayerMaker = ({ pieces: [{ image, y, scale }], factor }, _, picture) => {
  const texture = Texture.from(picture.images[image], true);
  const sprite = new TilingSprite({ texture, y, width: VIEWPORT.width, height: texture.height * scale });
  sprite.tileScale.set(scale);
  return [
    sprite,
    (camera) => {
      sprite.tilePosition.x = -camera * factor;
    },
  ];
};
