import { Interface } from '../../lang/internal/interfaces.js';
import type { InputStream } from '../../lang/io/InputStream.js';

/** An uploaded file. It lasts until the request ends. */
@Interface()
export abstract class MultipartFile {
  /** The name of the form's field. */
  abstract getName(): string;
  /** As the client sent it: never use it as a path unchecked. */
  abstract getOriginalFilename(): string | null;
  abstract getContentType(): string | null;
  abstract isEmpty(): boolean;
  abstract getSize(): number;
  abstract getBytes(): Promise<Buffer>;
  abstract getInputStream(): InputStream;
  /** Saves the content; a relative path is taken from the multipart location. */
  abstract transferTo(destination: string): Promise<void>;
}
