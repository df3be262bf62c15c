import { fromGodot } from 'bitecs-parallax/formats';
import { PNG } from 'pngjs';
import { look, worldOf } from '../../support/worlds.js';

/**
 * A scene from nodes written as 'path:Type; key = value; …', and resources as '#id:Type; …'. Sprites and TextureRects show
 * the 256 x 128 test image.
 */
export function tscn(...items) {
  const sectionOf = (item) => {
    const [head, ...lines] = item.split('; ');
    const [path, type] = head.split(':');
    if (path.startsWith('#')) return [`[sub_resource type="${type}" id="${path.slice(1)}"]`, ...lines].join('\n');
    const steps = path.split('/');
    const texture =
      /^(Sprite2D|TextureRect)$/.test(type) && !item.includes('texture =') ? ['texture = ExtResource("1")'] : [];
    return [
      `[node name="${steps.pop()}" type="${type}" parent="${steps.join('/') || '.'}"]`,
      ...texture,
      ...lines,
    ].join('\n');
  };
  const listed = (isResource) =>
    items
      .filter((item) => item.startsWith('#') === isResource)
      .map(sectionOf)
      .join('\n');
  return `[gd_scene format=3]
[ext_resource type="Texture2D" path="res://wide" id="1"]
[ext_resource type="Script" path="res://a.gd" id="2"]
[ext_resource type="Texture2D" path="res://box" id="3"]
[sub_resource type="AtlasTexture" id="atlas"]
atlas = ExtResource("1")
region = Rect2(8, 4, 64, 32)
[sub_resource type="CanvasItemMaterial" id="glow"]
blend_mode = 1
[sub_resource type="ShaderMaterial" id="shader"]
${listed(true)}
[node name="Root" type="Node2D"]
${listed(false)}`;
}

export const IMAGE_FILES = {
  wide: PNG.sync.write(new PNG({ width: 256, height: 128 })),
  box: PNG.sync.write(new PNG({ width: 100, height: 100 })),
};

export const reading = (files) => ({ read: (path) => files[path] });
export const imported = (...items) => fromGodot(tscn(...items), reading(IMAGE_FILES));
export const shown = (...items) => look(worldOf(imported(...items).layers));
export const layerOf = (...items) => imported(...items).layers.at(-1);
