import { quote } from '../../config/errors.js';
import type { Import } from '../reading/import.js';
import { isInProject } from './files.js';
import { isParallax } from './kinds.js';
import type { GodotObject } from './object.js';
import type { GodotNode } from './tree.js';
import { isCall } from './tscn.js';

interface Standing {
  /** Whether what the node draws is carried over. */
  isWanted?: boolean;
  /** Whether it has parallax nodes below it. */
  isAbove?: boolean;
}

/** Warns of what may change the picture and is not in the file's nodes: scripts, animations and scenes that were not read. */
export function warnOfBehaviour(job: Import, node: GodotNode, { isWanted = false, isAbove = false }: Standing): void {
  const { file } = node;
  if (file !== undefined && /\.tscn$/i.test(file)) job.warnOfFile(file, 'any parallax or scenery in it is left out');
  else if (file !== undefined && (isWanted || /\.scn$/i.test(file)))
    job.warn(`file ${quote(file)}`, 'it is not a text scene, so it is left out; save it as .tscn.');
  const hasSay = isWanted || node.type === 'canvasmodulate';
  if (node.has('script') && (hasSay ? mayShow(node) : isAbove && scrollsParallax(job, node)))
    job.warn(node.place, 'its script is not carried over.');
  if (node.type === 'animationplayer' && playsItself(node) && (isWanted || movesParallax(node)))
    job.warn(node.place, 'what an AnimationPlayer changes is not carried over.');
}

/** A script on a sound, a timer or a body that has nothing to show changes no picture. */
function mayShow(node: GodotNode): boolean {
  const isQuiet = /^audio|^timer$|^collision|^area2d$|body2d$|^visib|^camera2d$|^raycast2d$/.test(node.type);
  return !isQuiet || node.children.some(mayShow);
}

/** Most levels have a script at their root, and few of those touch the scenery. The ones that do name its properties. */
function scrollsParallax(job: Import, node: GodotNode): boolean {
  const script = node.resource('script') as GodotObject;
  const bytes = script.file !== undefined && isInProject(script.file) ? job.neighbours.file(script.file) : undefined;
  // Not `neighbours.parse`: a script that is empty or in some code page must not fail the import.
  const text = typeof bytes === 'object' ? new TextDecoder().decode(bytes) : (bytes ?? script.value('script/source'));
  return typeof text === 'string' && /scroll_?(base_?)?(offset|scale)|motion_?(offset|scale)|autoscroll/i.test(text);
}

function playsItself(player: GodotNode): boolean {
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
