import { closeSync, createReadStream, openSync, readFileSync, statSync, type Stats } from 'node:fs';
import { FileNotFoundException, IOException } from '../../../lang/Exceptions.js';
import { InputStream } from '../../../lang/io/InputStream.js';
import { decodeFile } from '../../internal/textFiles.js';
import { Resource } from './Resource.js';

/** A Resource whose content is that of `getFile()`. One that is no file overrides what it has. */
export abstract class AbstractResource extends Resource {
  getFile(): string {
    throw new FileNotFoundException(`${this.getDescription()} is not a file`);
  }

  exists(): boolean {
    return this.#stats() !== null;
  }

  isReadable(): boolean {
    return this.#stats()?.isFile() === true;
  }

  getInputStream(): InputStream {
    // Opened now, so that a missing file is reported here, but held only while it is read.
    this.#access((file) => closeSync(openSync(file, 'r')));
    const file = this.getFile();
    return InputStream.from({ [Symbol.asyncIterator]: () => createReadStream(file)[Symbol.asyncIterator]() });
  }

  getContentAsByteArray(): Buffer {
    return this.#access((file) => readFileSync(file));
  }

  getContentAsString(charset?: string): string {
    return decodeFile(this.getContentAsByteArray(), this.getDescription(), { charset });
  }

  contentLength(): number {
    return this.#access((file) => statSync(file).size);
  }

  lastModified(): number {
    return this.#access((file) => Math.floor(statSync(file).mtimeMs));
  }

  createRelative(_relativePath: string): Resource {
    throw new FileNotFoundException(`Nothing is relative to ${this.getDescription()}`);
  }

  getFilename(): string | null {
    return null;
  }

  equals(other: unknown): boolean {
    return other instanceof AbstractResource && other.getDescription() === this.getDescription();
  }

  override toString(): string {
    return this.getDescription();
  }

  #stats(): Stats | null {
    try {
      return statSync(this.getFile());
    } catch {
      return null;
    }
  }

  #access<T>(action: (file: string) => T): T {
    const file = this.getFile();
    try {
      return action(file);
    } catch (failure) {
      const { code } = failure as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR')
        throw new FileNotFoundException(`${this.getDescription()} does not exist`, failure);
      throw new IOException(`${this.getDescription()} cannot be read (${code ?? 'unknown cause'})`, failure);
    }
  }
}
