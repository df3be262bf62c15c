import { addComponent, addEntity, createWorld, query } from 'bitecs';
import { SPEED, VIEWPORT } from './scenes.js';

const COUNT = 100_000;

/** Runs a pass some number of times and returns the mean µs of one. */
export type Timed = (passes: number) => number;

export function timed(pass: () => void): Timed {
  return (passes) => {
    const start = performance.now();
    for (let i = 0; i < passes; i++) pass();
    return ((performance.now() - start) * 1000) / passes;
  };
}

// Arrays and a length that V8 can take as constants make the fastest form of this loop, two to three times the others.
const x = new Float64Array(COUNT);
const f = x.map((_, i) => ((i % 8) + 1) / 8);

function scroll(d: number): void {
  for (let i = 0; i < COUNT; i++) x[i] += f[i] * d;
}

/** The least that any engine that moves every piece must do. */
export function barePass(): Timed {
  return timed(() => scroll(SPEED));
}

/** The µs that bitecs alone takes to make some entities with two components. */
export function makeEntities(count: number): number {
  const start = performance.now();
  const [world, A, B] = [createWorld(), {}, {}];
  for (let i = 0; i < count; i++) {
    const eid = addEntity(world);
    addComponent(world, eid, A);
    addComponent(world, eid, B);
  }
  return (performance.now() - start) * 1000;
}

/** The usual bitecs way: query, then move and wrap every piece each frame. It packs no vertices. */
export function plainBitecs(): Timed {
  const world = createWorld();
  const Position = { x: new Float64Array(COUNT + 1) };
  const Factor = { x: new Float64Array(COUNT + 1) };
  for (let i = 0; i < COUNT; i++) {
    const eid = addEntity(world);
    addComponent(world, eid, Position);
    addComponent(world, eid, Factor);
    Position.x[eid] = (i * 7.31) % VIEWPORT.width;
    Factor.x[eid] = ((i % 8) + 1) / 8;
  }
  return timed(() => {
    const pieces = query(world, [Position, Factor]);
    const { x } = Position;
    const factor = Factor.x;
    const { width } = VIEWPORT;
    for (let i = 0; i < pieces.length; i++) {
      const eid = pieces[i];
      x[eid] -= factor[eid] * SPEED;
      if (x[eid] < -2) x[eid] += width + 2;
    }
  });
}
