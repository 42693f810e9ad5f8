import type { MessageSource } from '../../context/MessageSource.js';
import { MessageSourceAware } from '../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../context/support/MessageSourceAccessor.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import { Implements } from '../../lang/Implements.js';
import { isAssignable } from '../../lang/internal/interfaces.js';
import type { Authentication } from '../core/Authentication.js';
import { SpringSecurityMessageSource } from '../core/SpringSecurityMessageSource.js';
import { AnonymousAuthenticationToken } from './AnonymousAuthenticationToken.js';
import { BadCredentialsException } from './AuthenticationExceptions.js';
import { AuthenticationProvider } from './AuthenticationProvider.js';
import { keyHashOf } from './internal/keyHashOf.js';

/** Accepts an anonymous token that was made with the same key. */
@Implements(AuthenticationProvider, MessageSourceAware)
export class AnonymousAuthenticationProvider implements AuthenticationProvider, MessageSourceAware {
  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  readonly #key: string;

  constructor(key: string) {
    Assert.hasLength(key, 'A key is required: the one that the anonymous filter was given');
    this.#key = key;
  }

  authenticate(authentication: Authentication): Awaitable<Authentication | null> {
    if (!this.supports(authentication.constructor)) return null;
    if ((authentication as AnonymousAuthenticationToken).getKeyHash() === keyHashOf(this.#key)) return authentication;
    throw new BadCredentialsException(
      this.messages.getMessage('AnonymousAuthenticationProvider.incorrectKey', 'The anonymous token was made with another key'),
    );
  }

  getKey(): string {
    return this.#key;
  }

  setMessageSource(messageSource: MessageSource): void {
    this.messages = new MessageSourceAccessor(messageSource);
  }

  supports(authentication: Class): boolean {
    return isAssignable(AnonymousAuthenticationToken, authentication);
  }
}
