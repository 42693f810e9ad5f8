import type { Awaitable } from '../../../../lang/Awaitable.js';
import { IllegalStateException } from '../../../../lang/Exceptions.js';
import type { Supplier } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { andThen, isPromise } from '../../../../lang/internal/awaitables.js';
import { required } from '../../../web/internal/required.js';
import type { ClientRegistration } from './ClientRegistration.js';
import { ClientRegistrationRepository } from './ClientRegistrationRepository.js';

type Registrations = ClientRegistrationRepository & Iterable<ClientRegistration>;

/**
 * Makes its repository on first use, and again after a failure, so that the application starts while a provider is down.
 * With an `async` supplier, name a `loginPage`: the generated page lists the providers at start-up.
 */
@Implements(ClientRegistrationRepository)
export class SupplierClientRegistrationRepository implements ClientRegistrationRepository, Iterable<ClientRegistration> {
  readonly #supplier: Supplier<Awaitable<Registrations>>;
  #repository: Awaitable<Registrations> | null = null;

  constructor(supplier: Supplier<Awaitable<Registrations>>) {
    this.#supplier = required(supplier, 'supplier of the repository');
  }

  findByRegistrationId(registrationId: string): Awaitable<ClientRegistration | null> {
    return andThen(this.#get(), (repository) => repository.findByRegistrationId(registrationId));
  }

  iterator(): Iterator<ClientRegistration> {
    const repository = this.#get();
    if (!isPromise(repository)) return repository[Symbol.iterator]();
    throw new IllegalStateException(
      'The client registrations cannot be listed before their supplier has finished. Name a loginPage in oauth2Login, or await them in an async @Bean method.',
    );
  }

  [Symbol.iterator](): Iterator<ClientRegistration> {
    return this.iterator();
  }

  #get(): Awaitable<Registrations> {
    if (this.#repository) return this.#repository;
    const made = (this.#repository = this.#supplier());
    if (isPromise(made)) {
      made.then(
        (repository) => (this.#repository = repository),
        () => (this.#repository = null),
      );
    }
    return made;
  }
}
