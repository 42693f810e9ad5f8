import { Assert } from '../../../../../lang/Assert.js';
import { toMap } from '../../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../../lang/MapLike.js';
import { Saml2AuthenticatedPrincipal } from './Saml2AuthenticatedPrincipal.js';
import { Saml2ResponseAssertionAccessor } from './Saml2ResponseAssertionAccessor.js';

/** The principal of a SAML login. Two are equal when their names are. */
export class DefaultSaml2AuthenticatedPrincipal extends Saml2AuthenticatedPrincipal {
  readonly #name: string;
  readonly #attributes: ReadonlyMap<string, readonly unknown[]>;
  readonly #sessionIndexes: readonly string[];
  #registrationId: string | null = null;

  constructor(name: string, assertion: Saml2ResponseAssertionAccessor);
  constructor(name: string, attributes: MapLike<readonly unknown[]>, sessionIndexes?: Iterable<string>);
  constructor(
    name: string,
    source: Saml2ResponseAssertionAccessor | MapLike<readonly unknown[]>,
    sessionIndexes: Iterable<string> = [],
  ) {
    super();
    Assert.notNull(name, 'A principal needs a name');
    const asserted = source instanceof Saml2ResponseAssertionAccessor;
    this.#name = name;
    this.#attributes = toMap(asserted ? source.getAttributes() : source);
    this.#sessionIndexes = [...(asserted ? source.getSessionIndexes() : sessionIndexes)];
  }

  getName(): string {
    return this.#name;
  }

  override getAttributes(): ReadonlyMap<string, readonly unknown[]> {
    return this.#attributes;
  }

  override getSessionIndexes(): readonly string[] {
    return this.#sessionIndexes;
  }

  override getRelyingPartyRegistrationId(): string | null {
    return this.#registrationId;
  }

  setRelyingPartyRegistrationId(registrationId: string): void {
    Assert.notNull(registrationId, 'A registration id is required');
    this.#registrationId = registrationId;
  }

  equals(other: unknown): boolean {
    return other instanceof DefaultSaml2AuthenticatedPrincipal && this.#name === other.#name;
  }

  override toString(): string {
    return this.#name;
  }
}
