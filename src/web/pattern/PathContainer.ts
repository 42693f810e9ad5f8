import { percentDecode } from './internal/percentDecode.js';

function valueToMatch(segment: string): string {
  const semicolon = segment.indexOf(';');
  return percentDecode(semicolon < 0 ? segment : segment.slice(0, semicolon));
}

/** A raw path, split at its slashes. Each segment is decoded by itself and loses its `;parameters`; nothing is normalised. */
export class PathContainer {
  /** @internal As sent. `/a/` is `['', 'a', '']`. */
  readonly rawSegments: readonly string[];
  /** @internal What patterns are compared with. */
  readonly segments: readonly string[];
  readonly #value: string;

  private constructor(path: string) {
    this.#value = path;
    this.rawSegments = path.split('/');
    this.segments = path.includes('%') || path.includes(';') ? this.rawSegments.map(valueToMatch) : this.rawSegments;
  }

  static parsePath(path: string): PathContainer {
    return new PathContainer(path);
  }

  /** The path as it was given. */
  value(): string {
    return this.#value;
  }

  toString(): string {
    return this.#value;
  }
}
