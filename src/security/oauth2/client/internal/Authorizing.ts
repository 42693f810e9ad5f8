import { Assert } from '../../../../lang/Assert.js';
import type { Consumer } from '../../../../lang/Functions.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { AbstractAuthenticationToken } from '../../../authentication/AbstractAuthenticationToken.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { OAuth2AuthorizedClient } from '../OAuth2AuthorizedClient.js';

/** What a request to authorize a client, and the context made from it, have in common. */
export abstract class Authorizing {
  readonly #client: OAuth2AuthorizedClient | null;
  readonly #principal: Authentication;
  readonly #attributes: ReadonlyMap<string, unknown>;

  /** @internal */
  constructor(client: OAuth2AuthorizedClient | null, principal: Authentication | null, attributes: ReadonlyMap<string, unknown>) {
    Assert.notNull(principal, 'Say whose client it is: call principal() before build()');
    this.#client = client;
    this.#principal = principal;
    this.#attributes = new Map(attributes);
  }

  getAuthorizedClient(): OAuth2AuthorizedClient | null {
    return this.#client;
  }

  getPrincipal(): Authentication {
    return this.#principal;
  }

  getAttributes(): ReadonlyMap<string, unknown> {
    return this.#attributes;
  }

  getAttribute<T = unknown>(name: string): T | null {
    return (this.#attributes.get(name) as T | undefined) ?? null;
  }
}

/** A name with no login behind it. */
class NamedPrincipal extends AbstractAuthenticationToken {
  readonly #name: string;

  constructor(name: string) {
    super(null);
    Assert.hasText(name, "A principal's name needs some text");
    this.#name = name;
  }

  getCredentials(): unknown {
    return '';
  }

  getPrincipal(): unknown {
    return this.#name;
  }
}

/** Collects the principal and the attributes. */
export class AuthorizingBuilder<T> {
  readonly #create: (principal: Authentication | null, attributes: ReadonlyMap<string, unknown>) => T;
  readonly #attributes = new Map<string, unknown>();
  #principal: Authentication | null = null;

  /** @internal */
  constructor(create: (principal: Authentication | null, attributes: ReadonlyMap<string, unknown>) => T) {
    this.#create = create;
  }

  /** The user, or any name under which the client is to be kept. */
  principal(principal: Authentication | string): this {
    this.#principal = typeof principal === 'string' ? new NamedPrincipal(principal) : principal;
    return this;
  }

  attributes(consumer: Consumer<Map<string, unknown>>): this {
    requireSync(consumer(this.#attributes), this, 'attributes');
    return this;
  }

  attribute(name: string, value: unknown): this {
    this.#attributes.set(name, value);
    return this;
  }

  build(): T {
    return this.#create(this.#principal, this.#attributes);
  }
}
