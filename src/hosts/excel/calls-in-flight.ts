// The functions and the pane share one page, so the pane can tell whether cells are waiting for results.

let count = 0;
let lastEndMs = -Infinity;

export function tracked<T>(call: Promise<T>): Promise<T> {
  count++;
  return call.finally(() => {
    count--;
    lastEndMs = performance.now();
  });
}

/** For how long no function has been at work. */
export const idleMs = (): number => (count > 0 ? 0 : performance.now() - lastEndMs);
