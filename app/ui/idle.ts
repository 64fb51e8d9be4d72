const MAX_WAIT_MS = 400;

/** Resolves when the page has drawn what it had to, or after a while if it stays busy or is hidden. */
export function untilIdle(): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, MAX_WAIT_MS);
    // Safari has no idle callbacks.
    const whenIdle = globalThis.requestIdleCallback ?? setTimeout;
    requestAnimationFrame(() => whenIdle(() => resolve()));
  });
}
