import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { requireSync } from '../../../../../lang/internal/awaitables.js';
import type { Log } from '../../../../../lang/Log.js';
import { LogFactory } from '../../../../../lang/LogFactory.js';
import { DefaultRedirectStrategy } from '../../../../../security/web/DefaultRedirectStrategy.js';
import { required } from '../../../../../security/web/internal/required.js';
import type { PortMapper } from '../../../../../security/web/PortMapper.js';
import { PortMapperImpl } from '../../../../../security/web/PortMapperImpl.js';
import { RedirectStrategy } from '../../../../../security/web/RedirectStrategy.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';
import { PortResolver } from '../../PortResolver.js';
import { PortResolverImpl } from '../../PortResolverImpl.js';
import { ChannelEntryPoint } from './ChannelEntryPoint.js';

/**
 * Redirects to the same URL under another scheme. If the port has no partner, the scheme stays and a warning is logged.
 * @deprecated Use HttpsRedirectFilter.
 */
@Implements(ChannelEntryPoint)
export abstract class AbstractRetryEntryPoint implements ChannelEntryPoint {
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  readonly #scheme: string;
  readonly #standardPort: number;
  #portMapper: PortMapper = new PortMapperImpl();
  #portResolver: PortResolver = new PortResolverImpl();
  #redirectStrategy: RedirectStrategy = new DefaultRedirectStrategy();

  /** The scheme includes its `://`. */
  constructor(scheme: string, standardPort: number) {
    this.#scheme = scheme;
    this.#standardPort = standardPort;
  }

  commence(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const current = requireSync(this.#portResolver.getServerPort(request), this.#portResolver, 'getServerPort');
    const port = requireSync(this.getMappedPort(current), this, 'getMappedPort');
    if (port == null) this.logger.warn(`Port ${current} has no partner for ${this.#scheme}. Map one with http.portMapper(...).`);
    const origin = port == null ? '' : this.#scheme + request.getServerName() + (port === this.#standardPort ? '' : `:${port}`);
    const query = request.getQueryString();
    // With no origin before it, a path that starts with two slashes would name another host.
    const path = port == null ? request.getRequestURI().replace(/^[/\\]+/, '/') : request.getRequestURI();
    return this.#redirectStrategy.sendRedirect(request, response, origin + path + (query === null ? '' : `?${query}`));
  }

  setPortMapper(portMapper: PortMapper): void {
    this.#portMapper = required(portMapper, 'PortMapper');
  }

  setPortResolver(portResolver: Lambda<PortResolver, 'getServerPort'>): void {
    this.#portResolver = PortResolver.of(portResolver);
  }

  setRedirectStrategy(redirectStrategy: Lambda<RedirectStrategy, 'sendRedirect'>): void {
    this.#redirectStrategy = RedirectStrategy.of(redirectStrategy);
  }

  protected abstract getMappedPort(mapFromPort: number): number | null;

  protected getPortMapper(): PortMapper {
    return this.#portMapper;
  }

  protected getPortResolver(): PortResolver {
    return this.#portResolver;
  }

  protected getRedirectStrategy(): RedirectStrategy {
    return this.#redirectStrategy;
  }
}
