import {
  Bean,
  type Cookie,
  DispatcherServletAutoConfiguration,
  DispatcherType,
  ErrorMvcAutoConfiguration,
  ErrorPage,
  ErrorPageRegistrar,
  Filter,
  type FilterChain,
  type FilterConfig,
  FilterRegistrationBean,
  HttpFilter,
  type HttpServletRequest,
  HttpServletRequestWrapper,
  type HttpServletResponse,
  HttpServletResponseWrapper,
  HttpSessionAttributeListener,
  type HttpSessionBindingEvent,
  type HttpSessionEvent,
  HttpSessionIdListener,
  HttpSessionListener,
  HttpStatus,
  Implements,
  MultipartConfigElement,
  RuntimeException,
  SecurityAutoConfiguration,
  ServletContextInitializer,
  ServletListenerRegistrationBean,
  ServletRegistrationBean,
  type ServletRequest,
  type ServletResponse,
  SpringApplication,
  SpringBootApplication,
  WebMvcAutoConfiguration,
} from 'vernal';
import { Script } from './Script.js';
import { CatalogServlet, EchoServlet, Journal, JournalServlet, ScriptServlet } from './Servlets.js';

const { ERROR, FORWARD, INCLUDE, REQUEST } = DispatcherType;

/** The servlet container alone: servlets, filters and listeners under /shop, without MVC. */
@SpringBootApplication({
  exclude: [DispatcherServletAutoConfiguration, WebMvcAutoConfiguration, ErrorMvcAutoConfiguration, SecurityAutoConfiguration],
})
export class App {
  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  @Bean
  run(): ServletRegistrationBean<ScriptServlet> {
    const registration = new ServletRegistrationBean(new ScriptServlet(), '/run/*', '/wrapped/*');
    registration.addInitParameter('contentType', 'text/plain;charset=UTF-8');
    registration.setMultipartConfig(new MultipartConfigElement('', 100, 2000, 0));
    return registration;
  }

  /** The same servlet with no content type and no multipart configuration. */
  @Bean
  raw(): ServletRegistrationBean<ScriptServlet> {
    return new ServletRegistrationBean(new ScriptServlet(), '/raw/*');
  }

  @Bean
  servletsAndFilters(): ServletContextInitializer {
    return ServletContextInitializer.of((context) => {
      context.addServlet('exact', new EchoServlet()).addMapping('/exact', '/api/status');
      context.addServlet('api', new EchoServlet()).addMapping('/api/*');
      context.addServlet('v2', new EchoServlet()).addMapping('/api/v2/*');
      context.addServlet('action', new EchoServlet()).addMapping('*.do');
      context.addServlet('errors', new EchoServlet()).addMapping('/errors/*');
      context.addServlet('fallback', new EchoServlet()).addMapping('/');
      context.addServlet('catalog', new CatalogServlet()).addMapping('/catalog');
      context.addServlet('journal', new JournalServlet()).addMapping('/journal');

      context.addFilter('matchAfter', new NotingFilter()).addMappingForUrlPatterns(null, true, '/api/v2/*');
      context.addFilter('matchBefore', new NotingFilter()).addMappingForUrlPatterns(null, false, '/api/v2/*');
      context.addFilter('onForward', new NotingFilter()).addMappingForUrlPatterns([FORWARD], true, '/api/*');
      context.addFilter('onInclude', new NotingFilter()).addMappingForUrlPatterns([INCLUDE], true, '/api/*');
      context.addFilter('onError', new NotingFilter()).addMappingForUrlPatterns([ERROR], true, '/*');
    });
  }

  @Bean
  newJournal(): FilterRegistrationBean<Filter> {
    return App.register(
      0,
      Filter.of(async (request, response, chain) => {
        if ((request as HttpServletRequest).getServletPath() !== '/journal') Journal.clear();
        await chain.doFilter(request, response);
      }),
      '/*',
    );
  }

  @Bean
  late(): FilterRegistrationBean<Filter> {
    return App.register(30, new NotingFilter(), '/api/*');
  }

  @Bean
  early(): FilterRegistrationBean<Filter> {
    return App.register(10, new NotingFilter(), '/api/*', '/exact');
  }

  @Bean
  byExtension(): FilterRegistrationBean<Filter> {
    return App.register(20, new NotingFilter(), '*.do');
  }

  @Bean
  byServletName(): FilterRegistrationBean<Filter> {
    const registration = App.register(1, new NotingFilter());
    registration.addServletNames('api', 'action');
    registration.setDispatcherTypes(REQUEST, FORWARD);
    return registration;
  }

  @Bean
  scripted(): FilterRegistrationBean<Filter> {
    return App.register(40, new ScriptFilter(), '/run/*', '/raw/*');
  }

  @Bean
  wrapping(): FilterRegistrationBean<Filter> {
    return App.register(
      50,
      Filter.of((request, response, chain) =>
        chain.doFilter(new GuestRequest(request as HttpServletRequest), new StrictResponse(response as HttpServletResponse)),
      ),
      '/wrapped/*',
    );
  }

  @Bean
  sessionEvents(): ServletListenerRegistrationBean<SessionEvents> {
    return new ServletListenerRegistrationBean(new SessionEvents());
  }

  @Bean
  errorPages(): ErrorPageRegistrar {
    return ErrorPageRegistrar.of((registry) =>
      registry.addErrorPages(
        new ErrorPage(HttpStatus.NOT_FOUND, '/errors/missing'),
        new ErrorPage(HttpStatus.FORBIDDEN, '/run/denied'),
        new ErrorPage(HttpStatus.INTERNAL_SERVER_ERROR, '/errors/server'),
        new ErrorPage(ShopException, '/errors/shop'),
        new ErrorPage(PaymentException, '/errors/payment'),
      ),
    );
  }

  /** A registration is named after its bean. */
  private static register(order: number, filter: Filter, ...patterns: string[]): FilterRegistrationBean<Filter> {
    const registration = new FilterRegistrationBean(filter);
    registration.setOrder(order);
    registration.addUrlPatterns(...patterns);
    return registration;
  }
}

class NotingFilter implements Filter {
  private name = '';

  init(config: FilterConfig) {
    this.name = config.getFilterName();
  }

  async doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain) {
    Journal.add(`enter ${this.name} ${request.getDispatcherType()}`);
    try {
      await chain.doFilter(request, response);
    } finally {
      Journal.add(`leave ${this.name}`);
    }
  }
}

/** Runs the steps in the Before and After headers around the chain. A Stop header keeps it from continuing. */
class ScriptFilter extends HttpFilter {
  override async doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
    const script = new Script(request, response);
    await script.run('Before');
    if (request.getHeader('Stop') === null) await chain.doFilter(request, response);
    await script.run('After');
  }
}

class GuestRequest extends HttpServletRequestWrapper {
  override getHeader(name: string) {
    const value = super.getHeader(name);
    return value === null && name.toLowerCase() === 'x-user' ? 'guest' : value;
  }

  override getParameter(name: string) {
    const value = super.getParameter(name);
    return value === null ? null : value.toUpperCase();
  }
}

class StrictResponse extends HttpServletResponseWrapper {
  override addCookie(cookie: Cookie) {
    cookie.setHttpOnly(true);
    super.addCookie(cookie);
  }

  override sendRedirect(location: string) {
    super.sendRedirect(`${location}?via=wrapper`);
  }
}

@Implements(HttpSessionListener, HttpSessionIdListener, HttpSessionAttributeListener)
class SessionEvents implements HttpSessionListener, HttpSessionIdListener, HttpSessionAttributeListener {
  sessionCreated() {
    Journal.add('session created');
  }

  sessionDestroyed(event: HttpSessionEvent) {
    Journal.add(`session destroyed, user=${event.getSession().getAttribute('user')}`);
  }

  sessionIdChanged(event: HttpSessionEvent, oldId: string) {
    Journal.add(`session id changed, differs=${oldId !== event.getSession().getId()}`);
  }

  attributeAdded(event: HttpSessionBindingEvent) {
    Journal.add(`added ${event.getName()}=${event.getValue()}`);
  }

  attributeReplaced(event: HttpSessionBindingEvent) {
    Journal.add(`replaced ${event.getName()}=${event.getValue()}`);
  }

  attributeRemoved(event: HttpSessionBindingEvent) {
    Journal.add(`removed ${event.getName()}=${event.getValue()}`);
  }
}

export class ShopException extends RuntimeException {}

export class StockException extends ShopException {}

export class PaymentException extends ShopException {}
