import { onFirstUse } from '../../../../lang/internal/onFirstUse.js';

import type * as MimeTypes from 'mime-types';

const mimeTypes = onFirstUse<typeof MimeTypes>('mime-types');

/** By the name's extension; null for an unknown one. */
export function mediaTypeOfFile(name: string): string | null {
  return (name.includes('.') && mimeTypes().lookup(name)) || null;
}
