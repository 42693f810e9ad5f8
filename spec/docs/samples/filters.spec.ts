import { pipeline } from 'node:stream/promises';
import { Type } from 'class-transformer';
import { expect } from 'chai';
import {
  AbstractHttpConfigurer,
  AnnotationConfigWebApplicationContext,
  AuthorizationFilter,
  Bean,
  Component,
  Configuration,
  ContextLoaderListener,
  DelegatingFilterProxy,
  Filter,
  FilterChain,
  FilterRegistrationBean,
  GenericFilterBean,
  HttpSecurity,
  HttpServlet,
  HttpServletRequest,
  HttpServletResponse,
  OncePerRequestFilter,
  Resource,
  SecurityContextHolder,
  SecurityFilterProperties,
  ServletContainer,
  ServletContext,
  ServletRequest,
  ServletResponse,
  WebApplicationInitializer,
  WebSecurityCustomizer,
} from 'vernal';
import {
  containsString,
  get,
  header,
  httpBasic,
  MockFilterChain,
  MockFilterConfig,
  MockHttpServletRequest,
  MockHttpServletResponse,
  user,
} from 'vernal/test';
import { captureLogs } from '../../support/captureLogs.js';
import { failureOf } from '../../support/failureOf.js';
import { chainOf } from '../../support/securedApplication.js';
import { servletOf } from '../../support/serve.js';
import { sample, useSamples } from './support.js';

class AuditFilter extends OncePerRequestFilter {
  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
    response.setHeader('X-Audited', SecurityContextHolder.getContext().getAuthentication()?.getName() ?? 'nobody');
    return chain.doFilter(request, response);
  }
}

describe("The manual's sample of", () => {
  const { site } = useSamples();
  let running: ServletContainer | undefined;
  afterEach(() => running?.stop());
  const urlOf = (container: ServletContainer, path: string) => `http://127.0.0.1:${(running = container).getPort()}${path}`;

  it('a timing filter logs every request but one', async () => {
    @Component
    class TimingFilter extends OncePerRequestFilter {
      protected async doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
        const start = Date.now();
        try {
          await chain.doFilter(request, response);
        } finally {
          this.logger.info(`${request.getRequestURI()} took ${Date.now() - start} ms`);
        }
      }

      protected override shouldNotFilter(request: HttpServletRequest): boolean {
        return request.getRequestURI() === '/health';
      }
    }
    const { mvc } = await site(TimingFilter);
    const logs = await captureLogs(async () => {
      for (const path of ['/health', '/orders']) await mvc.perform(get(path).with(user('alice')));
    });
    expect(logs.map(({ message }) => message).join()).to.match(/^\/orders took \d+ ms$/);
  });

  it('init-params sets converted properties, and insists on one', async () => {
    class BannerFilter extends GenericFilterBean {
      limit = 10;
      @Type(() => Resource) banner: Resource | null = null; // "classpath:${shop.banner}"

      constructor() {
        super();
        this.addRequiredProperty('banner');
      }

      doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain) {
        request.setAttribute('banner', this.banner?.getContentAsString().slice(0, this.limit));
        return chain.doFilter(request, response);
      }
    }
    const [filter, config, request] = [new BannerFilter(), new MockFilterConfig(), new MockHttpServletRequest()];
    expect((await failureOf(() => filter.init(config))).message).to.include('banner');
    config.addInitParameter('banner', `file:${sample('beans.xml')}`);
    config.addInitParameter('limit', '6');
    await filter.init(config);
    await filter.doFilter(request, new MockHttpServletResponse(), new MockFilterChain());
    expect(request.getAttribute('banner')).to.equal('<beans');
  });

  it('a container serves a servlet behind a filter', async () => {
    const port = 0;
    class Hello extends HttpServlet {
      protected override doGet(request: HttpServletRequest, response: HttpServletResponse) {
        response.setContentType('text/plain;charset=UTF-8');
        response.getWriter().write(`Hello, ${request.getParameter('name') ?? 'world'}`);
      }
    }

    const container = new ServletContainer({ address: '127.0.0.1', port, contextPath: '/shop' });
    const context = container.getServletContext();
    context.addServlet('hello', Hello).addMapping('/hello');
    context.addFilter('audit', AuditFilter).addMappingForUrlPatterns(null, true, '/*');
    await container.start();
    const answer = await fetch(urlOf(container, '/shop/hello?name=Ann'));
    expect([await answer.text(), answer.headers.get('X-Audited')]).to.eql(['Hello, Ann', 'nobody']);
  });

  it('a pipeline sends a body back', async () => {
    const container = new ServletContainer({ address: '127.0.0.1', port: 0 });
    const echo = servletOf(async (request, response) => {
      await pipeline(request.getInputStream().toReadable(), response.getOutputStream().toWritable());
    });
    container.getServletContext().addServlet('echo', echo).addMapping('/');
    await container.start();
    const body = 'tea '.repeat(50_000);
    expect(await (await fetch(urlOf(container, '/'), { method: 'PUT', body })).text()).to.equal(body);
  });

  it('an initializer finds a filter bean by its name, without Boot', async () => {
    @Configuration
    class Filters {
      @Bean
      audit(): Filter {
        return new AuditFilter();
      }
    }
    const container = new ServletContainer({ address: '127.0.0.1', port: 0 });
    class Initializer implements WebApplicationInitializer {
      onStartup(servletContext: ServletContext): void {
        const context = new AnnotationConfigWebApplicationContext();
        context.register(Filters); // has the bean "audit"
        servletContext.addListener(new ContextLoaderListener(context));
        servletContext.addFilter('audit', DelegatingFilterProxy).addMappingForUrlPatterns(null, true, '/admin/*');
      }
    }

    await container.addInitializer(new Initializer()).start();
    const audited = async (path: string) => (await fetch(urlOf(container, path))).headers.has('X-Audited');
    expect([await audited('/admin/users'), await audited('/')]).to.eql([true, false]);
  });

  it('a filter just after security knows the user', async () => {
    @Configuration
    class Filters {
      @Bean
      audit(security: SecurityFilterProperties): FilterRegistrationBean {
        const registration = new FilterRegistrationBean(new AuditFilter());
        registration.setOrder(security.getOrder() + 1);
        return registration;
      }
    }
    const { mvc } = await site(Filters);
    await mvc.perform(get('/').with(httpBasic('alice', 'pw'))).andExpect(header().string('X-Audited', 'alice'));
  });

  it('a configurer adds a login and a filter, and a WebSecurityCustomizer ignores a path', async () => {
    class HouseStyle extends AbstractHttpConfigurer<HouseStyle> {
      override init(http: HttpSecurity): void {
        http.httpBasic((basic) => basic.realmName('House'));
      }

      override configure(http: HttpSecurity): void {
        http.addFilterBefore(this.postProcess(new AuditFilter()), AuthorizationFilter);
      }
    }
    @Configuration
    class Ignored {
      @Bean
      assets(): WebSecurityCustomizer {
        return WebSecurityCustomizer.of((web) => web.ignoring().requestMatchers('/assets/**'));
      }
    }
    const { mvc } = await site(
      Ignored,
      chainOf((http) => http.with(new HouseStyle())),
    );
    await mvc
      .perform(get('/').with(httpBasic('alice', 'no')))
      .andExpect(header().string('WWW-Authenticate', containsString('"House"')));
    await mvc.perform(get('/').with(httpBasic('alice', 'pw'))).andExpect(header().string('X-Audited', 'alice'));
    await mvc.perform(get('/assets/a.css')).andExpect(header().doesNotExist('X-Audited'));
  });
});
