/**
 * Runs in the browser, before the page's own scripts. The editor draws every frame, even while it is paused, which
 * takes a whole core on a software GPU. This makes such a loop rest between frames, and leaves single requests for a
 * frame as prompt as they were. `nextFrame()` ends the rest, and resolves when the loop has drawn.
 */
export function restBetweenFrames() {
  const REST_MS = 100;
  const { requestAnimationFrame: request, cancelAnimationFrame: cancel } = globalThis;
  const waiting = new Map();
  let [running, lastId] = [undefined, 0];

  globalThis.requestAnimationFrame = (callback) => {
    const id = ++lastId;
    const run = (time) => {
      waiting.delete(id);
      running = callback;
      try {
        callback(time);
      } finally {
        running = undefined;
      }
    };
    const entry = {
      wake() {
        clearTimeout(entry.timer);
        entry.request ??= request(run);
      },
    };
    waiting.set(id, entry);
    if (callback === running) entry.timer = setTimeout(entry.wake, REST_MS);
    else entry.wake();
    return id;
  };

  globalThis.cancelAnimationFrame = (id) => {
    const { timer, request = 0 } = waiting.get(id) ?? {};
    clearTimeout(timer);
    cancel(request);
    waiting.delete(id);
  };

  globalThis.nextFrame = () => {
    for (const { wake } of waiting.values()) wake();
    return new Promise((resolve) => request(resolve));
  };
}
