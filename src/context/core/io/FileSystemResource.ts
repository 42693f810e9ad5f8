import { basename, dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AbstractResource } from './AbstractResource.js';
import type { Resource } from './Resource.js';

/** A file, by path or `file:` URL. A relative path starts at the working directory. */
export class FileSystemResource extends AbstractResource {
  readonly #path: string;
  readonly #file: string;

  constructor(path: string | URL) {
    super();
    this.#path = path instanceof URL ? fileURLToPath(path) : path;
    this.#file = resolve(this.#path);
  }

  getPath(): string {
    return this.#path;
  }

  override getFile(): string {
    return this.#file;
  }

  /** Beside this file, or inside it when its path ends with a slash. */
  override createRelative(relativePath: string): Resource {
    const isFolder = this.#path.endsWith('/') || this.#path.endsWith(sep);
    return new FileSystemResource(join(isFolder ? this.#file : dirname(this.#file), relativePath));
  }

  override getFilename(): string {
    return basename(this.#file);
  }

  getDescription(): string {
    return `file [${this.#file}]`;
  }
}
