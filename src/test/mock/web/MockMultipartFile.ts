import { Implements } from '../../../lang/Implements.js';
import type { InputStream } from '../../../lang/io/InputStream.js';
import { MultipartFile } from '../../../web/multipart/MultipartFile.js';
import { MockPart } from './MockPart.js';

type Content = Uint8Array | string | null;

/** An uploaded file, for `multipart(...).file(...)` or for calling a controller directly. */
@Implements(MultipartFile)
export class MockMultipartFile implements MultipartFile {
  /** @internal */
  readonly part: MockPart;

  constructor(name: string, content: Content);
  constructor(name: string, originalFilename: string | null, contentType: string | null, content: Content);
  constructor(name: string, second: Content, contentType: string | null = null, content?: Content) {
    this.part =
      content === undefined
        ? new MockPart(name, '', second)
        : new MockPart(name, (second as string | null) ?? '', content, contentType);
  }

  getName(): string {
    return this.part.getName();
  }

  getOriginalFilename(): string {
    return this.part.getSubmittedFileName() ?? '';
  }

  getContentType(): string | null {
    return this.part.getContentType();
  }

  isEmpty(): boolean {
    return this.getSize() === 0;
  }

  getSize(): number {
    return this.part.getSize();
  }

  getBytes(): Promise<Buffer> {
    return this.getInputStream().readAllBytes();
  }

  getInputStream(): InputStream {
    return this.part.getInputStream();
  }

  transferTo(destination: string): Promise<void> {
    return this.part.write(destination);
  }
}
