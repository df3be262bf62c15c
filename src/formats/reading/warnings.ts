/** Collects warnings. Places that have the same problem share one warning. */
export class Warnings {
  private readonly problems = new Map<string, { places: Set<string>; named: number }>();

  get empty(): boolean {
    return this.problems.size === 0;
  }

  /** @param named how many places the warning lists by name */
  add(place: string, problem: string, named = 4): void {
    const entry = this.problems.get(problem) ?? { places: new Set(), named };
    this.problems.set(problem, entry);
    entry.places.add(place);
  }

  list(): string[] {
    return Array.from(this.problems, ([problem, { places, named }]) => {
      const more = places.size > named ? ` and ${places.size - named} more` : '';
      return `${[...places].slice(0, named).join(', ')}${more}: ${problem}`;
    });
  }
}
