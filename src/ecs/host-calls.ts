/** Defers calls to the host's code, and the errors that they throw, until a pass is over. */
export class HostCalls {
  private failure: { error: unknown } | null = null;
  private readonly waiting: (() => void)[] = [];

  /** Keeps an error for `finish` to throw. Only the first is kept. */
  defer(error: unknown): void {
    this.failure ??= { error };
  }

  /** Runs an action that may reach the host's code once the pass is over. */
  later(action: () => void): void {
    this.waiting.push(action);
  }

  finish(): void {
    while (this.waiting.length > 0) {
      try {
        this.waiting.shift()?.();
      } catch (error) {
        this.defer(error);
      }
    }
    const { failure } = this;
    if (failure === null) return;
    this.failure = null;
    throw failure.error;
  }
}
