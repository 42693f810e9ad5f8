import {
  ApplicationContext,
  ConstructorProperties,
  CsrfToken,
  FilterChain,
  FilterChainProxy,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  ImportResource,
  OncePerRequestFilter,
  PathVariable,
  PropertyType,
  RequestMapping,
  RequestParam,
  RestController,
  SecurityContextHolder,
  SecurityFilterAutoConfiguration,
  SpringApplication,
  SpringBootApplication,
} from 'vernal';
import { Aggregate } from './Aggregate.js';

@ConstructorProperties(['greeting', 'times'])
class Greeter {
  private punctuation = '.';

  constructor(
    private readonly greeting: string,
    private readonly times: number,
  ) {}

  setPunctuation(punctuation: string): void {
    this.punctuation = punctuation;
  }

  greet(name: string): string {
    return `${this.greeting} `.repeat(this.times) + name + this.punctuation;
  }
}

class Shop {
  private manager!: Greeter;
  private prices!: Map<string, number>;
  private open = false;
  private summary = 'not counted';

  constructor(
    private readonly doorman: Greeter,
    private readonly staff: Greeter[],
  ) {}

  setManager(manager: Greeter): void {
    this.manager = manager;
  }

  @PropertyType({ mapOf: Number })
  setPrices(prices: Map<string, number>): void {
    this.prices = prices;
  }

  @PropertyType(Boolean)
  setOpen(open: boolean): void {
    this.open = open;
  }

  /** The init-method: it needs the properties to be set. */
  takeStock(): void {
    this.summary = `${[...this.prices.keys()].join(',')} worth ${[...this.prices.values()].reduce((sum, price) => sum + price, 0)}`;
  }

  visit(name: string): string {
    return [
      this.open ? 'open' : 'closed',
      `stock: ${this.summary}`,
      `doorman: ${this.doorman.greet(name)}`,
      `staff: ${this.staff.map((greeter) => greeter.greet(name)).join(' / ')}`,
      `manager: ${this.manager.greet(name)}`,
      `manager is on the staff: ${this.staff.includes(this.manager)}`,
    ].join('\n');
  }

  quote(item: string, count: number): string {
    return this.prices.has(item) ? `total ${this.prices.get(item)! * count + 1} with postage` : 'not sold';
  }
}

/** Adds its label and the present caller to a header, which shows where in the chain it ran. */
class StampFilter extends OncePerRequestFilter {
  private label!: string;

  setLabel(label: string): void {
    this.label = label;
  }

  protected async doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    const authentication = SecurityContextHolder.getContext().getAuthentication();
    response.addHeader('X-Stamp', `${this.label}=${authentication === null ? 'nobody' : authentication.getName()}`);
    await chain.doFilter(request, response);
  }
}

@RestController
class Pages {
  constructor(private readonly context: ApplicationContext) {}

  @GetMapping('/open/greet/{bean}')
  greet(@PathVariable('bean') bean: string): string {
    if (!this.context.containsBean(bean)) return 'no such bean';
    const greeter = this.context.getBean(bean, Greeter);
    return greeter.greet('you') + (greeter === this.context.getBean(bean) ? ' (shared)' : ' (fresh)');
  }

  @GetMapping('/open/shop')
  shop(@RequestParam('name') name: string): string {
    return this.context.getBean(Shop).visit(name);
  }

  @GetMapping('/open/quote')
  quote(@RequestParam('item') item: string, @RequestParam({ name: 'count', type: 'int' }) count: number): string {
    return this.context.getBean(Shop).quote(item, count);
  }

  @GetMapping('/open/filters')
  filters(@RequestParam('path') path: string): string {
    const filters = this.context.getBean('aggregateFilterChain', FilterChainProxy).getFilters(path)!;
    return filters.length === 0 ? '(none)' : filters.map((filter) => filter.constructor.name).join('\n');
  }

  @GetMapping('/csrf')
  csrf(token: CsrfToken): string {
    return `csrf=${token.getToken()}`;
  }

  @RequestMapping([
    '/',
    '/home',
    '/signin',
    '/denied',
    '/expired',
    '/account',
    '/account/**',
    '/admin/**',
    '/users/**',
    '/hooks/**',
    '/open/me',
    '/api/**',
    '/java/**',
    '/kiosk/**',
    '/staff',
  ])
  page(request: HttpServletRequest): string {
    const authentication = SecurityContextHolder.getContext().getAuthentication();
    const caller =
      authentication === null
        ? 'nobody'
        : `${authentication.getName()} ${authentication
            .getAuthorities()
            .map((authority) => authority.getAuthority())
            .sort()
            .join(',')}`;
    return `${request.getMethod()} ${request.getRequestURI()} as ${caller}`;
  }
}

/**
 * The beans are in beans.xml and the security in security.xml, which it imports. The Java original's NamespaceFilters has no
 * port, since an http element here publishes none of its filters as beans.
 */
@SpringBootApplication({ components: [Aggregate, Pages], exclude: [SecurityFilterAutoConfiguration] }) // Aggregate registers a proxy instead
@ImportResource({ locations: 'classpath:beans.xml', classes: { app: { Greeter, Shop, StampFilter } } })
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }
}
