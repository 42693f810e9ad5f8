import { getHeapStatistics } from 'node:v8';
import { Assert } from '../../lang/Assert.js';
import { Duration } from '../../lang/Duration.js';
import type { ServletContainerOptions } from '../ServletContainerOptions.js';

/** The options' limits with their defaults: bytes, counts and milliseconds. Infinity is none. */
export class Limits {
  readonly maxConnections: number;
  readonly maxParameterCount: number;
  readonly maxFormSize: number;
  readonly maxPartCount: number;
  readonly maxSessions: number;
  readonly maxAnonymousSessionMemory: number;
  readonly maxBodyMemory: number;
  readonly readTimeout: number;
  readonly uploadTimeout: number;
  readonly requestTimeout: number;

  constructor(options: ServletContainerOptions) {
    const count = (name: keyof Limits & `max${string}`, otherwise: number): number => {
      const given = options[name] ?? otherwise;
      Assert.isTrue(Number.isInteger(given), `The container's ${name} must be a whole number; -1 is no limit`);
      return orNone(given);
    };
    const millis = (name: keyof Limits & `${string}Timeout`, minutes: number): number => {
      const given = options[name] ?? Duration.ofMinutes(minutes);
      Assert.isInstanceOf(Duration, given, `The container's ${name} must be a Duration`);
      return given.toMillis() > 0 ? given.toMillis() : Infinity;
    };
    this.maxConnections = count('maxConnections', 8192);
    Assert.isTrue(this.maxConnections > 0, "The container's maxConnections must be at least 1; -1 is no limit");
    this.maxParameterCount = count('maxParameterCount', 1000);
    this.maxFormSize = count('maxFormSize', 2 * 1024 * 1024);
    this.maxPartCount = count('maxPartCount', 50);
    this.maxSessions = count('maxSessions', 100_000);
    Assert.isTrue(this.maxSessions > 0, "The container's maxSessions must be at least 1; -1 is no limit");
    this.maxAnonymousSessionMemory = count('maxAnonymousSessionMemory', shareOfHeap(4));
    this.maxBodyMemory = count('maxBodyMemory', shareOfHeap(8));
    this.readTimeout = millis('readTimeout', 1);
    this.uploadTimeout = millis('uploadTimeout', 10);
    this.requestTimeout = millis('requestTimeout', 5);
  }
}

export const shareOfHeap = (parts: number): number => Math.floor(getHeapStatistics().heap_size_limit / parts);

export const orNone = (limit: number): number => (limit < 0 ? Infinity : limit);
