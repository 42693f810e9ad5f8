import type { Duration } from '../lang/Duration.js';
import { Interface } from '../lang/internal/interfaces.js';

/** A session as a store holds it. Changes reach the store when the session is saved. */
@Interface()
export abstract class Session {
  abstract getId(): string;
  /** Gives the session a new id, and returns it. */
  abstract changeSessionId(): string;
  abstract getAttribute<T = unknown>(attributeName: string): T | null;
  /** Throws IllegalArgumentException if there is none. */
  abstract getRequiredAttribute<T = unknown>(name: string): T;
  abstract getAttributeOrDefault<T>(name: string, defaultValue: T): T;
  abstract getAttributeNames(): string[];
  /** Setting null removes the attribute. */
  abstract setAttribute(attributeName: string, attributeValue: unknown): void;
  abstract removeAttribute(attributeName: string): void;
  abstract getCreationTime(): Date;
  abstract setLastAccessedTime(lastAccessedTime: Date): void;
  abstract getLastAccessedTime(): Date;
  /** A negative interval means no timeout. */
  abstract setMaxInactiveInterval(interval: Duration): void;
  abstract getMaxInactiveInterval(): Duration;
  abstract isExpired(): boolean;
}
