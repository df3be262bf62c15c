import { quote } from '../../config/errors.js';
import { MAX_DEPTH } from '../reading/decode.js';
import type { GodotFile, GodotFiles } from './files.js';
import { GodotObject, headerOf } from './object.js';
import type { Section } from './tscn.js';

const MAX_NODES = 200_000;

export class GodotNode extends GodotObject {
  name = '';
  parent?: GodotNode;
  readonly children: GodotNode[] = [];
  private named?: Map<string, GodotNode>;

  /** The path from the root, as shown in warnings. */
  get path(): string {
    return this.parent?.parent ? `${this.parent.path}/${this.name}` : this.name;
  }

  get place(): string {
    return `node ${quote(this.path)}`;
  }

  child(name: string): GodotNode | undefined {
    return this.named?.get(name);
  }

  adopt(child: GodotNode, index = Infinity): void {
    this.named ??= new Map();
    this.named.set(child.name, child);
    this.children.splice(index >= 0 ? index : Infinity, 0, child);
    child.parent = this;
  }
}

/** Builds a scene's node tree, expanding the scenes that it instances or inherits. */
export class TreeBuilder {
  private nodes = 0;

  constructor(private readonly files: GodotFiles) {}

  build(file: GodotFile): GodotNode {
    let root: GodotNode | undefined;
    for (const section of file.sections) {
      if (section.tag !== 'node') continue;
      if (++this.nodes > MAX_NODES)
        throw section.fail(
          null,
          `with the scenes in it, there are over ${MAX_NODES} nodes; keep the parallax in a scene of its own.`,
          'limit',
        );
      const name = headerOf(section, 'name');
      const parentPath = headerOf(section, 'parent');
      if (!name) throw section.fail(null, 'a node has no name; save the scene again from Godot.');
      if (parentPath === undefined) {
        if (root) throw section.fail(null, `${quote(name)} is a second root; give it a parent.`);
        root = this.create(file, section, name);
        continue;
      }
      const parent = findParent(root, section, parentPath, name);
      const isNew =
        section.header.has('type') || section.header.has('instance') || section.header.has('instance_placeholder');
      const changed = isNew ? undefined : parent?.child(name);
      if (changed) changed.sources.unshift(file.sourceOf(section));
      else parent?.adopt(this.create(file, section, name), Number(headerOf(section, 'index')));
    }
    if (root) return root;
    throw (file.sections.at(-1) as Section).fail(
      null,
      'the scene ends before its first node; the file may be cut off.',
    );
  }

  private create(file: GodotFile, section: Section, name: string): GodotNode {
    const { files } = this;
    const path = file.pathOf(section.header.get('instance'));
    const inner = path !== undefined && /\.[te]scn$/i.test(path) ? files.open(path, 'scene') : undefined;
    if (!inner) return Object.assign(new GodotNode(file.sourceOf(section)), { name, file: path });
    const node = files.neighbours.within(path as string, () => this.build(inner));
    node.sources.unshift(file.sourceOf(section));
    node.name = name;
    return node;
  }
}

/** Undefined if the parent has been removed from an instanced scene. Godot drops such a node too. */
function findParent(root: GodotNode | undefined, section: Section, path: string, name: string): GodotNode | undefined {
  const steps = path === '.' ? [] : path.replace(/^\.\//, '').split('/', MAX_DEPTH);
  if (steps.length + 2 > MAX_DEPTH)
    throw section.fail(null, `nested more than ${MAX_DEPTH} deep; flatten the scene.`, 'limit');
  let parent = root;
  let isInInstance = false;
  for (const step of steps) {
    isInInstance ||= (parent?.sources.length ?? 0) > 1;
    // The nodes of a scene that was not read are listed only where they were changed.
    if (parent?.type === '' && !parent.child(step)) return parent;
    parent = parent?.child(step);
  }
  if (parent || isInInstance) return parent;
  throw section.fail(
    null,
    `the parent ${quote(path)} of ${quote(name)} is not in the scene; save it again from Godot.`,
  );
}
