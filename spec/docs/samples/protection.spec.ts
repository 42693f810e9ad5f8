import { expect } from 'chai';
import {
  Bean,
  Configuration,
  ContentSecurityPolicyNonce,
  CorsConfiguration,
  CrossOriginOpenerPolicy,
  CsrfToken,
  Customizer,
  Duration,
  GetMapping,
  HtmlUtils,
  HttpFirewall,
  HttpServletRequest,
  InMemoryTokenRepositoryImpl,
  ReferrerPolicy,
  RestController,
  StaticHeadersWriter,
  StrictHttpFirewall,
  UrlBasedCorsConfigurationSource,
} from 'vernal';
import { content, get, header, options, post, status, user } from 'vernal/test';
import { chainOf } from '../../support/securedApplication.js';
import { useSamples } from './support.js';

describe("The manual's sample of", () => {
  const { site } = useSamples();
  const open = chainOf(() => undefined);

  it('a form carries a token that CsrfFilter takes', async () => {
    @RestController
    class Orders {
      @GetMapping({ path: '/order', produces: 'text/html' })
      form(token: CsrfToken): string {
        const value = HtmlUtils.htmlEscape(token.getToken());
        return `<form method="post"><input type="hidden" name="${token.getParameterName()}" value="${value}"></form>`;
      }
    }
    const { mvc } = await site(Orders, open);
    const page = await mvc.perform(get('/order'));
    const [, name, value] = /name="(.*)" value="(.*)"/.exec(page.getResponse().getContentAsString())!;
    const order = () => post('/order').session(page.getRequest().getSession());
    await mvc.perform(order()).andExpect(status().isForbidden());
    await mvc.perform(order().param(name!, value!)).andExpect(status().isOk());
  });

  it('more headers writes each', async () => {
    const chain = chainOf((http) => {
      http.headers((headers) =>
        headers
          .frameOptions((frames) => frames.sameOrigin())
          .referrerPolicy((referrer) => referrer.policy(ReferrerPolicy.SAME_ORIGIN))
          .permissionsPolicyHeader((permissions) => permissions.policy('camera=()'))
          .crossOriginOpenerPolicy((opener) => opener.policy(CrossOriginOpenerPolicy.SAME_ORIGIN))
          .addHeaderWriter(new StaticHeadersWriter('X-Robots-Tag', 'noindex')),
      );
    });
    const response = (await (await site(chain)).mvc.perform(get('/'))).getResponse();
    const names = ['X-Frame-Options', 'Referrer-Policy', 'Permissions-Policy', 'Cross-Origin-Opener-Policy', 'X-Robots-Tag'];
    expect(names.map((name) => response.getHeader(name))).to.eql([
      'SAMEORIGIN',
      'same-origin',
      'camera=()',
      'same-origin',
      'noindex',
    ]);
  });

  it('a nonce is the same in the policy and the page', async () => {
    const chain = chainOf((http) => {
      http.headers((headers) => headers.contentSecurityPolicy((csp) => csp.policyDirectives("script-src 'nonce-{nonce}'")));
    });
    @RestController
    class Home {
      @GetMapping({ path: '/', produces: 'text/html' })
      page(request: HttpServletRequest): string {
        const nonce = request.getAttribute<ContentSecurityPolicyNonce>('_csp')!.getNonce();
        return `<script nonce="${nonce}">document.title = 'Allowed'</script>`;
      }
    }
    const response = (await (await site(chain, Home)).mvc.perform(get('/'))).getResponse();
    const [, nonce] = /nonce="(.{20,}?)"/.exec(response.getContentAsString())!;
    expect(response.getHeader('Content-Security-Policy')).to.equal(`script-src 'nonce-${nonce}'`);
  });

  it('CORS answers a preflight before authentication', async () => {
    @Configuration
    class CorsRules {
      @Bean
      corsConfigurationSource(): UrlBasedCorsConfigurationSource {
        const rules = new CorsConfiguration();
        rules.setAllowedOrigins(['https://shop.example']);
        rules.setAllowedMethods(['GET', 'PUT']);
        rules.setAllowCredentials(true);
        const source = new UrlBasedCorsConfigurationSource();
        source.registerCorsConfiguration('/api/**', rules);
        return source;
      }
    }
    const { mvc } = await site(CorsRules);
    const from = (origin: string) =>
      mvc.perform(options('/api/orders').header('Origin', origin).header('Access-Control-Request-Method', 'PUT'));
    await from('https://shop.example')
      .andExpect(status().isOk())
      .andExpect(header().string('Access-Control-Allow-Credentials', 'true'));
    await from('https://other.example').andExpect(status().isForbidden());
  });

  it('a firewall relaxes one rule and adds two', async () => {
    @Configuration
    class Strictness {
      @Bean
      firewall(): HttpFirewall {
        const firewall = new StrictHttpFirewall();
        firewall.setAllowSemicolon(true);
        firewall.setAllowedHostnames((name) => name === 'localhost');
        firewall.getDecodedUrlBlocklist().add('/.git');
        return firewall;
      }
    }
    const { mvc } = await site(Strictness, open);
    await mvc.perform(get('/cars;colour=red')).andExpect(status().isOk());
    await mvc.perform(get('/.git/config')).andExpect(status().isBadRequest());
    await mvc.perform(get('/').header('Host', 'other.example')).andExpect(status().isBadRequest());
  });

  it('the additions has all five at work', async () => {
    const tokens = new InMemoryTokenRepositoryImpl();
    const chain = chainOf((http) => {
      http
        .authorizeHttpRequests((rules) => rules.anyRequest().hasRole('ADMIN'))
        .jsonLogin(Customizer.withDefaults())
        .loginThrottling((throttling) => throttling.perUser(5, Duration.ofMinutes(10)))
        .problemDetails(Customizer.withDefaults())
        .csrf((csrf) => csrf.fetchMetadata('https://app.example.com'))
        .rememberMe((remember) => remember.tokenRepository(tokens).gracePeriod(Duration.ofSeconds(10)));
    });
    const { mvc } = await site(chain);
    const logIn = (password: string) => {
      const body = JSON.stringify({ username: 'root', password, 'remember-me': true });
      return mvc.perform(
        post('/login').header('Origin', 'https://app.example.com').contentType('application/json').content(body),
      );
    };
    const remembered = (await logIn('pw').andExpect(content().json({ username: 'root' })))
      .getResponse()
      .getCookie('remember-me')!;
    for (let tab = 0; tab < 2; tab++) await mvc.perform(get('/').cookie(remembered)).andExpect(status().isOk());
    for (let guess = 0; guess < 5; guess++) await logIn('wrong').andExpect(status().isUnauthorized());
    await logIn('pw').andExpect(status().isTooManyRequests());
    const problem = `
      { "title": "Forbidden", "status": 403, "detail": "This request is not allowed.", "instance": "/admin" }
    `;
    await mvc.perform(get('/admin').with(user('alice'))).andExpect(content().json(problem));
  });
});
