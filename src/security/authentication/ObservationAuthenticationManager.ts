import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { andThen, tryCatch } from '../../lang/internal/awaitables.js';
import { mustAwait } from '../../lang/internal/ignoredChecks.js';
import { describeType } from '../../lang/internal/interfaces.js';
import type { Spans } from '../../lang/observation/internal/Spans.js';
import { ObservationRegistry } from '../../lang/observation/ObservationRegistry.js';
import { AuthenticationManager } from './AuthenticationManager.js';
import type { Authentication } from '../core/Authentication.js';

/** Reports each login as a span such as `authenticate usernamepassword`. It records classes, never names or credentials. */
@Implements(AuthenticationManager)
export class ObservationAuthenticationManager implements AuthenticationManager {
  readonly #spans: Spans | null;
  readonly #delegate: AuthenticationManager;

  constructor(registry: ObservationRegistry, delegate: Lambda<AuthenticationManager, 'authenticate'>) {
    Assert.isInstanceOf(ObservationRegistry, registry);
    this.#spans = registry.spans;
    this.#delegate = AuthenticationManager.of(delegate);
  }

  authenticate(authentication: Authentication): Awaitable<Authentication> {
    if (this.#spans === null) return this.#delegate.authenticate(authentication);
    const type = describeType(authentication);
    const span = this.#spans.start(`authenticate ${type.replace(/(Authentication)?(Token)?$/, '').toLowerCase()}`.trim(), {
      'authentication.method': describeType(this.#delegate),
      'authentication.request.type': type,
      'authentication.result.type': 'n/a',
      'authentication.failure.type': 'n/a',
    });
    const attempt = (): Awaitable<Authentication> =>
      andThen(this.#delegate.authenticate(authentication), (result) => {
        span.setAttribute('authentication.result.type', describeType(result));
        return result;
      });
    const outcome = this.#spans.during(span, () =>
      tryCatch(attempt, (failure) => {
        span.setAttribute('authentication.failure.type', describeType(failure));
        throw failure;
      }),
    );
    return mustAwait('AuthenticationManager.authenticate', outcome);
  }
}
