// The systems in a game's own bitecs world and pipeline. Run it with: npx tsx examples/own-world.ts
import { addComponent, addEntity, createWorld, pipe, query } from 'bitecs';
import {
  advanceClock,
  defineImages,
  installParallax,
  onPieceSpawn,
  RecycleSystem,
  RenderSystem,
  ScrollSystem,
  SpawnSystem,
  setCamera,
  spawnLayers,
} from 'bitecs-parallax';

const Runner = { distance: [] as number[] };
const world = installParallax(createWorld({ treesPassed: 0 }), { viewport: { width: 800, height: 600 } });
type Game = typeof world;

const player = addEntity(world);
addComponent(world, player, Runner);
Runner.distance[player] = 0;

defineImages(world, { pine: { width: 60, height: 140 } });
spawnLayers(world, [{ kind: 'strip', factor: 0.5, gap: [20, 120], pieces: ['pine'] }]);
onPieceSpawn(world, () => world.treesPassed++);

function RunSystem(game: Game): Game {
  for (const eid of query(game, [Runner])) Runner.distance[eid] += 300 * game.parallax.dt;
  setCamera(game, { x: Runner.distance[player] });
  return game;
}

const frame = pipe(RunSystem, ScrollSystem, RecycleSystem, SpawnSystem, RenderSystem);
for (let i = 0; i < 3600; i++) {
  advanceClock(world, 1 / 60);
  frame(world);
}

const { Position, Sprite } = world.parallax.components;
console.log(
  `${world.treesPassed} trees in a minute, from a pool of ${query(world, [Position, Sprite]).length} entities`,
);
