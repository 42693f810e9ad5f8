import { Interface } from '../../lang/internal/interfaces.js';
import type { InputStream } from '../../lang/io/InputStream.js';

/** One field or file of a multipart form. It lasts until the request ends. */
@Interface()
export abstract class Part {
  abstract getInputStream(): InputStream;
  abstract getContentType(): string | null;
  abstract getName(): string;
  /** As the client sent it: never use it as a path unchecked. */
  abstract getSubmittedFileName(): string | null;
  abstract getSize(): number;
  /** Saves the content; a relative name is taken from the multipart location. */
  abstract write(fileName: string): Promise<void>;
  abstract delete(): Promise<void>;
  abstract getHeader(name: string): string | null;
  abstract getHeaders(name: string): string[];
  abstract getHeaderNames(): string[];
}
