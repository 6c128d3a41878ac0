// Limits on a piece of work: seconds, events, memory, and the user's interrupt. Inner loops tick a `Budget`, which
// throws `Stopped` when one is passed.
import { heapMegabytes, memoryShortage } from './memory.js';
import { Stopwatch } from './processor-time.js';

/** How a piece of work ended. `ok` includes finding no solution. */
export type Status = 'ok' | 'timeout' | 'limit' | 'interrupted';

export interface Limits {
  /** Seconds of processor time after which the work ends with `timeout`. The default is 30. */
  timeout?: number;
  /** Steps of work after which it ends with `limit`. Unlike seconds, they are the same on every machine. */
  events?: number;
  /** By how much the heap may grow before the work ends with `limit`. */
  megabytes?: number;
  /** Polled while the engine works: true ends the work with `interrupted`. */
  interrupted?: () => boolean;
}

/** Thrown inside the engine to end work early; the public methods turn it into a status. */
export class Stopped extends Error {
  constructor(
    readonly status: Exclude<Status, 'ok'>,
    message: string,
  ) {
    super(message);
  }
}

const TICKS_PER_CHECK = 256;

/** How the message starts where `Limits.events` ended the work. */
export const TOO_MANY_EVENTS = 'too many events';

/** For work that has no budget, but keeps more the longer it runs. */
export function checkMemory(): void {
  const shortage = memoryShortage();
  if (shortage) throw new Stopped('limit', shortage);
}

export class Budget {
  private ticks: number;
  private events = 0;
  private readonly mostMegabytes: number;
  private readonly seconds: number;
  private readonly stopwatch = new Stopwatch();
  /** The processor time that the work may take in all, in milliseconds. */
  private allowed: number;
  /** The elapsed time before which that cannot be used up, so that the processor's clock need not be read. */
  private nextLook: number;

  constructor(private readonly limits: Limits = {}) {
    this.seconds = limits.timeout ?? 30;
    this.allowed = this.seconds * 1000;
    this.nextLook = this.allowed;
    this.ticks = Math.min(TICKS_PER_CHECK, (limits.events ?? Infinity) + 1);
    this.mostMegabytes = limits.megabytes === undefined ? Infinity : heapMegabytes() + limits.megabytes;
  }

  /** Cheap enough for inner loops. */
  tick(): void {
    this.events++;
    if (--this.ticks <= 0) this.check();
  }

  /** So many ticks at once. */
  spend(events: number): void {
    this.events += events;
    this.ticks -= events;
    if (this.ticks <= 0) this.check();
  }

  check(): void {
    const { events = Infinity, megabytes } = this.limits;
    this.ticks = Math.min(TICKS_PER_CHECK, events + 1 - this.events);
    if (this.events > events) throw new Stopped('limit', `${TOO_MANY_EVENTS}: more than ${events}`);
    if (this.mostMegabytes < Infinity && heapMegabytes() > this.mostMegabytes)
      throw new Stopped('limit', `more than ${megabytes} MB of storage are needed`);
    checkMemory();
    if (this.limits.interrupted?.()) throw new Stopped('interrupted', 'interrupted');
    if (this.elapsedMs <= this.nextLook) return;
    const left = this.allowed - this.processorMs;
    if (left <= 0) throw new Stopped('timeout', `no answer within ${this.seconds} seconds`);
    this.nextLook = this.elapsedMs + left;
  }

  /** Starts the default timeout afresh, for work in many parts. A timeout that was asked for is for the whole. */
  renew(): void {
    if (this.limits.timeout === undefined) this.allowed = this.processorMs + this.seconds * 1000;
  }

  /** Whether `Limits.megabytes` holds. */
  get boundsMemory(): boolean {
    return this.mostMegabytes < Infinity;
  }

  /** The events so far. */
  get spent(): number {
    return this.events;
  }

  get elapsedMs(): number {
    return this.stopwatch.elapsedMs;
  }

  get processorMs(): number {
    return this.stopwatch.processorMs;
  }
}
