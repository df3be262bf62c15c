// Runs in the browser: draws what `visiblePieces` lists with nothing but pixi's own Sprites, filters and masks.
import { getLayer, visiblePieces } from 'bitecs-parallax';
import {
  BlurFilter,
  ColorMatrixFilter,
  Container,
  Graphics,
  Rectangle,
  RenderTexture,
  Sprite,
  Texture,
  VERSION,
} from 'pixi.js';

const DIRECT = ['normal', 'add', 'multiply', 'screen'];

function spriteOf({ region, x, y, width, height, rotation, flipX, flipY, opacity, tint, image }, textures) {
  const frame = new Rectangle(region.x, region.y, region.width, region.height);
  const sprite = new Sprite({ texture: new Texture({ source: textures[image].source, frame }), anchor: 0.5 });
  sprite.position.set(width / 2, height / 2);
  sprite.scale.set(((flipX ? -1 : 1) * width) / region.width, ((flipY ? -1 : 1) * height) / region.height);
  return new Container({ x, y, rotation, alpha: opacity, tint, children: [sprite] });
}

function filtersOf({ blur = 0, grayscale = 0 }, scale) {
  const gray = new ColorMatrixFilter({ resolution: 'inherit' });
  gray.matrix = [...[0, 1, 2].flatMap(() => [0.2126, 0.7152, 0.0722, 0, 0]), 0, 0, 0, 1, 0];
  // Older pixi's blur is half as wide at the same strength.
  const soft = new BlurFilter({
    strength: blur * scale * (Number(VERSION.split('.')[1]) < 23 ? 2 : 1),
    resolution: 'inherit',
  });
  soft.padding = 6 * blur * scale;
  return [...(grayscale ? [gray] : []), ...(blur ? [soft] : [])];
}

/** Stretches of pieces that share a layer and a blend mode. */
function runsOf(pieces) {
  const runs = [];
  for (const piece of pieces) {
    const first = runs.at(-1)?.[0];
    if (first?.layer === piece.layer && first.blend === piece.blend) runs.at(-1).push(piece);
    else runs.push([piece]);
  }
  return runs;
}

/**
 * Fills an app's stage with the picture of a view.
 * @param cameras each as [entity, viewport]
 */
export function drawAsSprites({ stage, renderer }, { world, container }, cameras, textures) {
  const placed = () => new Container({ x: container.x, y: container.y, scale: container.scale.x });
  for (const child of stage.removeChildren()) child.destroy({ children: true });
  for (const [camera, { x, y, width, height }] of cameras) {
    const picture = stage.addChild(new Container());
    picture.mask = stage.addChild(placed()).addChild(new Graphics().rect(x, y, width, height).fill(0xffffff));
    for (const run of runsOf(visiblePieces(world, camera))) {
      const { layer, blend } = run[0];
      const filters = filtersOf(getLayer(world, layer), container.scale.x);
      const sprites = placed();
      for (const piece of run) sprites.addChild(spriteOf(piece, textures));
      if (filters.length === 0 && DIRECT.includes(blend)) {
        picture.addChild(sprites).blendMode = blend;
        continue;
      }
      // Such a run is made into one picture, which is then blended.
      if (blend === 'add' || blend === 'screen') sprites.blendMode = blend;
      if (filters.length > 0) sprites.filters = filters;
      const target = RenderTexture.create({ ...renderer.screen, resolution: renderer.resolution });
      renderer.render({ container: new Container({ children: [sprites] }), target });
      picture.addChild(new Sprite({ texture: target, blendMode: blend }));
    }
  }
}
