import { IllegalArgumentException } from '../../lang/Exceptions.js';
import { logger } from './logger.js';

const UNUSUAL = /[^\t -~]/;

/** The value as it may be sent, or null if it cannot be. */
export function checkedValue(name: string, value: string): string | null {
  if (!UNUSUAL.test(value)) return value;
  if (/[\r\n\0]/.test(value))
    throw new IllegalArgumentException(`The value of header ${name} has a CR, LF or NUL. Encode it first.`);
  if (!/[\u0100-\uffff]/.test(value)) return value.replace(/[^\t -~\x80-\xff]/g, ' ');
  logger.warn(`Header ${name} was left out, since its value has characters beyond ISO-8859-1. Encode it first.`);
  return null;
}

/** A response's headers, kept in the form that a connector takes. */
export class ResponseHeaders {
  /** Names and values in turn. */
  readonly list: string[] = [];
  readonly #keys: string[] = [];

  add(key: string, name: string, value: string): void {
    this.#keys.push(key);
    this.list.push(name, value);
  }

  /** Removes the header's values, or only those that start with the prefix. */
  remove(key: string, prefix = ''): void {
    for (let index = this.#keys.indexOf(key); index >= 0; index = this.#keys.indexOf(key, index)) {
      if (this.#valueAt(index).startsWith(prefix)) {
        this.#keys.splice(index, 1);
        this.list.splice(index * 2, 2);
      } else index++;
    }
  }

  first(key: string): string | null {
    const index = this.#keys.indexOf(key);
    return index < 0 ? null : this.#valueAt(index);
  }

  all(key: string): string[] {
    return this.#keys.flatMap((each, index) => (each === key ? [this.#valueAt(index)] : []));
  }

  names(): string[] {
    return this.#keys.flatMap((key, index) => (this.#keys.indexOf(key) === index ? [this.list[index * 2] as string] : []));
  }

  clear(): void {
    this.#keys.length = this.list.length = 0;
  }

  #valueAt(index: number): string {
    return this.list[index * 2 + 1] as string;
  }
}
