/** What has happened to a session since it was loaded or last saved. */
export class Changes {
  /** The attributes that were set or removed. */
  readonly attributes = new Set<string>();
  /** The id under which the store has the session; null while it has none. */
  storedId: string | null = null;
  accessed = false;
  /** The time of access was put back on purpose, so it replaces a later one. */
  backdated = false;
  interval = false;
  /** A save found that the session had ended, by a parallel logout for instance. */
  gone = false;
  /** The weight of the request that made the changes, for a store that keeps them in memory. */
  weight = 0;

  /** Hands over the changes, and starts afresh. */
  take(): Changes {
    const taken = new Changes();
    taken.storedId = this.storedId;
    taken.add(this);
    this.attributes.clear();
    this.accessed = this.backdated = this.interval = false;
    return taken;
  }

  add(other: Changes): void {
    for (const name of other.attributes) this.attributes.add(name);
    this.accessed ||= other.accessed;
    this.backdated ||= other.backdated;
    this.interval ||= other.interval;
  }

  /** Whether a session with this id differs from the stored one by nothing but a later time of access. */
  atMostTouched(id: string): boolean {
    return id === this.storedId && this.attributes.size === 0 && !this.interval && !this.backdated;
  }
}
