import { DelegatingSecurityContextRepository } from '../../../../web/context/DelegatingSecurityContextRepository.js';
import { HttpSessionSecurityContextRepository } from '../../../../web/context/HttpSessionSecurityContextRepository.js';
import { checkContextRepository } from '../../../../web/context/internal/loading.js';
import { RequestAttributeSecurityContextRepository } from '../../../../web/context/RequestAttributeSecurityContextRepository.js';
import { SecurityContextHolderFilter } from '../../../../web/context/SecurityContextHolderFilter.js';
import { SecurityContextPersistenceFilter } from '../../../../web/context/SecurityContextPersistenceFilter.js';
import { SecurityContextRepository } from '../../../../web/context/SecurityContextRepository.js';
import { ForceEagerSessionCreationFilter } from '../../../../web/session/ForceEagerSessionCreationFilter.js';
import { SessionCreationPolicy } from '../../../http/SessionCreationPolicy.js';
import { buildsSecurity5 } from '../../../internal/buildsSecurity5.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { Peer, peer } from './internal/peers.js';

/** Adds the filter that loads the SecurityContext. */
@Peer('securityContext')
export class SecurityContextConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  SecurityContextConfigurer<H>,
  H
> {
  #requireExplicitSave: boolean | null = null;

  /** Where the chain's filters load and save the context. */
  securityContextRepository(repository: SecurityContextRepository): this {
    this.getBuilder().setSharedObject(SecurityContextRepository, checkContextRepository(repository));
    return this;
  }

  /** True by default: code that logs a user in saves the context itself. When false, SecurityContextPersistenceFilter does. */
  requireExplicitSave(requireExplicitSave: boolean): this {
    this.#requireExplicitSave = requireExplicitSave;
    return this;
  }

  /** @internal */
  isRequireExplicitSave(): boolean {
    return this.#requireExplicitSave ?? !buildsSecurity5(this.getBuilder());
  }

  /** @internal */
  getSecurityContextRepository(): SecurityContextRepository {
    return (
      this.getBuilder().getSharedObject(SecurityContextRepository) ??
      new DelegatingSecurityContextRepository(
        new RequestAttributeSecurityContextRepository(),
        new HttpSessionSecurityContextRepository(),
      )
    );
  }

  override configure(http: H): void {
    const repository = this.getSecurityContextRepository();
    const filter = this.isRequireExplicitSave()
      ? new SecurityContextHolderFilter(repository)
      : new SecurityContextPersistenceFilter(repository);
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    if (
      filter instanceof SecurityContextPersistenceFilter &&
      peer(http, 'sessionManagement')?.getSessionCreationPolicy() === SessionCreationPolicy.ALWAYS
    ) {
      filter.setForceEagerSessionCreation(true);
      http.addFilter(this.postProcess(new ForceEagerSessionCreationFilter()));
    }
    http.addFilter(this.postProcess(filter));
  }
}
