import type { Environment } from '../../../context/core/env/Environment.js';
import { Assert } from '../../../lang/Assert.js';
import { Enum } from '../../../lang/Enum.js';

/** When an attribute is shown. */
class IncludeAttribute extends Enum {
  static readonly NEVER = new IncludeAttribute('NEVER');
  static readonly ALWAYS = new IncludeAttribute('ALWAYS');
  /** When the request has its parameter, with any value but `false`. */
  static readonly ON_PARAM = new IncludeAttribute('ON_PARAM');
}

/** The properties under `spring.web.error`, or under their older name `server.error`. */
export class ErrorProperties {
  static readonly IncludeAttribute = IncludeAttribute;

  readonly #environment: Environment | null;

  /** Without an environment, the defaults. */
  constructor(environment: Environment | null = null) {
    this.#environment = environment;
    Assert.isTrue(this.getPath().startsWith('/'), 'spring.web.error.path must start with "/"');
    // Read now, so that a mistyped value stops start-up instead of the error page.
    for (const name of ['message', 'stacktrace', 'path']) this.#include(name, IncludeAttribute.NEVER);
    this.isIncludeException();
    this.isWhitelabelEnabled();
  }

  getPath(): string {
    return this.#environment?.getProperty(this.#key('path')) ?? '/error';
  }

  isIncludeException(): boolean {
    return this.#environment?.getProperty(this.#key('include-exception'), Boolean) ?? false;
  }

  getIncludeMessage(): IncludeAttribute {
    return this.#include('message', IncludeAttribute.NEVER);
  }

  getIncludeStacktrace(): IncludeAttribute {
    return this.#include('stacktrace', IncludeAttribute.NEVER);
  }

  getIncludePath(): IncludeAttribute {
    return this.#include('path', IncludeAttribute.ALWAYS);
  }

  /** @internal Whether the built-in HTML page is used. */
  isWhitelabelEnabled(): boolean {
    return this.#environment?.getProperty(this.#key('whitelabel.enabled'), Boolean) ?? true;
  }

  #include(name: string, fallback: IncludeAttribute): IncludeAttribute {
    return this.#environment?.getProperty(this.#key(`include-${name}`), IncludeAttribute) ?? fallback;
  }

  #key(name: string): string {
    return this.#environment?.containsProperty(`spring.web.error.${name}`) ? `spring.web.error.${name}` : `server.error.${name}`;
  }
}

export declare namespace ErrorProperties {
  type IncludeAttribute = (typeof IncludeAttribute)['NEVER'];
}
