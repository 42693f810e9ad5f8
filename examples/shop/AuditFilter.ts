import { Component, type FilterChain, type HttpServletRequest, type HttpServletResponse, OncePerRequestFilter } from 'vernal';

/** Remembers the latest requests, for the manager's page. */
@Component('auditFilter')
export class AuditFilter extends OncePerRequestFilter {
  entries: string[] = [];

  protected async doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    await chain.doFilter(request, response);
    const entry = `${request.getRemoteUser()}: ${request.getMethod()} ${request.getRequestURI()} answered ${response.getStatus()}`;
    this.entries = [entry, ...this.entries.slice(0, 19)];
  }
}
