import { type Point, perAxis } from '../../../math/geometry.js';
import type { Neighbours } from '../../reading/neighbours.js';
import { isInProject } from '../files.js';
import type { GodotObject } from '../object.js';
import type { GodotNode } from '../tree.js';
import type { Scroll } from './scope.js';
import { type Statement, statementsOf } from './statements.js';
import { steadyScrollsOf } from './steady-scroll.js';

/** The values of `process_mode` under which a node rests while the game runs: "when paused" and "disabled". */
const RESTING_MODES = [2, 4];

const NOT_CARRIED_OVER = 'its script is not carried over; if that scrolls a layer, give the layer a velocity.';
const OVERWRITTEN =
  "its script is not carried over, as the scene's Camera2D overwrites scroll_offset; scroll scroll_base_offset instead.";
const LIMITED =
  "its script is not carried over, as the scroll would stop at a limit; remove the limit, or set the layers' velocity.";

/** The scripts of a scene. Those that only scroll an offset at a steady rate are carried over. */
export class Scripts {
  private readonly sources = new Map<GodotObject, string | undefined>();
  private readonly parsed = new Map<GodotObject, Statement[] | undefined>();
  private readonly scrolls = new Map<GodotNode, Scroll[]>();
  /** For each script that scrolls steadily: why it is not carried over, or undefined if it is. */
  private readonly problems = new Map<GodotNode, string | undefined>();

  constructor(private readonly neighbours: Neighbours) {}

  /** @param hasCamera whether the scene has a Camera2D that is in use */
  read(node: GodotNode, hasCamera: boolean): void {
    const script = node.has('script') && isProcessed(node) ? node.resource('script') : undefined;
    if (!script || !(script.type === 'gdscript' || /\.gd$/i.test(script.file ?? ''))) return;
    if (!this.parsed.has(script)) this.parsed.set(script, statementsOf(this.sourceOf(script) ?? ''));
    const scrolls = steadyScrollsOf(node, this.parsed.get(script) ?? []);
    if (!scrolls) return;
    const problem = scrolls.map((scroll) => obstacleTo(scroll, hasCamera)).find(Boolean);
    this.problems.set(node, problem);
    if (problem) return;
    for (const scroll of scrolls) {
      const others = this.scrolls.get(scroll.node) ?? [];
      others.push(scroll);
      this.scrolls.set(scroll.node, others);
    }
  }

  /** How fast the scripts that were read change one of a node's offsets, px/s. */
  rateOf(node: GodotNode, property: string): Point {
    const scrolls = (this.scrolls.get(node) ?? []).filter((scroll) => scroll.property === property);
    return perAxis((axis) => scrolls.reduce((sum, { rate }) => sum + rate[axis], 0));
  }

  /** The warning for a node's script. Undefined if it is carried over. */
  problemOf(node: GodotNode): string | undefined {
    return this.problems.has(node) ? this.problems.get(node) : NOT_CARRIED_OVER;
  }

  /** A script's text, from its own file or from the scene. */
  sourceOf(script: GodotObject): string | undefined {
    if (!this.sources.has(script)) {
      const bytes =
        script.file !== undefined && isInProject(script.file) ? this.neighbours.peek(script.file) : undefined;
      // Not `neighbours.parse`: a script that is empty or in some code page must not fail the import.
      const text =
        typeof bytes === 'object' ? new TextDecoder().decode(bytes) : (bytes ?? script.value('script/source'));
      this.sources.set(script, typeof text === 'string' ? text.replace(/^\ufeff/, '') : undefined);
    }
    return this.sources.get(script);
  }
}

function isProcessed(node: GodotNode | undefined): boolean {
  if (!node) return true;
  const mode = node.value('process_mode');
  return mode ? !RESTING_MODES.includes(mode as number) : isProcessed(node.parent);
}

/** What keeps a ParallaxBackground from moving as its script says. */
function obstacleTo({ node, property, rate }: Scroll, hasCamera: boolean): string | undefined {
  if (node.type !== 'parallaxbackground') return undefined;
  if (hasCamera && property === 'scroll_offset') return OVERWRITTEN;
  const [begin, end] = [node.vector('scroll_limit_begin', 0), node.vector('scroll_limit_end', 0)];
  return (['x', 'y'] as const).some((axis) => rate[axis] !== 0 && begin[axis] < end[axis]) ? LIMITED : undefined;
}
