import type { Duration } from '../../lang/Duration.js';
import { MapSession } from '../MapSession.js';
import { SaveMode } from '../SaveMode.js';

export const NONE: ReadonlyMap<string, never> = new Map<string, never>();

/** A session of Redis or PostgreSQL. */
export class StoredSession extends MapSession {
  /** @internal The session's entries in the indexes, as stored. */
  indexes: ReadonlyMap<string, string> = NONE;
  /** @internal The latest write. It never rejects. */
  writing: Promise<void> | null = null;
  /** @internal The last turn to write that Redis is known to have given out. */
  turn = 0;
  /** @internal The failure that leaves it unknown under which id the store has the session. */
  lostBy: Error | null = null;
  #saveMode = SaveMode.ON_SET_ATTRIBUTE;
  #flush: (() => void) | null = null;

  /** @internal */
  follow(saveMode: SaveMode, flush: (() => void) | null): void {
    this.#saveMode = saveMode;
    this.#flush = flush;
    if (saveMode === SaveMode.ALWAYS) for (const name of this.getAttributeNames()) this.changes.attributes.add(name);
  }

  /** @internal Waits for the write under way, and lets no other follow. */
  async retire(): Promise<void> {
    this.changes.gone = true;
    await this.writing;
  }

  /** @internal Reads that do not count as changes. */
  quietly<T>(read: () => T): T {
    const mode = this.#saveMode;
    this.#saveMode = SaveMode.ON_SET_ATTRIBUTE;
    try {
      return read();
    } finally {
      this.#saveMode = mode;
    }
  }

  override getAttribute<T = unknown>(attributeName: string): T | null {
    const value = super.getAttribute<T>(attributeName);
    if (value !== null && this.#saveMode === SaveMode.ON_GET_ATTRIBUTE) this.changes.attributes.add(attributeName);
    return value;
  }

  override setAttribute(attributeName: string, attributeValue: unknown): void {
    super.setAttribute(attributeName, attributeValue);
    this.#flush?.();
  }

  override setLastAccessedTime(lastAccessedTime: Date): void {
    super.setLastAccessedTime(lastAccessedTime);
    this.#flush?.();
  }

  override setMaxInactiveInterval(interval: Duration): void {
    super.setMaxInactiveInterval(interval);
    this.#flush?.();
  }
}
