/** Does long work in steps, each in a task of its own, so that the page can draw and take input between them. */
export class Chores {
  /** Settles when the work that has been added so far is over. */
  done: Promise<unknown> = Promise.resolve();
  private stopped = false;

  /** Starts once the earlier work is over. Each `yield` of the work ends a step. */
  add(work: Iterator<void, void>): Promise<void> {
    const result = this.done.then(async () => {
      // With no delay, the next step would go ahead of the timers that fell due during the last.
      do await new Promise((resolve) => setTimeout(resolve, 1));
      while (!this.stopped && !work.next().done);
    });
    this.done = Promise.allSettled([result]);
    return result;
  }

  /** No further step is taken. */
  stop(): void {
    this.stopped = true;
  }
}
