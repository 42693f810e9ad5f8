import { createReadStream, realpathSync, type Stats, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import type * as MimeTypes from 'mime-types';
import { onFirstUse } from '../../lang/internal/onFirstUse.js';
import { InputStream } from '../../lang/io/InputStream.js';
import { extensionOf } from '../../servlet/internal/urlPatterns.js';

const mimeTypes = onFirstUse<typeof MimeTypes>('mime-types');

/** The application's files. No path, and no symbolic link, leads out of the folder. */
export class DocumentRoot {
  /** By lower-case extension. */
  readonly mimeMappings = new Map<string, string>();
  readonly #folder: string | null;

  constructor(folder: string | undefined) {
    this.#folder = folder === undefined ? null : resolve(folder);
  }

  mimeTypeOf(file: string): string | null {
    const extension = extensionOf(file)?.toLowerCase();
    if (!extension) return null;
    return this.mimeMappings.get(extension) ?? (mimeTypes().lookup(extension) || null);
  }

  realPath(path: string): string | null {
    if (this.#folder === null || path.includes('\0')) return null;
    const file = join(this.#folder, path);
    return (file + sep).startsWith(join(this.#folder, sep)) ? file : null;
  }

  /** What is there under exactly that name: another case, or a link, could slip past a rule that guards the name. */
  find(path: string): { file: string; stats: Stats } | null {
    if (this.#folder === null || this.realPath(path) === null) return null;
    try {
      const file = resolve(join(realpathSync.native(this.#folder), path));
      return realpathSync.native(file) === file ? { file, stats: statSync(file) } : null;
    } catch {
      return null;
    }
  }

  open(path: string): InputStream | null {
    const found = this.find(path);
    return found?.stats.isFile() ? InputStream.from(readLazily(found.file)) : null;
  }
}

/** Opens the file at the first read, so that a stream that is never read holds nothing. */
export async function* readLazily(file: string, range?: { start: number; end: number }): AsyncIterable<Buffer> {
  yield* createReadStream(file, range);
}
