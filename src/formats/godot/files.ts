import { quote } from '../../config/errors.js';
import type { Neighbours } from '../reading/neighbours.js';
import { besideFile, isAbsolutePath } from '../reading/paths.js';
import { GodotObject, headerOf, type Source } from './object.js';
import { type Call, isCall, parseTscn, type Section, type Value } from './tscn.js';

const MAX_FOLDERS = 16;

/** The scenes and resources of a project, each parsed once. */
export class GodotFiles {
  private readonly parsed = new Map<string, GodotFile | undefined>();

  constructor(readonly neighbours: Neighbours) {}

  open(path: string, kind: 'scene' | 'resource'): GodotFile | undefined {
    const key = `${kind} ${path}`;
    // Nothing of a project lies outside its root.
    if (!this.parsed.has(key) && isInProject(path))
      this.parsed.set(
        key,
        this.neighbours.parse(path, (text) => new GodotFile(this, parseTscn(text, kind, path), path)),
      );
    return this.parsed.get(key);
  }
}

export function isInProject(path: string): boolean {
  return !isAbsolutePath(path) && !path.startsWith('../');
}

/** A .tscn or .tres file. */
export class GodotFile {
  /** 2 for Godot 3; 3 or 4 for Godot 4. */
  readonly format: number;
  private readonly listed = new Map<string, Section>();
  private readonly resources = new Map<Section, GodotObject>();

  constructor(
    private readonly files: GodotFiles,
    readonly sections: Section[],
    private readonly path = '',
  ) {
    const format = sections[0].header.get('format');
    if (format !== 2 && format !== 3 && format !== 4)
      throw sections[0].fail(null, `format ${quote(format)} is not supported; save the scene with Godot 3 or 4.`);
    this.format = format;
    for (const section of sections) {
      if (section.tag.endsWith('_resource'))
        this.listed.set(`${section.tag.replace('_', '')} ${headerOf(section, 'id')}`, section);
    }
  }

  sourceOf(section: Section): Source {
    return { section, resolve: (reference) => this.resolve(reference), folders: () => this.folders() };
  }

  private folders(): string[] {
    const listed = [...this.listed.values()].flatMap((section) => this.pathIn(section) ?? []).filter(isInProject);
    const steps = [...listed, this.path].map((path) => path.split('/').slice(0, -1));
    const above = (levels: number): string[] =>
      steps.map((folder) =>
        folder
          .slice(0, Math.max(0, folder.length - levels))
          .map((step) => `${step}/`)
          .join(''),
      );
    return [...new Set([0, 1, 2].flatMap(above))].slice(0, MAX_FOLDERS);
  }

  /** The path that an `ExtResource(…)` refers to, relative to the project's root. */
  pathOf(reference: Value | undefined): string | undefined {
    return this.pathIn(isCall(reference) ? this.listed.get(`${reference.name} ${reference.args[0]}`) : undefined);
  }

  private pathIn(section: Section | undefined): string | undefined {
    if (section?.tag !== 'ext_resource') return undefined;
    const path = (headerOf(section, 'path') ?? headerOf(section, 'uid') ?? '').trim();
    const root = /^res:\/\/+/i.exec(path)?.[0];
    return root ? besideFile('', path.slice(root.length)) : besideFile(this.path, path);
  }

  private resolve(reference: Call): GodotObject | undefined {
    const section = this.listed.get(`${reference.name} ${reference.args[0]}`);
    if (!section) return undefined;
    const resource = this.resources.get(section) ?? this.load(section, this.pathOf(reference));
    this.resources.set(section, resource);
    return resource;
  }

  private load(section: Section, path: string | undefined): GodotObject {
    const file = path !== undefined && /\.tres$/i.test(path) ? this.files.open(path, 'resource') : undefined;
    const main = file?.sections.find(({ tag }) => tag === 'resource');
    if (file && main) return new GodotObject(file.sourceOf(main), headerOf(file.sections[0], 'type'));
    return Object.assign(new GodotObject(this.sourceOf(section)), { file: path });
  }
}
