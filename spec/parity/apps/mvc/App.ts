import {
  ApplicationContext,
  Bean,
  type ConfigurableApplicationContext,
  ContentCachingRequestWrapper,
  ContentCachingResponseWrapper,
  CorsConfiguration,
  CorsFilter,
  Filter,
  type FilterChain,
  FilterRegistrationBean,
  ForwardedHeaderFilter,
  type HandlerInterceptor,
  HandlerMapping,
  HandlerMethod,
  HiddenHttpMethodFilter,
  type HttpServletRequest,
  HttpServletRequestWrapper,
  type HttpServletResponse,
  type InterceptorRegistry,
  type Lambda,
  OncePerRequestFilter,
  RequestContextHolder,
  RequestMappingHandlerMapping,
  SecurityAutoConfiguration,
  ShallowEtagHeaderFilter,
  SpringApplication,
  SpringBootApplication,
  UrlBasedCorsConfigurationSource,
  type WebMvcConfigurer,
} from 'vernal';

/** The part of Spring MVC and of spring-web's filters that a secured application needs. Each filter has a path prefix of its own. */
@SpringBootApplication({ scanBasePackages: [new URL('.', import.meta.url)], exclude: [SecurityAutoConfiguration] })
export class App implements WebMvcConfigurer {
  static main(...args: string[]): Promise<ConfigurableApplicationContext> {
    return SpringApplication.run(App, ...args);
  }

  addInterceptors(registry: InterceptorRegistry): void {
    registry.addInterceptor(new Noting('second')).addPathPatterns('/guarded/**').excludePathPatterns('/guarded/open/**');
    registry.addInterceptor(new Noting('third')).addPathPatterns('/guarded/**');
    registry.addInterceptor(new Noting('first')).addPathPatterns('/guarded/**').order(-1);
  }

  /** Holds the body back, so that even afterCompletion can be reported in a header. */
  @Bean
  traceHeader(): FilterRegistrationBean<Filter> {
    return App.register(async (request, response, chain) => {
      const trace: string[] = [];
      request.setAttribute('trace', trace);
      const held = new ContentCachingResponseWrapper(response as HttpServletResponse);
      try {
        await chain.doFilter(request, held);
      } finally {
        held.setHeader('X-Trace', trace.join(', '));
      }
      held.copyBodyToResponse();
    }, '/guarded/*');
  }

  @Bean
  cors(): FilterRegistrationBean<Filter> {
    const account = new CorsConfiguration();
    account.setAllowedOrigins(['https://app.example']);
    account.setAllowedMethods(['GET', 'PUT']);
    account.setAllowedHeaders(['Content-Type', 'X-Token']);
    account.setExposedHeaders(['X-Total', 'X-Page']);
    account.setAllowCredentials(true);
    account.setMaxAge(600);
    const partners = new CorsConfiguration();
    partners.addAllowedOriginPattern('https://*.partner.example');
    partners.addAllowedMethod('*');
    const source = new UrlBasedCorsConfigurationSource();
    source.registerCorsConfiguration('/cors/account/**', account);
    source.registerCorsConfiguration('/cors/partners/**', partners);
    source.registerCorsConfiguration('/cors/public/**', new CorsConfiguration().applyPermitDefaultValues());
    return App.register(new CorsFilter(source), '/cors/*');
  }

  @Bean
  etag(): FilterRegistrationBean<Filter> {
    return App.register(new ShallowEtagHeaderFilter(), '/etag/*');
  }

  @Bean
  standardForwarded(): FilterRegistrationBean<Filter> {
    return App.register(new ForwardedHeaderFilter(true), '/standard/*');
  }

  @Bean
  xForwarded(): FilterRegistrationBean<Filter> {
    const filter = new ForwardedHeaderFilter(false);
    filter.setUseForwardedPrefix(true);
    return App.register(filter, '/proxied/*');
  }

  @Bean
  hiddenMethod(): FilterRegistrationBean<Filter> {
    return App.register(new HiddenHttpMethodFilter(), '/hidden/*');
  }

  @Bean
  bodyLog(): FilterRegistrationBean<Filter> {
    return App.register(new BodyLogFilter(), '/logged/*');
  }

  @Bean
  debugUser(): FilterRegistrationBean<Filter> {
    return App.register(
      (request, response, chain) => chain.doFilter(new DebugUserRequest(request as HttpServletRequest), response),
      '/debug/*',
    );
  }

  @Bean
  handlerLookup(context: ApplicationContext): FilterRegistrationBean<Filter> {
    return App.register(new HandlerLookupFilter(context), '/*');
  }

  /** Boot's RequestContextFilter has order -105, between these two. */
  @Bean
  beforeContext(): FilterRegistrationBean<Filter> {
    const registration = App.register(App.contextProbe('X-Bound-Before'), '/context/*');
    registration.setOrder(-110);
    return registration;
  }

  @Bean
  afterContext(): FilterRegistrationBean<Filter> {
    const registration = App.register(App.contextProbe('X-Bound-After'), '/context/*');
    registration.setOrder(-100);
    return registration;
  }

  private static contextProbe(header: string): Filter {
    return Filter.of((request, response, chain) => {
      (response as HttpServletResponse).setHeader(header, String(RequestContextHolder.getRequestAttributes() !== null));
      return chain.doFilter(request, response);
    });
  }

  private static register(filter: Lambda<Filter, 'doFilter'>, pattern: string): FilterRegistrationBean<Filter> {
    const registration = new FilterRegistrationBean(Filter.of(filter));
    registration.addUrlPatterns(pattern);
    return registration;
  }
}

/** Refuses a request whose X-Stop header names it. */
export class Noting implements HandlerInterceptor {
  readonly #name: string;

  constructor(name: string) {
    this.#name = name;
  }

  static note(request: HttpServletRequest, entry: string): void {
    request.getAttribute<string[]>('trace')?.push(entry);
  }

  preHandle(request: HttpServletRequest, response: HttpServletResponse): boolean {
    Noting.note(request, `pre ${this.#name}`);
    if (this.#name !== request.getHeader('X-Stop')) return true;
    response.setStatus(401);
    return false;
  }

  postHandle(request: HttpServletRequest): void {
    Noting.note(request, `post ${this.#name}`);
  }

  afterCompletion(request: HttpServletRequest, _response: HttpServletResponse, _handler: object, exception: Error | null): void {
    Noting.note(request, `after ${this.#name}${exception === null ? '' : ` ${exception.constructor.name}`}`);
  }
}

/** Reports what the two wrappers hold: of the request, at most 20 bytes. */
class BodyLogFilter extends OncePerRequestFilter {
  protected async doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    const cachingRequest = new ContentCachingRequestWrapper(request, 20);
    const cachingResponse = new ContentCachingResponseWrapper(response);
    await chain.doFilter(cachingRequest, cachingResponse);
    response.setHeader('X-Request-Body', `[${cachingRequest.getContentAsString()}]`);
    response.setHeader('X-Response-Body', `[${cachingResponse.getContentAsByteArray().toString('utf8')}]`);
    if (request.getHeader('X-Forget-Copy') === null) cachingResponse.copyBodyToResponse();
  }
}

/** Supplies X-User through getHeaders, which @RequestHeader calls, and X-Tenant only through getHeader, which it does not. */
class DebugUserRequest extends HttpServletRequestWrapper {
  override getHeaders(name: string): string[] {
    if (name.toLowerCase() === 'x-user' && super.getHeader(name) === null) return ['debugger'];
    return super.getHeaders(name);
  }

  override getHeader(name: string): string | null {
    return name.toLowerCase() === 'x-tenant' ? 'debug-tenant' : super.getHeader(name);
  }
}

/** Given an X-Lookup header, finds out which handler will get the request before DispatcherServlet does. */
class HandlerLookupFilter extends OncePerRequestFilter {
  readonly #context: ApplicationContext;

  constructor(context: ApplicationContext) {
    super();
    this.#context = context;
  }

  protected async doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    if (request.getHeader('X-Lookup') !== null) response.setHeader('X-Handler', this.#describeHandler(request));
    await chain.doFilter(request, response);
  }

  #describeHandler(request: HttpServletRequest): string {
    const mapping = this.#context.getBean('requestMappingHandlerMapping', RequestMappingHandlerMapping);
    try {
      const handler = mapping.getHandler(request)?.getHandler();
      if (!(handler instanceof HandlerMethod)) return 'none';
      return (
        `${handler.getBeanType().name}.${handler.getMethod().getName()}` +
        ` ${request.getAttribute<string>(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE)}`
      );
    } catch (e) {
      return (e as Error).constructor.name;
    }
  }
}
