import type { MapLike } from '../lang/MapLike.js';
import { Interface } from '../lang/internal/interfaces.js';

/** A filter or servlet as it is registered with a ServletContext. */
@Interface()
export abstract class Registration {
  abstract getName(): string;
  abstract getClassName(): string;
  /** False, and no change, if the parameter is already set. */
  abstract setInitParameter(name: string, value: string): boolean;
  abstract getInitParameter(name: string): string | null;
  /** Gives the names that are already set; if there are any, nothing changes. */
  abstract setInitParameters(parameters: MapLike<string>): Set<string>;
  abstract getInitParameters(): Map<string, string>;
}

export namespace Registration {
  /** A registration that can still be changed. */
  export interface Dynamic extends Registration {
    /** Recorded for code that asks; every filter and servlet may be `async` regardless. */
    setAsyncSupported(supported: boolean): void;
  }
}
