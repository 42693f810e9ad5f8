/** The root of the Java-named errors. `name` is that of the actual class, and `cause` is kept. */
export class Exception extends Error {
  /** As in Java, a cause may be given alone, and then lends its text. */
  constructor(message?: string | Error | null, cause?: unknown) {
    const reason: unknown = message instanceof Error ? message : cause;
    super(message == null ? undefined : String(message), reason == null ? undefined : { cause: reason });
  }

  override get name(): string {
    return this.constructor.name || 'Exception';
  }

  override set name(value: string) {
    Object.defineProperty(this, 'name', { value, writable: true, configurable: true });
  }

  /** Empty where Java gives null. */
  getMessage(): string {
    return this.message;
  }

  getCause(): Error | null {
    return this.cause instanceof Error ? this.cause : null;
  }
}

export class RuntimeException extends Exception {}
export class IllegalArgumentException extends RuntimeException {}
export class IllegalStateException extends RuntimeException {}
export class ClassCastException extends RuntimeException {}
export class UnsupportedOperationException extends RuntimeException {}
export class NumberFormatException extends IllegalArgumentException {}
export class IOException extends Exception {}
export class FileNotFoundException extends IOException {}
export class UnsupportedEncodingException extends IOException {}
export class UncheckedIOException extends RuntimeException {}
