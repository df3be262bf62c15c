import Phaser from 'phaser';
import { VIEWPORT } from '../scenes.js';
import type { Picture, Placed, Runner } from './picture.js';

/** A SpriteGPULayer for each layer, moved by scroll factors, with members edited as they enter. */
export async function phaser(picture: Picture): Promise<Runner> {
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

  const scrolls = picture.tracks().map((track) => {
    const layer = scene.add.spriteGPULayer(texture, track.capacity);
    const member = {
      x: 0,
      y: -9999,
      frame: track.pieces[0].image,
      originX: 0,
      originY: 0,
      scrollFactorX: track.factor,
    };
    for (let i = 0; i < track.capacity; i++) layer.addMember(member);
    const place = (slot: number, { image, x, y }: Placed): void => {
      member.x = x;
      member.y = y;
      member.frame = image;
      layer.editMember(slot, member);
    };
    return (camera: number) => track.advance(camera, place);
  });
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
