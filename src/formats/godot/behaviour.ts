import { quote } from '../../config/errors.js';
import type { ImportJob } from '../reading/import.js';
import { isParallax } from './kinds.js';
import type { GodotObject } from './object.js';
import type { Scripts } from './script/scripts.js';
import type { GodotNode } from './tree.js';
import { isCall } from './tscn.js';

interface NodeRole {
  /** Whether what the node draws is imported. */
  isImported?: boolean;
  /** Whether it has parallax nodes below it. */
  isAboveParallax?: boolean;
}

/** Warns of things that may change the picture but are not imported: scripts, animations and unread scenes. */
export function warnOfBehaviour(
  job: ImportJob,
  scripts: Scripts,
  node: GodotNode,
  { isImported = false, isAboveParallax = false }: NodeRole,
): void {
  const { file } = node;
  if (file !== undefined && /\.tscn$/i.test(file)) job.warnOfFile(file, 'any parallax or scenery in it is left out');
  else if (file !== undefined && (isImported || /\.scn$/i.test(file)))
    job.warn(`file ${quote(file)}`, 'it is not a text scene, so it is left out; save it as .tscn.');
  const affectsPicture = isImported || node.type === 'canvasmodulate';
  const problem = node.has('script') && scripts.problemOf(node);
  if (problem && (affectsPicture ? mayShow(node) : isAboveParallax && scrollsParallax(scripts, node)))
    job.warn(node.place, problem);
  if (node.type === 'animationplayer' && autoplays(node) && (isImported || movesParallax(node)))
    job.warn(node.place, 'what an AnimationPlayer changes is not carried over.');
}

/** False for a sound, timer or body with nothing visible under it. Its script cannot change the picture. */
function mayShow(node: GodotNode): boolean {
  const isQuiet = /^audio|^timer$|^collision|^area2d$|body2d$|^visib|^camera2d$|^raycast2d$/.test(node.type);
  return !isQuiet || node.children.some(mayShow);
}

/**
 * Whether a node's script mentions scroll properties. Most levels have a root script, but few of those move the
 * scenery.
 */
function scrollsParallax(scripts: Scripts, node: GodotNode): boolean {
  const text = scripts.sourceOf(node.resource('script') as GodotObject) ?? '';
  return /scroll_?(base_?)?(offset|scale)|motion_?(offset|scale)|autoscroll/i.test(text);
}

function autoplays(player: GodotNode): boolean {
  return ![null, '', 'RESET'].includes(player.value('autoplay') as string | null);
}

/** Whether any track of its animations names a parallax node, or one inside such a node. */
function movesParallax(player: GodotNode): boolean {
  const referencesIn = (object: GodotObject, pattern: RegExp): GodotObject[] =>
    object
      .keys()
      .filter((key) => pattern.test(key))
      .flatMap((key) => {
        const value = object.value(key);
        const items = isCall(value) && value.name === '' ? value.args : [value];
        return items.flatMap((item) => (isCall(item) ? (object.resource(key, item) ?? []) : []));
      });
  const animations = [
    ...referencesIn(player, /^anims\//),
    ...referencesIn(player, /^libraries/).flatMap((library) => referencesIn(library, /^_data$/)),
  ];
  const paths = animations.flatMap((animation) =>
    animation.keys().flatMap((key) => (/^tracks\/\d+\/path$/.test(key) ? [animation.value(key)] : [])),
  );
  return paths.some((path) => {
    let node = player.parent;
    let isInside = false;
    for (const step of String(isCall(path) ? path.args[0] : path)
      .split(':')[0]
      .split('/')) {
      node = step === '.' ? node : step === '..' ? node?.parent : node?.child(step);
      isInside ||= node !== undefined && isParallax(node);
    }
    return isInside;
  });
}
