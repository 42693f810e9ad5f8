import { IOException } from '../lang/Exceptions.js';
import { OutputStream } from '../lang/io/OutputStream.js';

/** The body of a response. A subclass supplies `writeChunk`. */
export abstract class ServletOutputStream extends OutputStream {
  /** Writes the value's text in ISO-8859-1; a character beyond that is an IOException. */
  print(value: string | number | boolean | null): void {
    const text = String(value);
    if (/[\u0100-\uffff]/.test(text))
      throw new IOException('print() takes ISO-8859-1 text only. Use getWriter() for other text.');
    this.writeText(text, 'ISO-8859-1');
  }

  /** Like `print`, followed by CR LF. */
  println(value: string | number | boolean | null = ''): void {
    this.print(`${value}\r\n`);
  }
}
