import type { EmittedPieceConfig, EmitterLayerConfig } from '../../../kinds/emitter/options.js';
import { type Point, perAxis } from '../../../math/geometry.js';
import { hexOf, multiply, type Rgba, WHITE } from '../../reading/color.js';
import { clamp01 } from '../../reading/decimal.js';
import { omitDefaults, PIECE_DEFAULTS } from '../../reading/defaults.js';
import type { GodotObject } from '../object.js';
import { type Art, type ArtReader, colorArt, cutArt } from '../texture.js';
import { applyTransform, scaleOf, type Transform } from '../transform.js';
import type { GodotNode } from '../tree.js';
import { ParticleRules } from './particle-rules.js';

const RADIANS = Math.PI / 180;
/**
 * Our velocities are a range for each axis, so a cone of directions is split into sectors of at most this many degrees.
 */
const SECTOR = 15;
const MAX_EMISSION_RATE = 120;

export type UnnamedEmitter = Omit<EmitterLayerConfig, 'id'>;

/** What the node inherits from its ancestors. */
export interface ParticleSetting {
  transform: Transform;
  color: Rgba;
  material: GodotObject | undefined;
}

/** CPU or GPU particles as an emitter, with the art of its pieces. Undefined if they show nothing. */
export function emitterOf(
  node: GodotNode,
  reader: ArtReader,
  setting: ParticleSetting,
): [UnnamedEmitter, Art] | undefined {
  const source = node.type.startsWith('cpu') ? node : reader.ifLoaded(node.resource('process_material'));
  if (source?.type === 'shadermaterial') reader.warn('a shader moves its particles, so they are left out.');
  if (!source || source.type === 'shadermaterial') return undefined;
  // Godot 3 sometimes saves a particle setting as NaN. That costs these particles, and not the scene.
  const broken = source.keys().find((key) => Number.isNaN(source.value(key)));
  if (broken) {
    reader.warn(`its ${broken} is not a number, so its particles are left out; set it in Godot.`);
    return undefined;
  }
  const art = node.has('texture') ? reader.read(node.resource('texture')) : colorArt(WHITE);
  const rules = new ParticleRules(source, reader);
  const speed = node.number('speed_scale', 1);
  const [amount, seconds] = [
    Math.round(node.number('amount', 8) * node.number('amount_ratio', 1)),
    node.number('lifetime', 1),
  ];
  const { x: across, y: down } = scaleOf(setting.transform);
  const scale = rules.scale;
  if (!art || !(speed > 0 && amount > 0 && seconds > 0 && scale[1] > 0 && across * down !== 0)) return undefined;
  rules.warnOfTheRest();
  if (node.flag('trail_enabled', false)) reader.warn("its particles' trails are not carried over.");

  const { color, fadeIn, fadeOut } = rules.life;
  const turn = Math.atan2(setting.transform[1], setting.transform[0]);
  const looks = cellsOf(art, rules, setting.material, reader, speed / seconds).flatMap((options) =>
    rules.colors.map((own) => {
      const mixed = multiply(multiply(setting.color, color), own);
      return { ...options, tint: hexOf(mixed), opacity: clamp01(mixed[3]) };
    }),
  );
  const isAligned = source.flag(source.keyAmong('particle_flag_align_y', 'flag_align_y'), false);
  const pieces = trajectoriesOf(node, rules, setting.transform, speed, seconds).flatMap(({ heading, ...course }) =>
    looks.map((look) => {
      // Godot's particles rotate anticlockwise.
      const piece: EmittedPieceConfig = {
        ...structuredClone(look),
        ...(art.options.gradient && art.size),
        anchor: 0.5,
        scale: tidyRange([Math.max(scale[0], scale[1] / 1000), scale[1]]),
        scaleX: Math.abs(across),
        scaleY: Math.abs(down),
        rotation: isAligned
          ? heading - Math.PI / 2
          : tidyRange(rules.range('angle').map((angle) => turn - angle * RADIANS)),
        spin: isAligned ? 0 : tidyRange(rules.range('angular_velocity').map((rate) => -rate * RADIANS * speed)),
        ...structuredClone(course),
      };
      return omitDefaults(piece, {
        ...PIECE_DEFAULTS,
        spin: 0,
        velocity: { x: 0, y: 0 },
        acceleration: { x: 0, y: 0 },
      });
    }),
  );

  const life = seconds / speed;
  const isBurst = node.number('explosiveness', 0) >= 0.5;
  const burst = isBurst ? amount : Math.ceil(amount / life / MAX_EMISSION_RATE);
  const period = (life * burst) / amount;
  const { points, edge } = rules.shape;
  const emitter: UnnamedEmitter = {
    kind: 'emitter',
    period,
    burst,
    count: node.flag('one_shot', false) ? amount : undefined,
    area: areaOf(points.map((point) => applyTransform(setting.transform, point))),
    edge,
    lifetime: tidyRange([life * Math.max(0.001, 1 - source.number('lifetime_randomness', 0)), life]),
    fadeIn: fadeIn * life,
    fadeOut: fadeOut * life,
    // Godot's first emission comes at once, and ours after a period.
    warmUp: Math.max(0, node.number('preprocess', 0)) / speed + period,
    emitting: node.flag('emitting', true),
    pieces,
  };
  return [omitDefaults(emitter, { burst: 1, edge: false, fadeIn: 0, fadeOut: 0, emitting: true }), art];
}

function tidyRange(values: readonly number[]): number | number[] {
  const [min, max] = [Math.min(...values), Math.max(...values)].map((value) => Number(value.toPrecision(7)) + 0);
  return min === max ? min : [min, max];
}

function areaOf(points: Point[]): UnnamedEmitter['area'] {
  if (points.length === 1) return points[0];
  const [a, b, c] = points;
  if (points.length > 4 || a.y !== b.y || b.x !== c.x) return { points };
  return { x: Math.min(a.x, c.x), y: Math.min(a.y, c.y), width: Math.abs(c.x - a.x), height: Math.abs(c.y - a.y) };
}

type Trajectory = Pick<EmittedPieceConfig, 'velocity' | 'acceleration'> & { heading: number };

/** One trajectory for each sector of the spread and each band of speeds. */
function trajectoriesOf(
  node: GodotNode,
  rules: ParticleRules,
  transform: Transform,
  speed: number,
  seconds: number,
): Trajectory[] {
  const [a, b, c, d] = transform;
  const turned = ({ x, y }: Point): Point => applyTransform([a, b, c, d, 0, 0], { x, y });
  const gravity = node.flag('local_coords', rules.reader.project.isGodot3) ? turned(rules.gravity) : rules.gravity;
  const direction = rules.object.vector('direction', 1, 0);
  const [slowest, fastest] = rules.range('initial_velocity');
  const spread = slowest === 0 && fastest === 0 ? 0 : Math.min(Math.abs(rules.object.number('spread', 45)), 180);
  const sectors = Math.max(1, Math.ceil((2 * spread) / SECTOR));
  const isSlanted = spread > 0 || (direction.x !== 0 && direction.y !== 0) || b !== 0;
  const bands = isSlanted && fastest - slowest > 0.3 * Math.abs(fastest) ? 3 : 1;
  const mean = (key: string): number => (rules.range(key)[0] + rules.range(key)[1]) / 2;
  return Array.from({ length: sectors * bands }, (_, n) => {
    const [sector, band] = [n % sectors, Math.floor(n / sectors)];
    const ways = [0, 0.5, 1].map((share) => {
      const angle = Math.atan2(direction.y, direction.x) + spread * RADIANS * ((2 * (sector + share)) / sectors - 1);
      return turned({ x: Number(Math.cos(angle).toFixed(9)), y: Number(Math.sin(angle).toFixed(9)) });
    });
    const given = [band, band + 1].map((step) => slowest + ((fastest - slowest) * step) / bands);
    const usual = (given[0] + given[1]) / 2;
    // Damping never reverses a particle, but our acceleration would. So a particle that would stop early travels the
    // same distance more slowly, and stops as its life ends.
    const braking = mean('damping') - mean('linear_accel');
    const slowing = braking > 0 ? Math.min(1, Math.abs(usual) / (braking * seconds)) : 1;
    const [start, speeds] = [usual * slowing, given.map((each) => each * slowing)];
    const push = -Math.sign(usual) * braking * slowing ** 2;
    const pull = perAxis((axis) => gravity[axis] + push * ways[1][axis]);
    const along = (axis: 'x' | 'y'): number | number[] =>
      tidyRange(ways.flatMap((way) => speeds.map((each) => way[axis] * each * speed)));
    const halfway = perAxis((axis) => ways[1][axis] * start + (pull[axis] * seconds) / 2);
    return {
      velocity: { x: along('x'), y: along('y') },
      acceleration: perAxis((axis) => pull[axis] * speed ** 2),
      heading: Math.atan2(halfway.y, halfway.x),
    };
  });
}

/**
 * The art, or the frames that the material cuts it into. They are either animated, or picked at random for each
 * particle.
 */
function cellsOf(
  art: Art,
  rules: ParticleRules,
  material: GodotObject | undefined,
  reader: ArtReader,
  lives: number,
): Art['options'][] {
  if (!material?.flag('particles_animation', false) || art.options.regions) return [art.options];
  const [columns, rows] = ['h', 'v'].map((axis) =>
    Math.max(1, Math.min(Math.round(material.number(`particles_anim_${axis}_frames`, 1)), 16)),
  );
  const count = columns * rows;
  const laps = rules.range('anim_speed')[1];
  const size = laps > 0 && art.options.image ? reader.sizeOf(art) : undefined;
  if (size) {
    const [width, height] = [size.width / columns, size.height / rows];
    const frames = Array.from({ length: count }, (_, n) => ({
      art: cutArt(art, { x: (n % columns) * width, y: Math.floor(n / columns) * height, width, height }),
      seconds: 1 / (laps * lives * count),
    }));
    return [(reader.animate(frames, material.flag('particles_anim_loop', false)) ?? art).options];
  }
  const [first, last] = rules
    .range('anim_offset')
    .map((share) => Math.min(Math.floor(clamp01(share) * count), count - 1));
  return Array.from({ length: Math.min(last - first + 1, 32) }, (_, n) => ({
    ...art.options,
    cell: { columns, rows, index: first + n },
  }));
}
