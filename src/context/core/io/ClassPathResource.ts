import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { FileNotFoundException } from '../../../lang/Exceptions.js';
import { classPathFolders } from '../../internal/classPath.js';
import { AbstractResource } from './AbstractResource.js';
import type { Resource } from './Resource.js';

/** A file in the first folder of the class path that has it. Its path cannot lead out of those folders. */
export class ClassPathResource extends AbstractResource {
  readonly #path: string;
  readonly #folders: readonly string[] | null;

  /** `folders` replaces the class path. */
  constructor(path: string, folders: readonly string[] | null = null) {
    super();
    this.#path = posix.normalize(path.replaceAll('\\', '/').replace(/^\/+/, '')).replace(/^\.(\/|$)/, '');
    this.#folders = folders;
  }

  getPath(): string {
    return this.#path;
  }

  override getFile(): string {
    const folders = this.#folders ?? classPathFolders();
    const isInside = !this.#path.split('/').includes('..');
    const file = isInside ? folders.map((folder) => join(folder, this.#path)).find((each) => existsSync(each)) : undefined;
    if (file === undefined) throw new FileNotFoundException(`${this.getDescription()} is in none of: ${folders.join(', ')}`);
    return file;
  }

  override createRelative(relativePath: string): Resource {
    return new ClassPathResource(this.#path.slice(0, this.#path.lastIndexOf('/') + 1) + relativePath, this.#folders);
  }

  override getFilename(): string {
    return posix.basename(this.#path);
  }

  getDescription(): string {
    return `class path resource [${this.#path}]`;
  }
}
