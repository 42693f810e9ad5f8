import { Interface } from '../lang/internal/interfaces.js';

/** The attributes of the session cookie. They can be set only while the application starts. */
@Interface()
export abstract class SessionCookieConfig {
  abstract setName(name: string): void;
  abstract getName(): string | null;
  abstract setDomain(domain: string): void;
  abstract getDomain(): string | null;
  abstract setPath(path: string): void;
  abstract getPath(): string | null;
  abstract setHttpOnly(httpOnly: boolean): void;
  abstract isHttpOnly(): boolean;
  abstract setSecure(secure: boolean): void;
  abstract isSecure(): boolean;
  abstract setMaxAge(seconds: number): void;
  abstract getMaxAge(): number;
  abstract setAttribute(name: string, value: string | null): void;
  abstract getAttribute(name: string): string | null;
  abstract getAttributes(): Map<string, string>;
}
