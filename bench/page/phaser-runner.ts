import Phaser from 'phaser';
import { SWAY, VIEWPORT } from '../scenes.js';
import type { Picture, Placed, Runner } from './picture.js';

type Scroll = (camera: number) => void;

async function phaserRunner(
  picture: Picture,
  build: (scene: Phaser.Scene, texture: Phaser.Textures.Texture) => Scroll[],
): Promise<Runner> {
  const scene = await new Promise<Phaser.Scene>((resolve) => {
    new Phaser.Game({
      type: Phaser.WEBGL,
      ...VIEWPORT,
      parent: null,
      banner: false,
      audio: { noAudio: true },
      render: { antialiasGL: false },
      scene: {
        create(this: Phaser.Scene) {
          resolve(this);
        },
      },
    });
  });
  const { game } = scene;
  // The loop starts right after boot; from then on the benchmark does the stepping.
  await new Promise((resolve) => setTimeout(resolve, 50));
  game.loop.stop();
  const texture = scene.textures.addCanvas('atlas', picture.atlas) as Phaser.Textures.Texture;
  for (const [name, { x, y, width, height }] of Object.entries(picture.frames))
    texture.add(name, 0, x, y, width, height);

  const scrolls = build(scene, texture);
  let time = 0;
  return {
    frame(camera) {
      scene.cameras.main.scrollX = camera;
      for (const scroll of scrolls) scroll(camera);
      time += 1000 / 60;
      game.step(time, 1000 / 60);
    },
    gl: (game.renderer as Phaser.Renderer.WebGL.WebGLRenderer).gl,
    destroy() {
      game.destroy(true);
      game.step(time, 0);
    },
  };
}

/** A SpriteGPULayer for each layer, moved by scroll factors, with members edited as they enter. */
export const phaser = (sways: boolean) => (picture: Picture) =>
  phaserRunner(picture, (scene, texture) =>
    picture.tracks().map((track) => {
      const layer = scene.add.spriteGPULayer(texture, track.capacity);
      const [{ image: frame, scale }] = track.pieces;
      const swing = { base: -SWAY.rotation, amplitude: 2 * SWAY.rotation, duration: 500 * SWAY.period, delay: 0 };
      const rotation = { ...swing, ease: 'Sine.easeInOut' };
      const look = { frame, scaleX: scale, scaleY: scale, originX: 0, originY: 0, ...(sways && { rotation }) };
      const member = { x: 0, y: -9999, ...look, scrollFactorX: track.factor };
      for (let i = 0; i < track.capacity; i++) layer.addMember(member);
      const place = (slot: number, { image, x, y }: Placed): void => {
        member.x = x;
        member.y = y;
        member.frame = image;
        rotation.delay = y;
        layer.editMember(slot, member);
      };
      return (camera: number) => void track.advance(camera, place);
    }),
  );

/** Each drop falls down its own line for ever, so nothing is born and nothing uploaded. */
export const phaserRain = (picture: Picture) =>
  phaserRunner(picture, (scene, texture) => {
    const drops = picture.drops();
    const layer = scene.add.spriteGPULayer(texture, drops.length);
    for (const { x, y, speed } of drops) {
      const fall = { duration: (1000 * VIEWPORT.height) / speed, delay: (1000 * y) / speed, yoyo: false };
      layer.addMember({ frame: 'drop', x, y: { base: 0, amplitude: VIEWPORT.height, ease: 'Linear', ...fall } });
    }
    return [];
  });
