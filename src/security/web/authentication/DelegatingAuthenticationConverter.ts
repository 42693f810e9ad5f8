import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen } from '../../../lang/internal/awaitables.js';
import { flatten } from '../../../lang/internal/collections.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { Authentication } from '../../core/Authentication.js';
import { AuthenticationConverter } from './AuthenticationConverter.js';

type Given = Lambda<AuthenticationConverter, 'convert'>;

/** Asks several converters in turn, until one finds credentials. */
@Implements(AuthenticationConverter)
export class DelegatingAuthenticationConverter implements AuthenticationConverter {
  readonly #delegates: readonly AuthenticationConverter[];

  constructor(...delegates: (Given | Iterable<Given>)[]) {
    this.#delegates = flatten<Given>(delegates).map((delegate) => AuthenticationConverter.of(delegate));
    Assert.notEmpty(this.#delegates, 'A DelegatingAuthenticationConverter needs at least one converter');
  }

  convert(request: HttpServletRequest): Awaitable<Authentication | null> {
    return this.#convertFrom(0, request);
  }

  #convertFrom(index: number, request: HttpServletRequest): Awaitable<Authentication | null> {
    const delegate = this.#delegates[index];
    return delegate ? andThen(delegate.convert(request), (found) => found ?? this.#convertFrom(index + 1, request)) : null;
  }
}
