// In Java these two are in App.java. They have a file of their own because App.ts and Chains.ts cannot import each other.
import {
  Filter,
  FilterChain,
  HttpServletRequest,
  HttpServletResponse,
  OncePerRequestFilter,
  SecurityContextHolder,
  ServletRequest,
  ServletResponse,
} from 'vernal';

/** Adds its label, and the user known so far, to the X-Trace header. */
export class Trace implements Filter {
  constructor(private label: string) {}

  appendToLabel(suffix: string) {
    this.label += suffix;
  }

  async doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain) {
    if (request.getParameter('trace') != null) {
      const authentication = SecurityContextHolder.getContext().getAuthentication();
      (response as HttpServletResponse).addHeader(
        'X-Trace',
        authentication == null ? this.label : this.label + '(' + authentication.getName() + ')',
      );
    }
    await chain.doFilter(request, response);
  }
}

export class OnceTrace extends OncePerRequestFilter {
  private readonly trace = new Trace('once-bean');

  protected async doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
    await this.trace.doFilter(request, response, chain);
  }
}
