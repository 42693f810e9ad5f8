import type { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import type { Class } from '../../../../../lang/Class.js';
import { hasMethodsOf } from '../../../../../lang/internal/interfaces.js';
import { LogFactory } from '../../../../../lang/LogFactory.js';
import { AuthenticationProvider } from '../../../../authentication/AuthenticationProvider.js';
import { DaoAuthenticationProvider } from '../../../../authentication/dao/DaoAuthenticationProvider.js';
import { CompromisedPasswordChecker } from '../../../../authentication/password/CompromisedPasswordChecker.js';
import { UserDetailsPasswordService } from '../../../../core/userdetails/UserDetailsPasswordService.js';
import { UserDetailsService } from '../../../../core/userdetails/UserDetailsService.js';
import { PasswordEncoder } from '../../../../crypto/password/PasswordEncoder.js';
import type { AuthenticationManagerBuilder } from '../builders/AuthenticationManagerBuilder.js';
import { GlobalAuthenticationConfigurerAdapter } from '../configuration/GlobalAuthenticationConfigurerAdapter.js';

const logger = LogFactory.getLog('vernal.security.config.annotation.authentication.configuration.AuthenticationConfiguration');

/** Gives a global manager that nothing else configured the one AuthenticationProvider bean, or else the one UserDetailsService bean. */
export class BeanProvidersConfigurer extends GlobalAuthenticationConfigurerAdapter {
  readonly #context: ApplicationContext;

  constructor(context: ApplicationContext) {
    super();
    this.#context = context;
  }

  override init(auth: AuthenticationManagerBuilder): void {
    // Added now, it comes after the configurers that the application's own init methods added.
    auth.apply({ init: () => undefined, configure: () => this.#addProvider(auth) });
  }

  #addProvider(auth: AuthenticationManagerBuilder): void {
    if (!auth.isConfigured()) {
      this.#reportUndeclared(AuthenticationProvider);
      const provider = this.#only(AuthenticationProvider);
      if (provider) auth.authenticationProvider(provider);
    }
    if (!auth.isConfigured()) {
      const users = this.#only(UserDetailsService);
      if (users) auth.authenticationProvider(this.#providerFor(users));
      return;
    }
    const unused = this.#context.getBeanNamesForType(UserDetailsService);
    if (unused.length === 0) return;
    logger.info(`The global AuthenticationManager has a provider already, so none is made for the users in ${unused.join(', ')}`);
  }

  #only<T>(type: Class<T>): T | null {
    const [name, ...others] = this.#context.getBeanNamesForType(type);
    if (name === undefined) return null;
    if (others.length === 0) return this.#context.getBean(name, type);
    logger.warn(
      `There are several ${type.name} beans (${[name, ...others].join(', ')}), so the global AuthenticationManager uses none. ` +
        'Keep one, declare a ProviderManager bean, or give each chain its own.',
    );
    return null;
  }

  #providerFor(users: UserDetailsService): DaoAuthenticationProvider {
    const provider = new DaoAuthenticationProvider(users);
    this.#reportUndeclared(PasswordEncoder);
    this.#context.getBeanProvider(PasswordEncoder).ifUnique((encoder) => provider.setPasswordEncoder(encoder));
    this.#context.getBeanProvider(UserDetailsPasswordService).ifUnique((store) => provider.setUserDetailsPasswordService(store));
    this.#context
      .getBeanProvider(CompromisedPasswordChecker)
      .ifUnique((checker) => provider.setCompromisedPasswordChecker(checker));
    return provider;
  }

  #reportUndeclared(type: Class): void {
    const declared = this.#context.getBeanNamesForType(type);
    for (const name of this.#context.getBeanDefinitionNames()) {
      if (declared.includes(name) || !hasMethodsOf(type, this.#context.getType(name, false)?.prototype)) continue;
      logger.warn(
        `The bean "${name}" has the methods of ${type.name}, but is not used as one. Add @Implements(${type.name}) to its class.`,
      );
    }
  }
}
