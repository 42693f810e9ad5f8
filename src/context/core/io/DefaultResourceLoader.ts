import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Assert } from '../../../lang/Assert.js';
import { lowerAscii } from '../../../lang/internal/ascii.js';
import { ClassPathResource } from './ClassPathResource.js';
import { FileSystemResource } from './FileSystemResource.js';
import type { Resource } from './Resource.js';
import { ResourceLoader } from './ResourceLoader.js';

/** Understands `classpath:` and `file:` locations, and looks for a bare path on the class path. It fetches nothing. */
export class DefaultResourceLoader extends ResourceLoader {
  readonly #folders: readonly string[] | null;

  /** `folders` replaces the class path. */
  constructor(folders?: readonly (string | URL)[] | null) {
    super();
    this.#folders = folders?.map((folder) => (folder instanceof URL ? fileURLToPath(folder) : resolve(folder))) ?? null;
  }

  getResource(location: string): Resource {
    const scheme = /^([a-z][a-z0-9+.*-]+):/i.exec(location)?.[1];
    if (scheme === undefined) return this.getResourceByPath(location);
    const path = location.slice(scheme.length + 1);
    if (lowerAscii(scheme) === 'classpath') return new ClassPathResource(path, this.#folders);
    Assert.isTrue(
      lowerAscii(scheme) === 'file',
      `Resources cannot be loaded from "${scheme}:" locations. Use classpath: or file:.`,
    );
    return new FileSystemResource(path.startsWith('//') ? new URL(location) : path);
  }

  /** The resource for a location without a prefix. */
  protected getResourceByPath(path: string): Resource {
    return new ClassPathResource(path, this.#folders);
  }
}
