import { type FilterChain, type HttpServletRequest, type HttpServletResponse, OncePerRequestFilter } from 'vernal';

export class TenantFilter extends OncePerRequestFilter {
  protected override async doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    if (request.getHeader('X-Tenant') === null) {
      response.sendError(400);
      return;
    }
    await chain.doFilter(request, response);
  }
}
