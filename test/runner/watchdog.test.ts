import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Watchdog } from "../../solver/runner/guard/watchdog";
import { Signals } from "../../solver/runner/shared-state";

beforeEach(() => vi.useFakeTimers({ toFake: ["performance"] }));
afterEach(() => vi.useRealTimers());

test.each([
  ["top-level code", undefined, 0, 20],
  ["a small problem", 2, 0, 10],
  ["ten million variables", 1e7, 0, 40],
  ["an objective that has taken 3 s before", 2, 3, 60],
])("silence becomes a hang in time for %s", (_name, n, firstCall, seconds) => {
  const signals = new Signals();
  const watchdog = new Watchdog(signals, { loaded: false });
  const haltsAfter = (elapsed) => {
    vi.advanceTimersByTime(1000 * elapsed);
    return watchdog.check() !== undefined;
  };
  if (n) watchdog.loaded(n);
  signals.beat();
  expect([haltsAfter(firstCall), haltsAfter(seconds - 0.1), haltsAfter(0.2)]).toEqual([false, false, true]);
});
