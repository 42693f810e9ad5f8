import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { lowerAscii } from '../../lang/internal/ascii.js';
import { InputStream } from '../../lang/io/InputStream.js';
import { Part } from '../../servlet/http/Part.js';
import type { Spool } from './Spool.js';

/** A part of a multipart form that has arrived whole. */
export class UploadedPart extends Part {
  readonly content: Spool;
  readonly #name: string;
  readonly #fileName: string | null;
  readonly #headers: ReadonlyMap<string, string[]>;
  readonly #folder: string;

  constructor(name: string, fileName: string | null, headers: ReadonlyMap<string, string[]>, content: Spool, folder: string) {
    super();
    this.#name = name;
    this.#fileName = fileName;
    this.#headers = headers;
    this.content = content;
    this.#folder = folder;
  }

  getInputStream(): InputStream {
    return InputStream.from(this.content);
  }

  getContentType(): string | null {
    return this.getHeader('content-type');
  }

  getName(): string {
    return this.#name;
  }

  getSubmittedFileName(): string | null {
    return this.#fileName;
  }

  getSize(): number {
    return this.content.size;
  }

  write(fileName: string): Promise<void> {
    return writeFile(resolve(this.#folder, fileName), this.content);
  }

  delete(): Promise<void> {
    return this.content.delete();
  }

  getHeader(name: string): string | null {
    return this.getHeaders(name)[0] ?? null;
  }

  getHeaders(name: string): string[] {
    return [...(this.#headers.get(lowerAscii(name)) ?? [])];
  }

  getHeaderNames(): string[] {
    return [...this.#headers.keys()];
  }
}
