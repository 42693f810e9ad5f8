import {
  type Awaitable,
  type BeanWrapper,
  Component,
  DelegatingFilterProxy,
  DispatcherType,
  type Filter,
  type FilterChain,
  type FilterConfig,
  GenericFilterBean,
  HttpFilter,
  type HttpServletRequest,
  Integer,
  type HttpServletResponse,
  OncePerRequestFilter,
  Order,
  Ordered,
  Implements,
  PropertyEditorSupport,
  Resource,
  type ServletRequest,
  type ServletResponse,
  Value,
  type WebApplicationContext,
  WebFilter,
} from 'vernal';
import { Type } from 'class-transformer';

/** The filters that a request has passed, kept in one of its attributes. */
export class Trace {
  static add(request: ServletRequest, entry: string): void {
    const earlier = request.getAttribute('trace');
    const line = `${request.getDispatcherType()} ${entry}`;
    request.setAttribute('trace', earlier === null ? line : `${earlier}\n${line}`);
  }

  static of(request: ServletRequest): string {
    return request.getAttribute<string>('trace') ?? 'no filters';
  }
}

/** A plain filter. It refuses a request whose X-Stop header names it. */
export class Mark extends HttpFilter {
  readonly #label: string;

  constructor(label: string) {
    super();
    this.#label = label;
  }

  override async doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Promise<void> {
    Trace.add(request, this.#label);
    if (this.#label === request.getHeader('X-Stop')) response.sendError(403);
    else await chain.doFilter(request, response);
  }
}

/** Stands aside for the dispatcher type that the X-Skip header names. */
export class Once extends OncePerRequestFilter {
  readonly #label: string;

  constructor(label: string) {
    super();
    this.#label = label;
  }

  protected override shouldNotFilter(request: HttpServletRequest): boolean {
    return request.getDispatcherType().name() === request.getHeader('X-Skip');
  }

  protected override async doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    Trace.add(request, this.#label);
    await chain.doFilter(request, response);
  }
}

export class OnceWithErrors extends Once {
  protected override shouldNotFilterErrorDispatch(): boolean {
    return false;
  }
}

/** A filter whose properties come from its init-params. */
export class Settings extends GenericFilterBean {
  private label = '';
  private country = '';
  private limit = 10;
  private strict = false;
  private methods: string[] = [];
  @Type(() => Resource)
  private banner: Resource | null = null;
  #initCount = 0;

  constructor() {
    super();
    this.addRequiredProperty('label');
  }

  setLabel(label: string): void {
    this.label = label;
  }
  setCountry(country: string): void {
    this.country = country;
  }
  @Type(() => Integer)
  setLimit(limit: number): void {
    this.limit = limit;
  }
  setStrict(strict: boolean): void {
    this.strict = strict;
  }
  setMethods(methods: string[]): void {
    this.methods = methods;
  }
  setBanner(banner: Resource): void {
    this.banner = banner;
  }

  protected override initBeanWrapper(wrapper: BeanWrapper): void {
    wrapper.registerCustomEditor(
      String,
      'country',
      new (class extends PropertyEditorSupport {
        override setAsText(text: string): void {
          this.setValue(text.toUpperCase());
        }
      })(),
    );
  }

  protected override initFilterBean(): void {
    this.#initCount++;
  }

  override async doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Promise<void> {
    Trace.add(request, this.describe());
    await chain.doFilter(request, response);
  }

  describe(): string {
    const { banner } = this;
    const text =
      banner === null ? 'unset' : banner.exists() ? banner.getContentAsString('UTF-8') : `missing ${banner.getFilename()}`;
    return (
      `name=${this.getFilterName()} inits=${this.#initCount} config=${this.getFilterConfig() !== null}` +
      `\nlabel=[${this.label}] country=[${this.country}] limit=${this.limit} strict=${this.strict}` +
      ` methods=${this.methods.length}[${this.methods.join('|')}] banner=[${text}]`
    );
  }
}

@Component
export class Journal {
  readonly lines: string[] = [];
}

/** A proxy's target that notes each call. */
export class Probe implements Filter {
  readonly #journal: Journal;

  constructor(journal: Journal) {
    this.#journal = journal;
  }

  init(config: FilterConfig): void {
    this.#journal.lines.push(`target init as ${config.getFilterName()}, colour=${config.getInitParameter('colour')}`);
  }

  async doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Promise<void> {
    this.#journal.lines.push('target doFilter');
    await chain.doFilter(request, response);
  }

  destroy(): void {
    this.#journal.lines.push('target destroy');
  }
}

/** Notes each protected hook as it is entered. */
export class HookedProxy extends DelegatingFilterProxy {
  readonly #journal: Journal;

  constructor(journal: Journal) {
    super();
    this.#journal = journal;
  }

  protected override async initFilterBean(): Promise<void> {
    this.#journal.lines.push('initFilterBean');
    await super.initFilterBean();
  }

  protected override findWebApplicationContext(): Awaitable<WebApplicationContext | null> {
    this.#journal.lines.push('findWebApplicationContext');
    return super.findWebApplicationContext();
  }

  protected override initDelegate(context: WebApplicationContext): Awaitable<Filter> {
    this.#journal.lines.push('initDelegate');
    return super.initDelegate(context);
  }

  /** An override decides which bean is used: here "alias" stands for "probe". */
  protected override getTargetBeanName(): string | null {
    const name = super.getTargetBeanName();
    this.#journal.lines.push(`getTargetBeanName ${name}`);
    return name === 'alias' ? 'probe' : name;
  }

  protected override isTargetFilterLifecycle(): boolean {
    this.#journal.lines.push('isTargetFilterLifecycle');
    return super.isTargetFilterLifecycle();
  }

  protected override async invokeDelegate(
    delegate: Filter,
    request: ServletRequest,
    response: ServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    this.#journal.lines.push(`invokeDelegate ${delegate.constructor.name}`);
    await super.invokeDelegate(delegate, request, response, chain);
  }

  protected override async destroyDelegate(delegate: Filter): Promise<void> {
    this.#journal.lines.push('destroyDelegate');
    await super.destroyDelegate(delegate);
  }
}

/** A common mistake: it neither delegates nor continues. */
export class SwallowingProxy extends DelegatingFilterProxy {
  override doFilter(): void {}
}

/** Boot maps these to every path, so they show in the trace only when the request has an X-Auto header. */
export class OptIn extends GenericFilterBean {
  #initCount = 0;

  protected override initFilterBean(): void {
    this.#initCount++;
  }

  override async doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Promise<void> {
    if ((request as HttpServletRequest).getHeader('X-Auto') !== null)
      Trace.add(request, `${this.getFilterName()} inits=${this.#initCount}`);
    await chain.doFilter(request, response);
  }
}

@Component
@Order(20)
export class AnnotatedTwenty extends OptIn {}

@Component('ten')
@Implements(Ordered)
export class OrderedTen extends OptIn implements Ordered {
  getOrder(): number {
    return 10;
  }
}

@WebFilter({
  filterName: 'scanned',
  urlPatterns: ['/scanned/*', '*.scan'],
  initParams: { name: 'colour', value: 'green' },
  dispatcherTypes: [DispatcherType.REQUEST, DispatcherType.FORWARD],
})
export class ScannedFilter extends HttpFilter {
  @Value('${shop.name}')
  private shopName!: string;

  override async doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Promise<void> {
    Trace.add(request, `${this.getFilterName()} colour=${this.getInitParameter('colour')} shop=${this.shopName}`);
    await chain.doFilter(request, response);
  }
}
