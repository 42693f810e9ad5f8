import type { InputStream } from '../../../lang/io/InputStream.js';
import type { Part } from '../../../servlet/http/Part.js';
import { MultipartFile } from '../MultipartFile.js';

/** A Part, seen as a MultipartFile. */
export class PartFile extends MultipartFile {
  readonly #part: Part;

  constructor(part: Part) {
    super();
    this.#part = part;
  }

  getName(): string {
    return this.#part.getName();
  }

  getOriginalFilename(): string | null {
    return this.#part.getSubmittedFileName();
  }

  getContentType(): string | null {
    return this.#part.getContentType();
  }

  isEmpty(): boolean {
    return this.getSize() === 0;
  }

  getSize(): number {
    return this.#part.getSize();
  }

  getBytes(): Promise<Buffer> {
    return this.getInputStream().readAllBytes();
  }

  getInputStream(): InputStream {
    return this.#part.getInputStream();
  }

  transferTo(destination: string): Promise<void> {
    return this.#part.write(destination);
  }
}
