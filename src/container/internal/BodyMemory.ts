/** A body up to this size is never counted, so that a flood of large ones keeps nobody from logging in. */
export const SMALL_BODY = 16 * 1024;

/** The sum of the bodies that requests hold in memory. */
export class BodyMemory {
  #total = 0;

  constructor(readonly limit: number) {}

  /** Changes one request's share. False, with its share at zero, if there is no room. A body that is alone always has room. */
  change(from: number, to: number): boolean {
    const others = this.#total - from;
    const fits = others === 0 || to <= from || others + to <= this.limit;
    this.#total = fits ? others + to : others;
    return fits;
  }
}
