import { addPiece, pickPieces, raycast, setCamera } from 'bitecs-parallax';
import { barePass, makeEntities, timed } from './baselines.js';
import { collect, Rig } from './rig.js';
import { dense, land, rain, SWAY, typical, weather, withNight } from './scenes.js';
import { atMost, interleaved, type Target } from './stats.js';

/* The headless figures for scenery that moves, is zoomed, picked or added to, all at 100,000 pieces. */

const COUNT = 100_000;

/** The worst frame of a zoom from 1 to 0.5 and back. */
function worstOfZoom(rig: Rig): number {
  let worst = 0;
  for (let frame = 1; frame <= 380; frame++) {
    setCamera(rig.world, { zoom: 1 - Math.min(frame, 380 - frame) / 380 });
    worst = Math.max(worst, rig.run(1));
  }
  return worst;
}

function afterCollecting(measure: () => number): number {
  collect();
  return measure();
}

export function benchMoving(): { times: Record<string, number>; targets: Target[] } {
  const cold = interleaved(
    {
      'first frame': () => afterCollecting(() => new Rig(dense(COUNT)).cold),
      'bitecs alone making the entities': () => afterCollecting(() => makeEntities(COUNT)),
    },
    7,
  );
  const [plain, owned, zoomed] = [0, 1, 2].map(() => new Rig(dense(COUNT)));
  const [framed, waving] = [{ frames: ['dot', 'spark'] }, { wave: SWAY }].map((extra) => new Rig(dense(COUNT, extra)));
  const [raining, pouring] = [new Rig(rain()), new Rig(weather())];
  const [steady, changing] = [false, true].map((isChanging) => new Rig(withNight(typical(), isChanging)));
  const rolling = new Rig(land());
  for (const rig of [steady, changing, pouring, rolling]) rig.run(20_000);
  for (let layer = 0; layer < 8; layer++) addPiece(owned.world, `layer${layer}`, 'dot');
  for (const rig of [plain, owned, framed, waving]) rig.run(2000);
  const bare = barePass();
  const pick = timed(() => pickPieces(plain.world, { x: 700, y: 400 }));
  const { Camera } = plain.world.parallax.components;
  const ray = timed(() => {
    const origin = { x: Camera.x[plain.world.parallax.camera] + 700, y: 400 };
    raycast(plain.world, 'layer7', { origin, direction: { x: 1, y: 1 }, maxDistance: 20 });
  });
  const times = interleaved({
    'bare pass, again': () => bare(500),
    'static, a step': () => plain.run(600),
    'with frames, a step': () => framed.run(600),
    'with a wave, a step': () => waving.run(600),
    'with an own piece in each layer, a step': () => owned.run(600),
    'rain as an emitter, a step': () => raining.run(100, 0),
    'rain as weather, a step': () => pouring.run(5000),
    'typical with a steady mood, a step': () => steady.run(5000),
    'typical with a changing mood, a step': () => changing.run(5000),
    'four terrains, a still step': () => rolling.run(5000, 0),
    'four terrains, a step of 10 px': () => rolling.run(5000),
    'four terrains, a step of 100 px': () => rolling.run(2000, 100),
    'a pick': () => pick(300),
    'a 20 px ray': () => ray(300),
  });
  const zoom = interleaved({ 'worst frame of a zoom': () => worstOfZoom(zoomed) }, 5);
  const passes = (time: number): number => time / times['bare pass, again'];
  const versusStatic = (time: number): number => time / times['static, a step'];
  const garbage = Math.max(...[framed, waving, owned].map((rig) => rig.garbage(2000)), raining.garbage(500, 0));
  return {
    times: { ...times, ...zoom, ...cold },
    targets: [
      atMost('frames / static', versusStatic(times['with frames, a step']), 2),
      atMost('wave / static', versusStatic(times['with a wave, a step']), 2),
      atMost('own pieces / none', versusStatic(times['with an own piece in each layer, a step']), 1.5),
      atMost('worst frame of a zoom / bare pass', passes(zoom['worst frame of a zoom']), 100),
      atMost('pick / bare pass', passes(times['a pick']), 1),
      atMost('short ray / bare pass', passes(times['a 20 px ray']), 1),
      atMost('garbage a frame of moving scenery, bytes', Math.round(garbage), 0),
      atMost('garbage a frame of terrain, bytes', Math.round(rolling.garbage(20_000)), 0),
      atMost('garbage a frame of weather, bytes', Math.round(pouring.garbage(20_000)), 0),
      atMost("garbage a frame of a mood's change, bytes", Math.round(changing.garbage(20_000)), 0),
    ],
  };
}
