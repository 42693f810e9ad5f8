import { Interface } from '../../../lang/internal/interfaces.js';
import type { InputStream } from '../../../lang/io/InputStream.js';

/** Can be read as a stream. */
@Interface({ methods: ['getInputStream'] })
export abstract class InputStreamSource {
  /** A new stream at each call. */
  abstract getInputStream(): InputStream;
}
