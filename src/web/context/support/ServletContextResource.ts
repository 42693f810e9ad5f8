import { posix } from 'node:path';
import { FileSystemResource } from '../../../context/core/io/FileSystemResource.js';
import { Resource } from '../../../context/core/io/Resource.js';
import { FileNotFoundException } from '../../../lang/Exceptions.js';
import type { InputStream } from '../../../lang/io/InputStream.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';

/** A file under the document root. Without a document root it does not exist. */
export class ServletContextResource extends Resource {
  readonly #servletContext: ServletContext;
  readonly #path: string;

  constructor(servletContext: ServletContext, path: string) {
    super();
    this.#servletContext = servletContext;
    this.#path = `/${posix.normalize(path).replace(/^\//, '')}`;
  }

  getServletContext(): ServletContext {
    return this.#servletContext;
  }

  getPath(): string {
    return this.#path;
  }

  exists(): boolean {
    return this.#servletContext.getRealPath(this.#path) !== null && this.#file().exists();
  }

  isReadable(): boolean {
    return this.exists() && this.#file().isReadable();
  }

  getInputStream(): InputStream {
    return this.#file().getInputStream();
  }

  getContentAsByteArray(): Buffer {
    return this.#file().getContentAsByteArray();
  }

  getContentAsString(charset?: string): string {
    return this.#file().getContentAsString(charset);
  }

  contentLength(): number {
    return this.#file().contentLength();
  }

  lastModified(): number {
    return this.#file().lastModified();
  }

  getFile(): string {
    const file = this.#servletContext.getRealPath(this.#path);
    if (file === null)
      throw new FileNotFoundException(`${this.#path} is under no document root. Start its location with classpath: or file:.`);
    return file;
  }

  createRelative(relativePath: string): Resource {
    return new ServletContextResource(this.#servletContext, this.#path.slice(0, this.#path.lastIndexOf('/') + 1) + relativePath);
  }

  getFilename(): string {
    return posix.basename(this.#path);
  }

  getDescription(): string {
    return `${this.#path} under the document root`;
  }

  #file(): Resource {
    return new FileSystemResource(this.getFile());
  }
}
