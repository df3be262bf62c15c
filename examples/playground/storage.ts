import { EXAMPLES, type Sketch } from './gallery.js';

const PREFIX = 'bitecs-parallax:';

/** Sketches and the choice among them, kept across reloads. Where storage is off or full, they last for the visit. */
export class Sketchbook {
  private readonly kept = new Map<string, string>();

  get current(): string {
    const key = this.read('current');
    return key && this.load(key) ? key : 'valley';
  }

  set current(key: string) {
    this.write('current', key);
  }

  load(key: string): Sketch | undefined {
    try {
      const sketch: Sketch | null = JSON.parse(this.read(`sketch:${key}`) ?? 'null');
      if (typeof sketch?.text === 'string') return { ...EXAMPLES.valley.sketch, ...sketch };
    } catch {
      // Unreadable edits give way to the example.
    }
    return structuredClone(EXAMPLES[key]?.sketch);
  }

  /** @returns whether it will survive a reload */
  save(key: string, sketch: Sketch): boolean {
    return this.write(`sketch:${key}`, JSON.stringify(sketch));
  }

  private read(name: string): string | null {
    try {
      return this.kept.get(name) ?? localStorage.getItem(PREFIX + name);
    } catch {
      return null;
    }
  }

  private write(name: string, value: string): boolean {
    this.kept.set(name, value);
    try {
      localStorage.setItem(PREFIX + name, value);
      return true;
    } catch {
      return false;
    }
  }
}
