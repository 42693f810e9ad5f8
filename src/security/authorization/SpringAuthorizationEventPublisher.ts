import { ApplicationEventPublisher } from '../../context/ApplicationEventPublisher.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda, Predicate, Supplier } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import type { Authentication } from '../core/Authentication.js';
import { AuthorizationEventPublisher } from './AuthorizationEventPublisher.js';
import type { AuthorizationResult } from './AuthorizationResult.js';
import { AuthorizationDeniedEvent } from './event/AuthorizationDeniedEvent.js';
import { isGranted } from './internal/results.js';

/** Publishes an AuthorizationDeniedEvent for each denial. */
@Implements(AuthorizationEventPublisher)
export class SpringAuthorizationEventPublisher implements AuthorizationEventPublisher {
  readonly #publisher: ApplicationEventPublisher;
  #shouldPublish: Predicate<AuthorizationResult> = (result) => !isGranted(result);

  constructor(eventPublisher: Lambda<ApplicationEventPublisher, 'publishEvent'>) {
    this.#publisher = ApplicationEventPublisher.of(eventPublisher);
  }

  publishAuthorizationEvent(
    authentication: Supplier<Authentication>,
    object: unknown,
    result: AuthorizationResult | null,
  ): Awaitable<void> {
    if (result === null || !requireSync(this.#shouldPublish(result), this, 'shouldPublishResult')) return;
    return this.#publisher.publishEvent(new AuthorizationDeniedEvent(authentication, object, result));
  }

  /** Chooses the results to publish. As in Spring, each goes out as an AuthorizationDeniedEvent, even one that grants. */
  setShouldPublishResult(shouldPublishResult: Predicate<AuthorizationResult>): void {
    Assert.isTrue(typeof shouldPublishResult === 'function', 'setShouldPublishResult needs a function of the result');
    this.#shouldPublish = shouldPublishResult;
  }
}
