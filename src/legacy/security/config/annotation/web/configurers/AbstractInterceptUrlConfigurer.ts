import { AuthenticationManager } from '../../../../../../security/authentication/AuthenticationManager.js';
import type { HttpSecurity } from '../../../../../../security/config/annotation/web/builders/HttpSecurity.js';
import { AbstractHttpConfigurer } from '../../../../../../security/config/annotation/web/configurers/AbstractHttpConfigurer.js';
import { withShared } from '../../../../../../security/config/annotation/web/configurers/internal/shared.js';
import type { HttpSecurityBuilder } from '../../../../../../security/config/annotation/web/HttpSecurityBuilder.js';
import { buildsSecurity5 } from '../../../../../../security/config/internal/buildsSecurity5.js';
import { required } from '../../../../../../security/web/internal/required.js';
import type { AccessDecisionManager } from '../../../../access/AccessDecisionManager.js';
import type { AccessDecisionVoter } from '../../../../access/AccessDecisionVoter.js';
import { AffirmativeBased } from '../../../../access/vote/AffirmativeBased.js';
import type { FilterInvocationSecurityMetadataSource } from '../../../../web/access/intercept/FilterInvocationSecurityMetadataSource.js';
import { FilterSecurityInterceptor } from '../../../../web/access/intercept/FilterSecurityInterceptor.js';
import { AbstractConfigAttributeRequestMatcherRegistry } from './AbstractConfigAttributeRequestMatcherRegistry.js';

/**
 * The base of configurers that add a FilterSecurityInterceptor.
 * @deprecated Use AuthorizeHttpRequestsConfigurer.
 */
export abstract class AbstractInterceptUrlConfigurer<
  C,
  H extends HttpSecurityBuilder = HttpSecurity,
> extends AbstractHttpConfigurer<C, H> {
  /** @internal */
  readonly settings: { decisionManager?: AccessDecisionManager; oncePerRequest?: boolean } = {};

  override configure(http: H): void {
    const interceptor = new FilterSecurityInterceptor();
    interceptor.setSecurityMetadataSource(this.createMetadataSource(http));
    interceptor.setAccessDecisionManager(
      this.settings.decisionManager ?? this.postProcess(new AffirmativeBased(this.getDecisionVoters(http))),
    );
    withShared(http, AuthenticationManager, (manager) => interceptor.setAuthenticationManager(manager));
    // Since Security 6, forwards and error pages are checked too.
    interceptor.setObserveOncePerRequest(this.settings.oncePerRequest ?? buildsSecurity5(http));
    interceptor.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    const filter = this.postProcess(interceptor);
    http.addFilter(filter);
    http.setSharedObject(FilterSecurityInterceptor, filter);
  }

  protected abstract createMetadataSource(http: H): FilterInvocationSecurityMetadataSource;

  /** For the AffirmativeBased manager that is used unless another is given. */
  protected abstract getDecisionVoters(http: H): AccessDecisionVoter[];
}

export namespace AbstractInterceptUrlConfigurer {
  /** The settings of the interceptor, beside its rules. `R` is the subclass. */
  export abstract class AbstractInterceptUrlRegistry<R, T> extends AbstractConfigAttributeRequestMatcherRegistry<T> {
    readonly #settings: AbstractInterceptUrlConfigurer<unknown>['settings'];

    /** @internal */
    constructor(configurer: Pick<AbstractInterceptUrlConfigurer<unknown>, 'settings'>) {
      super();
      this.#settings = configurer.settings;
    }

    accessDecisionManager(accessDecisionManager: AccessDecisionManager): R {
      this.#settings.decisionManager = required(accessDecisionManager, 'AccessDecisionManager');
      return this as unknown as R;
    }

    /** Whether forwards and error pages go unchecked once their request was. By default they do only under an adapter. */
    filterSecurityInterceptorOncePerRequest(oncePerRequest: boolean): R {
      this.#settings.oncePerRequest = oncePerRequest;
      return this as unknown as R;
    }
  }
}
