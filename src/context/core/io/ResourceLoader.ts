import { Interface } from '../../../lang/internal/interfaces.js';
import type { Resource } from './Resource.js';

/** Finds resources by locations such as `classpath:users.sql` and `file:/etc/key.pem`. */
@Interface({ methods: ['getResource'] })
export abstract class ResourceLoader {
  static readonly CLASSPATH_URL_PREFIX: string = 'classpath:';

  /** The resource need not exist. */
  abstract getResource(location: string): Resource;
}
