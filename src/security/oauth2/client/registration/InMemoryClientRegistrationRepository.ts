import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import { ClientRegistration } from './ClientRegistration.js';
import { ClientRegistrationRepository } from './ClientRegistrationRepository.js';

/** A fixed list of registrations. A Map that is given stays the caller's to change. */
@Implements(ClientRegistrationRepository)
export class InMemoryClientRegistrationRepository implements ClientRegistrationRepository, Iterable<ClientRegistration> {
  readonly #registrations: ReadonlyMap<string, ClientRegistration>;

  constructor(...registrations: (ClientRegistration | readonly ClientRegistration[])[]);
  constructor(registrations: ReadonlyMap<string, ClientRegistration>);
  constructor(...args: unknown[]) {
    this.#registrations = args[0] instanceof Map ? args[0] : byId(args.flat());
  }

  findByRegistrationId(registrationId: string): ClientRegistration | null {
    return this.#registrations.get(registrationId) ?? null;
  }

  iterator(): Iterator<ClientRegistration> {
    return this.#registrations.values();
  }

  [Symbol.iterator](): Iterator<ClientRegistration> {
    return this.iterator();
  }
}

function byId(registrations: unknown[]): Map<string, ClientRegistration> {
  Assert.notEmpty(registrations, 'At least one ClientRegistration is required');
  const found = new Map<string, ClientRegistration>();
  for (const each of registrations) {
    Assert.isInstanceOf(ClientRegistration, each, 'Pass finished registrations: await discovery, and call build()');
    const id = each.getRegistrationId();
    Assert.state(!found.has(id), `Two client registrations have the id "${id}". Rename one.`);
    found.set(id, each);
  }
  return found;
}
