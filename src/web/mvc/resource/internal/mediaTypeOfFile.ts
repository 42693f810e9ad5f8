import { createRequire } from 'node:module';
import type * as MimeTypes from 'mime-types';

let library: typeof MimeTypes | undefined;

/** By the name's extension; null for an unknown one. The table is large, so it loads on first use. */
export function mediaTypeOfFile(name: string): string | null {
  library ??= createRequire(import.meta.url)('mime-types') as typeof MimeTypes;
  return (name.includes('.') && library.lookup(name)) || null;
}
