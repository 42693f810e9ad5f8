import type { Awaitable } from '../lang/Awaitable.js';
import { Interface } from '../lang/internal/interfaces.js';
import type { PrintWriter } from '../lang/io/PrintWriter.js';
import type { ServletOutputStream } from './ServletOutputStream.js';

/** A response, apart from what is particular to HTTP. It is buffered until it is committed. */
@Interface()
export abstract class ServletResponse {
  abstract getCharacterEncoding(): string;
  /** Counts until `getWriter` or the commit. */
  abstract setCharacterEncoding(charset: string | null): void;
  abstract getContentType(): string | null;
  abstract setContentType(type: string | null): void;
  /** Not after `getWriter`. */
  abstract getOutputStream(): ServletOutputStream;
  /** Not after `getOutputStream`. */
  abstract getWriter(): PrintWriter;
  /** The response is committed once that many bytes are written. */
  abstract setContentLength(length: number): void;
  abstract setContentLengthLong(length: number): void;
  abstract setBufferSize(size: number): void;
  abstract getBufferSize(): number;
  /** Commits the response. */
  abstract flushBuffer(): void;
  abstract resetBuffer(): void;
  abstract isCommitted(): boolean;
  abstract reset(): void;
  abstract setLocale(locale: Intl.Locale): void;
  abstract getLocale(): Intl.Locale;
  /**
   * Ours, not Java's. Runs the hook once as the response commits, however that comes about, while it may still set headers.
   * Hooks run in turn, the last added first. No byte leaves until they have settled, and one that fails turns the answer into
   * a 500.
   */
  abstract beforeCommit(hook: () => Awaitable<void>): void;
}
