// Small files of each kind, written for these tests. Every one names the image "art/forêt 1.png".
export const TMX = `<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" tiledversion="1.10.2" parallaxoriginx="400" parallaxoriginy="300">
 <layer name="Ground"><data encoding="csv">1,2</data></layer>
 <group name="Far" offsetx="10" parallaxx="0.5" opacity="0.5" tintcolor="#ff8000" mode="add">
  <group name="Farther" offsety="-4" parallaxx="0.5">
   <imagelayer name="Trees" offsetx="1.5" repeatx="1" tintcolor="#33808080" mode="screen"><image source="art/forêt 1.png"/></imagelayer>
  </group>
 </group>
 <group name="Off" visible="0">
  <imagelayer name="Trees" repeatx="1" repeaty="1"><image source="b.png"/></imagelayer>
 </group>
</map>
`;

export const TMJ = JSON.stringify(
  {
    type: 'map',
    tiledversion: '1.10.2',
    parallaxoriginx: 400,
    parallaxoriginy: 300,
    layers: [
      { type: 'tilelayer', name: 'Ground', data: [1, 2] },
      {
        type: 'group',
        name: 'Far',
        offsetx: 10,
        parallaxx: 0.5,
        opacity: 0.5,
        tintcolor: '#ff8000',
        mode: 'add',
        layers: [
          {
            type: 'group',
            name: 'Farther',
            offsety: -4,
            parallaxx: 0.5,
            layers: [
              {
                type: 'imagelayer',
                name: 'Trees',
                offsetx: 1.5,
                repeatx: true,
                tintcolor: '#33808080',
                mode: 'screen',
                image: 'art/forêt 1.png',
              },
            ],
          },
        ],
      },
      {
        type: 'group',
        name: 'Off',
        visible: false,
        layers: [{ type: 'imagelayer', name: 'Trees', repeatx: true, repeaty: true, image: 'b.png' }],
      },
    ],
  },
  null,
  1,
);

export const TSCN = `[gd_scene load_steps=2 format=3]

[ext_resource type="Texture2D" path="res://art/forêt 1.png" id="1_a"]

[node name="Far" type="Parallax2D" groups=["sky"]]
editor_description = "Two lines,
[node with a \\"quote\\"]"
metadata/notes = Array[Dictionary]([{
"a": [1, &"b", null]
}])
scroll_scale = Vector2(2.5e-1, 1)

[node name="Trees" type="Sprite2D" parent="."]
position = Vector2(10, 20)
texture = ExtResource("1_a")
`;

export const LIST = 'Count: 2\n\nart/forêt 1.png 0.05\nb.png -1.5\n';

export const SCENE = JSON.stringify(
  {
    $schema: 'scene.schema.json',
    version: 1,
    layers: [{ image: 'art/forêt 1.png' }, { kind: 'strip', pieces: ['#ff0000', { frames: ['b.png'] }] }],
  },
  null,
  1,
);

export const DEVKIT = JSON.stringify(
  [{ yCanSpawn: false, xGapRange: [0, 5], pieceOptions: [{ image: 'art/forêt 1.png', scale: 2 }] }],
  null,
  1,
);
