/** Holds back what the host's callbacks throw during a pass, so that the pass can finish. */
export class HostErrors {
  private failure: { error: unknown } | null = null;

  /** Keeps the first error. */
  defer(error: unknown): void {
    this.failure ??= { error };
  }

  rethrow(): void {
    const { failure } = this;
    if (failure === null) return;
    this.failure = null;
    throw failure.error;
  }
}
