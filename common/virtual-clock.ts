import type { Clock } from './clock';
import { type Timer, TimerQueue } from './timer-queue';

/** Signals and terminal output need a turn of the real event loop now and then. */
const TIMERS_BETWEEN_YIELDS = 2000;
const RESOLVED = Promise.resolve();

/**
 * Jumps to the next timer whenever every promise chain has come to rest, and stands still while no timer is set.
 * Code that runs on it must wait for nothing but this clock, or time runs on without it.
 */
export class VirtualClock implements Clock {
  private currentMs = 0;
  private readonly timers = new TimerQueue();
  private running = false;
  private fired = 0;

  nowMs(): number {
    return this.currentMs;
  }

  sleep(durationMs: number): Promise<void> {
    return new Promise((resolve) => this.add(durationMs, resolve));
  }

  schedule(delayMs: number, action: () => void): () => void {
    const timer = this.add(delayMs, action);
    return () => this.timers.remove(timer);
  }

  /** Whether no timer comes due in that time, so that `skip` may pass it. */
  isIdleFor(durationMs: number): boolean {
    return this.timers.nextDueMs > this.currentMs + durationMs;
  }

  /** A `sleep` that is over at once. Code that has yet to come to rest is held up by it, as by a busy computer. */
  skip(durationMs: number): void {
    this.currentMs += durationMs;
  }

  private add(delayMs: number, action: () => void): Timer {
    const timer = this.timers.add(this.currentMs + Math.max(0, delayMs), action);
    if (!this.running) {
      this.running = true;
      this.fireWhenAtRest();
    }
    return timer;
  }

  private fireWhenAtRest(): void {
    if (++this.fired % TIMERS_BETWEEN_YIELDS === 0) setImmediate(this.fire);
    // A tick queued from inside a promise job runs once all promise jobs are done; far cheaper than setImmediate.
    else void RESOLVED.then(this.queueFire);
  }

  private readonly queueFire = (): void => process.nextTick(this.fire);

  private readonly fire = (): void => {
    const timer = this.timers.takeNext();
    if (timer === undefined) {
      this.running = false;
      return;
    }
    this.currentMs = timer.dueMs;
    try {
      timer.action();
    } finally {
      this.fireWhenAtRest();
    }
  };
}
