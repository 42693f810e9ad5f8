import { InputStream } from '../../../lang/io/InputStream.js';
import { AbstractResource } from './AbstractResource.js';

/** Bytes in memory. */
export class ByteArrayResource extends AbstractResource {
  readonly #bytes: Buffer;
  readonly #description: string;

  constructor(bytes: Uint8Array, description = 'in memory') {
    super();
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#description = description;
  }

  getByteArray(): Buffer {
    return this.#bytes;
  }

  override exists(): boolean {
    return true;
  }

  override isReadable(): boolean {
    return true;
  }

  override getInputStream(): InputStream {
    return InputStream.from(Buffer.from(this.#bytes));
  }

  override getContentAsByteArray(): Buffer {
    return Buffer.from(this.#bytes);
  }

  override contentLength(): number {
    return this.#bytes.length;
  }

  override equals(other: unknown): boolean {
    return other instanceof ByteArrayResource && other.#bytes.equals(this.#bytes);
  }

  getDescription(): string {
    return `bytes [${this.#description}]`;
  }
}
