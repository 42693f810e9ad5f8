import {
  Authentication,
  CsrfToken,
  FilterChainProxy,
  GetMapping,
  HttpServletRequest,
  IllegalStateException,
  PostMapping,
  RequestParam,
  RestController,
  SpringApplication,
  SpringBootApplication,
} from 'vernal';

@RestController
class Pages {
  constructor(private readonly proxy: FilterChainProxy) {}

  @GetMapping(['/', '/orders/{id}'])
  hello(authentication: Authentication): string {
    return 'hello ' + authentication.getName();
  }

  @PostMapping('/orders')
  order(@RequestParam('item') item: string): string {
    return 'ordered ' + item;
  }

  @GetMapping('/csrf')
  csrf(token: CsrfToken): string {
    return 'csrf=' + token.getToken() + '\n' + token.getHeaderName() + ' ' + token.getParameterName();
  }

  @GetMapping('/me')
  me(authentication: Authentication, request: HttpServletRequest): string {
    const authorities = authentication
      .getAuthorities()
      .map((authority) => authority.getAuthority())
      .sort();
    return [
      'type=' + authentication.constructor.name,
      'authorities=' + authorities.join(','),
      'credentials=' + authentication.getCredentials(),
      'remoteUser=' + request.getRemoteUser(),
      'inRole=' + request.isUserInRole('USER') + ',' + request.isUserInRole('ADMIN'),
    ].join('\n');
  }

  @GetMapping('/filters')
  filters(): string {
    return this.proxy
      .getFilters('/')!
      .map((filter) => filter.constructor.name)
      .join('\n');
  }

  @GetMapping('/fail')
  fail(): string {
    throw new IllegalStateException('a detail that must not reach the client');
  }
}

/** No security configuration at all: what a new application gets. */
@SpringBootApplication({ components: [Pages] })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }
}
