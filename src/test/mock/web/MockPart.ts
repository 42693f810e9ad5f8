import { writeFile } from 'node:fs/promises';
import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { InputStream } from '../../../lang/io/InputStream.js';
import { Part } from '../../../servlet/http/Part.js';
import type { MediaType } from '../../../web/http/MediaType.js';
import { HeaderTable } from './internal/HeaderTable.js';

type Content = Uint8Array | string | null;

/** One part of a multipart request, held in memory. Text is taken as UTF-8. */
@Implements(Part)
export class MockPart implements Part {
  readonly #name: string;
  readonly #fileName: string | null;
  readonly #content: Buffer;
  readonly #headers = new HeaderTable();

  constructor(name: string, content: Content);
  constructor(name: string, fileName: string | null, content: Content, contentType?: MediaType | string | null);
  constructor(name: string, second: Content, content?: Content, contentType: MediaType | string | null = null) {
    Assert.hasLength(name, 'A part needs a name');
    this.#name = name;
    this.#fileName = content === undefined ? null : (second as string | null);
    this.#content = Buffer.from((content === undefined ? second : content) ?? '');
    const file = this.#fileName === null ? '' : `; filename=${JSON.stringify(this.#fileName)}`;
    this.#headers.set('Content-Disposition', `form-data; name=${JSON.stringify(name)}${file}`);
    this.#headers.set('Content-Type', contentType?.toString() ?? null);
  }

  getName(): string {
    return this.#name;
  }

  getSubmittedFileName(): string | null {
    return this.#fileName;
  }

  getContentType(): string | null {
    return this.getHeader('Content-Type');
  }

  getSize(): number {
    return this.#content.length;
  }

  getInputStream(): InputStream {
    return InputStream.from(this.#content);
  }

  /** @internal */
  getText(): string {
    return this.#content.toString();
  }

  write(fileName: string): Promise<void> {
    return writeFile(fileName, this.#content);
  }

  /** Nothing is stored, so there is nothing to remove. */
  delete(): Promise<void> {
    return Promise.resolve();
  }

  getHeader(name: string): string | null {
    return this.#headers.first(name);
  }

  getHeaders(name: string): string[] {
    return this.#headers.all(name);
  }

  getHeaderNames(): string[] {
    return this.#headers.names();
  }
}
