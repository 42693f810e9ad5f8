import { IllegalArgumentException } from '../../lang/Exceptions.js';

const BROKEN_ESCAPE = /%(?![0-9a-f]{2})/i;

function valueToMatch(segment: string): string {
  const semicolon = segment.indexOf(';');
  const bare = semicolon < 0 ? segment : segment.slice(0, semicolon);
  if (!bare.includes('%')) return bare;
  if (BROKEN_ESCAPE.test(bare)) throw new IllegalArgumentException('The path has a "%" that two hex digits do not follow');
  return bare.replace(/(?:%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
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
