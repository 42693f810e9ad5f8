import { InitializingBean } from '../../context/beans/factory/InitializingBean.js';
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
import { BadCredentialsException } from './AuthenticationExceptions.js';
import { AuthenticationProvider } from './AuthenticationProvider.js';
import { keyHashOf } from './internal/keyHashOf.js';
import { RememberMeAuthenticationToken } from './RememberMeAuthenticationToken.js';

/** Accepts a remember-me token that was made with the same key. */
@Implements(AuthenticationProvider, InitializingBean, MessageSourceAware)
export class RememberMeAuthenticationProvider implements AuthenticationProvider, InitializingBean, MessageSourceAware {
  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  readonly #key: string;

  constructor(key: string) {
    Assert.hasLength(key, 'A key is required: the one that the remember-me services were given');
    this.#key = key;
  }

  afterPropertiesSet(): void {
    Assert.notNull(this.messages, 'RememberMeAuthenticationProvider needs a message source');
  }

  authenticate(authentication: Authentication): Awaitable<Authentication | null> {
    if (!this.supports(authentication.constructor)) return null;
    if ((authentication as RememberMeAuthenticationToken).getKeyHash() === keyHashOf(this.#key)) return authentication;
    const fallback = 'The remember-me token was made with another key. Give the services and the provider the same one.';
    throw new BadCredentialsException(this.messages.getMessage('RememberMeAuthenticationProvider.incorrectKey', fallback));
  }

  getKey(): string {
    return this.#key;
  }

  setMessageSource(messageSource: MessageSource): void {
    this.messages = new MessageSourceAccessor(messageSource);
  }

  supports(authentication: Class): boolean {
    return isAssignable(RememberMeAuthenticationToken, authentication);
  }
}
