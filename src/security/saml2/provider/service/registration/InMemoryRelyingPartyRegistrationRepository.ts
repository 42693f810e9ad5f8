import { Assert } from '../../../../../lang/Assert.js';
import { Implements } from '../../../../../lang/Implements.js';
import { flatten } from '../../../../../lang/internal/collections.js';
import { IterableRelyingPartyRegistrationRepository } from './IterableRelyingPartyRegistrationRepository.js';
import { RelyingPartyRegistration } from './RelyingPartyRegistration.js';

/** Holds a fixed set of registrations. */
@Implements(IterableRelyingPartyRegistrationRepository)
export class InMemoryRelyingPartyRegistrationRepository implements IterableRelyingPartyRegistrationRepository {
  readonly #byId = new Map<string, RelyingPartyRegistration>();

  constructor(...registrations: (RelyingPartyRegistration | Iterable<RelyingPartyRegistration>)[]) {
    for (const registration of flatten<RelyingPartyRegistration>(registrations)) {
      Assert.isInstanceOf(RelyingPartyRegistration, registration, 'The repository takes built registrations');
      const id = registration.getRegistrationId();
      Assert.isTrue(!this.#byId.has(id), `Two registrations have the id "${id}"`);
      this.#byId.set(id, registration);
    }
    Assert.isTrue(this.#byId.size > 0, 'The repository needs at least one registration');
  }

  findByRegistrationId(id: string): RelyingPartyRegistration | null {
    return this.#byId.get(id) ?? null;
  }

  /** Null unless exactly one registration has this provider. */
  findUniqueByAssertingPartyEntityId(entityId: string): RelyingPartyRegistration | null {
    const found = [...this].filter((each) => each.getAssertingPartyMetadata().getEntityId() === entityId);
    return found.length === 1 ? (found[0] ?? null) : null;
  }

  [Symbol.iterator](): Iterator<RelyingPartyRegistration> {
    return this.#byId.values();
  }
}
