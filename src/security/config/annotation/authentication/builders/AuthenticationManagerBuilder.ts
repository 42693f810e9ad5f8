import { InitializingBean } from '../../../../../context/beans/factory/InitializingBean.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { AuthenticationEventPublisher } from '../../../../authentication/AuthenticationEventPublisher.js';
import { AuthenticationManager } from '../../../../authentication/AuthenticationManager.js';
import type { AuthenticationProvider } from '../../../../authentication/AuthenticationProvider.js';
import { ProviderManager } from '../../../../authentication/ProviderManager.js';
import { UserDetailsService } from '../../../../core/userdetails/UserDetailsService.js';
import type { PasswordEncoder } from '../../../../crypto/password/PasswordEncoder.js';
import type { ObjectPostProcessor } from '../../../ObjectPostProcessor.js';
import { AbstractConfiguredSecurityBuilder } from '../../AbstractConfiguredSecurityBuilder.js';
import { InMemoryUserDetailsManagerConfigurer } from '../configurers/provisioning/InMemoryUserDetailsManagerConfigurer.js';
import { JdbcUserDetailsManagerConfigurer } from '../configurers/provisioning/JdbcUserDetailsManagerConfigurer.js';
import type { AbstractDaoAuthenticationConfigurer } from '../configurers/userdetails/AbstractDaoAuthenticationConfigurer.js';
import { DaoAuthenticationConfigurer } from '../configurers/userdetails/DaoAuthenticationConfigurer.js';
import { ProviderManagerBuilder } from '../ProviderManagerBuilder.js';

/** Builds a ProviderManager. With no provider and no parent, `build()` gives null. */
@Implements(ProviderManagerBuilder)
export class AuthenticationManagerBuilder
  extends AbstractConfiguredSecurityBuilder<AuthenticationManager | null, AuthenticationManagerBuilder>
  implements ProviderManagerBuilder
{
  #providers: AuthenticationProvider[] = [];
  #parent: AuthenticationManager | null = null;
  #eventPublisher: AuthenticationEventPublisher | null = null;
  #eraseCredentials: boolean | null = null;
  #defaultUsers: UserDetailsService | null = null;
  #defaultEncoder: PasswordEncoder | null = null;

  constructor(objectPostProcessor: Lambda<ObjectPostProcessor, 'postProcess'>) {
    super(objectPostProcessor, true);
  }

  /** Asked when no provider here accepts the login. */
  parentAuthenticationManager(authenticationManager: Lambda<AuthenticationManager, 'authenticate'> | null): this {
    if (authenticationManager instanceof ProviderManager) {
      this.eraseCredentials(authenticationManager.isEraseCredentialsAfterAuthentication());
    }
    this.#parent = authenticationManager == null ? null : AuthenticationManager.of(authenticationManager);
    return this;
  }

  authenticationEventPublisher(eventPublisher: AuthenticationEventPublisher): this {
    Assert.isInstanceOf(AuthenticationEventPublisher, eventPublisher);
    this.#eventPublisher = eventPublisher;
    return this;
  }

  /** Whether the password is dropped from the result of a login. It is, by default. */
  eraseCredentials(eraseCredentials: boolean): this {
    this.#eraseCredentials = eraseCredentials;
    return this;
  }

  inMemoryAuthentication(): InMemoryUserDetailsManagerConfigurer<AuthenticationManagerBuilder> {
    return this.#addUsers(new InMemoryUserDetailsManagerConfigurer<AuthenticationManagerBuilder>());
  }

  jdbcAuthentication(): JdbcUserDetailsManagerConfigurer<AuthenticationManagerBuilder> {
    return this.#addUsers(new JdbcUserDetailsManagerConfigurer<AuthenticationManagerBuilder>());
  }

  userDetailsService<T extends UserDetailsService>(users: T): DaoAuthenticationConfigurer<AuthenticationManagerBuilder, T>;
  userDetailsService(
    users: Lambda<UserDetailsService, 'loadUserByUsername'>,
  ): DaoAuthenticationConfigurer<AuthenticationManagerBuilder, UserDetailsService>;
  userDetailsService(
    users: Lambda<UserDetailsService, 'loadUserByUsername'>,
  ): DaoAuthenticationConfigurer<AuthenticationManagerBuilder, UserDetailsService> {
    return this.#addUsers(
      new DaoAuthenticationConfigurer<AuthenticationManagerBuilder, UserDetailsService>(UserDetailsService.of(users)),
    );
  }

  /** One that is added after `build()`, as by a configurer's `configure()`, joins the manager that was built. */
  authenticationProvider(authenticationProvider: AuthenticationProvider): this {
    this.#providers.push(authenticationProvider);
    return this;
  }

  /** Whether it has a provider or a parent. Configurers add their providers during `build()`. */
  isConfigured(): boolean {
    return this.#providers.length > 0 || this.#parent !== null;
  }

  /** The users that were configured last, which remember-me falls back on. */
  getDefaultUserDetailsService(): UserDetailsService | null {
    return this.#defaultUsers;
  }

  /** @internal The encoder of users that are configured from now on, unless they name their own. */
  defaultPasswordEncoder(encoder: PasswordEncoder): this {
    this.#defaultEncoder = encoder;
    return this;
  }

  /** @internal A context that is starting waits for the init method of what it post-processes, and so for this work. */
  awaitAtStartUp(work: Promise<void>): void {
    this.postProcess(new StartUpWork(work));
  }

  protected performBuild(): ProviderManager | null {
    if (!this.isConfigured()) return null;
    const manager = new ProviderManager(this.#providers, this.#parent);
    this.#providers = manager.getProviders();
    if (this.#eraseCredentials !== null) manager.setEraseCredentialsAfterAuthentication(this.#eraseCredentials);
    if (this.#eventPublisher) manager.setAuthenticationEventPublisher(this.#eventPublisher);
    return this.postProcess(manager);
  }

  #addUsers<C extends AbstractDaoAuthenticationConfigurer<AuthenticationManagerBuilder, UserDetailsService>>(configurer: C): C {
    this.#defaultUsers = configurer.getUserDetailsService();
    if (this.#defaultEncoder) configurer.passwordEncoder(this.#defaultEncoder);
    return this.apply(configurer);
  }
}

@Implements(InitializingBean)
class StartUpWork implements InitializingBean {
  readonly #work: Promise<void>;

  constructor(work: Promise<void>) {
    this.#work = work;
  }

  afterPropertiesSet(): Promise<void> {
    return this.#work;
  }
}
