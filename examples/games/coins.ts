import { query } from 'bitecs';
import { addSystem, type Point, removePiece, SpawnSystem, tagPieces } from 'bitecs-parallax';
import type { ParallaxView } from 'bitecs-parallax/pixi';

const Coin = {};
/** How near a coin must come to be collected, px. */
const REACH = 40;

/** Lays coins along the way. One that is collected is gone for ever. */
export async function addCoins(view: ParallaxView, collector: Point, onCollect: () => void): Promise<void> {
  const { world } = view;
  const { Position } = world.parallax.components;
  const coin = { image: 'coin@2x.svg', anchor: { x: 0.5, y: 0.5 } };
  const pieces = [
    { ...coin, y: 450 },
    { ...coin, y: [330, 380] },
  ];
  const [layer] = await view.load([{ id: 'coins', kind: 'strip', gap: [60, 260], bounds: { left: 500 }, pieces }]);
  tagPieces(world, layer, Coin);

  const CollectSystem = (): void => {
    for (const eid of query(world, [Coin, Position])) {
      if (Math.hypot(Position.x[eid] - collector.x, Position.y[eid] - collector.y + 20) > REACH) continue;
      removePiece(world, eid, { forever: true });
      onCollect();
    }
  };
  addSystem(world, CollectSystem, { after: SpawnSystem });
}
