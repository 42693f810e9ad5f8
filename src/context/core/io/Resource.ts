import { Interface } from '../../../lang/internal/interfaces.js';
import { InputStreamSource } from './InputStreamSource.js';

/** A file, or something like one. It need not exist. All but its stream is synchronous. */
@Interface({ methods: ['getInputStream', 'exists', 'getDescription'] })
export abstract class Resource extends InputStreamSource {
  abstract exists(): boolean;
  abstract isReadable(): boolean;
  abstract getContentAsByteArray(): Buffer;

  /** The text, without a byte-order mark. The charset defaults to the one that the file marks, or UTF-8. */
  abstract getContentAsString(charset?: string): string;

  abstract contentLength(): number;

  /** In milliseconds since 1970. */
  abstract lastModified(): number;

  /** The absolute path; a FileNotFoundException when this is no file. */
  abstract getFile(): string;

  abstract createRelative(relativePath: string): Resource;
  abstract getFilename(): string | null;

  /** Names the resource in messages. */
  abstract getDescription(): string;
}
