import { AssertionError } from 'node:assert';
import { X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { expect } from 'chai';
import { failureOf } from '../support/failureOf.js';
import { TwoUsers } from '../support/securedApplication.js';
import {
  Authentication,
  AuthorizationGrantType,
  Bean,
  ClientRegistration,
  ClientRegistrationRepository,
  Controller,
  Cookie,
  CurrentSecurityContext,
  Customizer,
  DigestAuthenticationEntryPoint,
  DigestAuthenticationFilter,
  GetMapping,
  HttpSecurity,
  HttpServletRequest,
  HttpServletResponse,
  InMemoryClientRegistrationRepository,
  MediaType,
  Model,
  MultipartFile,
  OAuth2AuthorizedClient,
  PathVariable,
  PostMapping,
  RegisteredOAuth2AuthorizedClient,
  RequestMapping,
  RequestParam,
  ResponseBody,
  SecurityContextHolder,
  SecurityContextImpl,
  SecurityFilterChain,
  ServletWebServerApplicationContext,
  SimpleGrantedAuthority,
  SpringApplication,
  SpringBootApplication,
  TestingAuthenticationToken,
  User,
  UserDetailsService,
} from 'vernal';
import {
  anonymous,
  authenticated,
  containsString,
  content,
  cookie,
  csrf,
  digest,
  formLogin,
  forwardedUrl,
  get,
  hasSize,
  header,
  httpBasic,
  jsonPath,
  jwt,
  logout,
  MockMultipartFile,
  MockMvc,
  MockMvcBuilders,
  MockPart,
  model,
  multipart,
  not,
  oauth2Client,
  oauth2Login,
  oidcLogin,
  opaqueToken,
  post,
  print,
  redirectedUrl,
  redirectedUrlPattern,
  request,
  type RequestPostProcessor,
  SecurityMockMvcRequestPostProcessors,
  sharedHttpSession,
  springSecurity,
  status,
  TestSecurityContextHolder,
  unauthenticated,
  user,
  view,
  webAppContextSetup,
  WithAnonymousUser,
  WithMockUser,
  WithSecurityContext,
  WithUserDetails,
  x509,
} from 'vernal/test';

@Controller
class Site {
  @RequestMapping(['/me', '/spa/me', '/digest/me'])
  @ResponseBody
  me(@CurrentSecurityContext({ expression: 'authentication' }) who: Authentication) {
    return { name: who.getName(), authorities: who.getAuthorities().map((each) => each.getAuthority()) };
  }

  @RequestMapping('/open/echo/{word}')
  @ResponseBody
  echo(@PathVariable('word') word: string, sent: HttpServletRequest, response: HttpServletResponse) {
    response.addCookie(new Cookie('seen', 'yes'));
    return {
      word,
      query: sent.getQueryString(),
      a: sent.getParameterValues('a'),
      tenant: sent.getHeader('X-Tenant'),
      items: [{ n: 1 }, { n: 2, m: 3 }],
    };
  }

  @PostMapping('/open/upload')
  @ResponseBody
  async upload(@RequestParam('file') file: MultipartFile, @RequestParam('note') note: string) {
    return `${file.getOriginalFilename()} ${(await file.getBytes()).toString()} ${note}`;
  }

  @GetMapping('/open/forward')
  forward(attributes: Model) {
    attributes.addAttribute('n', 1);
    return 'forward:/me';
  }

  @GetMapping('/open/broken')
  broken() {
    throw new RangeError('broken');
  }

  @GetMapping('/client')
  @ResponseBody
  client(@RegisteredOAuth2AuthorizedClient('test') client: OAuth2AuthorizedClient) {
    return `${client.getPrincipalName()} ${client.getAccessToken().getTokenValue()}`;
  }
}

@SpringBootApplication({ components: [Site, TwoUsers] })
class App {
  @Bean
  spa(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/spa/**')
      .csrf((tokens) => tokens.spa())
      .build();
  }

  @Bean
  digests(http: HttpSecurity): SecurityFilterChain {
    const [entryPoint, filter] = [new DigestAuthenticationEntryPoint(), new DigestAuthenticationFilter()];
    entryPoint.setRealmName('Spring Security');
    entryPoint.setKey('another key');
    filter.setAuthenticationEntryPoint(entryPoint);
    filter.setUserDetailsService(UserDetailsService.of((name) => new User(name, 'password', [])));
    return http.securityMatcher('/digest/**').addFilter(filter).build();
  }

  @Bean
  rest(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((rules) => rules.requestMatchers('/open/**').permitAll().anyRequest().authenticated())
      .formLogin(Customizer.withDefaults())
      .httpBasic(Customizer.withDefaults())
      .build();
  }

  @Bean
  registrations(): ClientRegistrationRepository {
    return new InMemoryClientRegistrationRepository(
      ClientRegistration.withRegistrationId('other')
        .clientId('c')
        .authorizationGrantType(AuthorizationGrantType.CLIENT_CREDENTIALS)
        .tokenUri('http://127.0.0.1:1/')
        .build(),
    );
  }
}

describe('MockMvc', () => {
  let context: ServletWebServerApplicationContext;
  let mvc: MockMvc;
  const secured = () => MockMvcBuilders.webAppContextSetup(context).apply(springSecurity());
  const isUser = (name: string, ...authorities: string[]) => content().json({ name, authorities });
  before(async () => {
    context = await SpringApplication.run(App, '--server.port=-1');
    mvc = secured().build();
  });
  after(() => context.close());

  it('encodes a template, and gathers parameters from the query, param() and a form', () =>
    mvc
      .perform(
        post('/open/echo/{word}?a={a}', 'é t', '1 1').queryParam('a', '2&').param('a', '3').formField('a', '4').with(csrf()),
      )
      .andExpectAll(
        content().contentType(MediaType.APPLICATION_JSON),
        content().json({ word: 'é t', query: 'a=1%201&a=2%26', items: [{ n: 2 }, {}] }),
        jsonPath('$.a').value(['1 1', '2&', '3', '4']),
        jsonPath('items.length()').value(2),
        jsonPath('$.items[?(@.m == 3)].n').value(2),
        jsonPath('$.items[*]', hasSize(2)),
        jsonPath('$.tenant').doesNotExist(),
        cookie().value('seen', 'yes'),
        header().string('X-Frame-Options', 'DENY'),
      ));

  for (const [matcher, message] of [
    [status().isCreated(), 'The status of GET /open/echo/x: expected 201, but found 200'],
    [header().exists('X-None'), 'The header X-None: expected a value, but found null'],
    [jsonPath('$.word').value('y'), "The JSON path $.word: expected 'y', but found 'x'"],
    [jsonPath('$.items[?(@.n == 9)]').exists(), 'expected a value, but found []'],
    [content().json({ items: [{ n: 1 }, { n: 1 }] }), 'The JSON body: expected at least'],
    [content().json({ word: 'x' }, true), 'The JSON body: expected {'],
    [content().string(not(containsString('word'))), "expected not text containing 'word'"],
    [cookie().httpOnly('seen', true), 'expected true, but found false'],
    [redirectedUrlPattern('**/login'), 'expected a match of **/login, but found null'],
    [authenticated(), 'The user: expected one who is authenticated'],
  ] as const) {
    it(`fails, at the test's own line, with "${message}"`, async () => {
      const failure = await failureOf(mvc.perform(get('/open/echo/x')).andExpect(matcher));
      expect(failure).to.be.instanceOf(AssertionError);
      expect(failure.message).to.contain(message);
      expect(failure.stack).to.contain('MockMvc.spec.ts');
    });
  }

  it('refuses a matcher that was not called', async () => {
    expect((await failureOf(mvc.perform(get('/me')).andExpect(unauthenticated as never))).message).to.contain('Call it');
  });

  it('notes a forward, renders no error page, and throws what nothing handles', async () => {
    await mvc
      .perform(get('/open/forward'))
      .andExpectAll(status().isOk(), forwardedUrl('/me'), view().name('forward:/me'), model().attribute('n', 1));
    await mvc.perform(get('/open/none')).andExpectAll(status().isNotFound(), content().string(''));
    expect((await failureOf(mvc.perform(get('/open/broken')))).cause).to.be.instanceOf(RangeError);
  });

  it('uploads files and fields', () =>
    mvc
      .perform(
        multipart('/open/upload')
          .file(new MockMultipartFile('file', 'a.txt', 'text/plain', 'text'))
          .part(new MockPart('note', 'hi'))
          .with(csrf()),
      )
      .andExpect(content().string('a.txt text hi')));

  it('applies a default request, mapped filters and a shared session', async () => {
    const paths: string[] = [];
    const browser = secured()
      .apply(sharedHttpSession())
      .defaultRequest(get('/').header('X-Tenant', 'acme'))
      .addFilter(
        (sent, response, chain) => (paths.push((sent as HttpServletRequest).getRequestURI()), chain.doFilter(sent, response)),
        '/open/*',
      )
      .build();
    await browser.perform(get('/me').accept('text/html')).andExpect(redirectedUrl('/login'));
    await browser.perform(formLogin().user('alice').password('pw')).andExpect(redirectedUrl('http://localhost/me?continue'));
    await browser
      .perform(get('/open/echo/x'))
      .andExpectAll(jsonPath('$.tenant').value('acme'), authenticated().withUsername('alice'));
    await browser.perform(logout()).andExpectAll(redirectedUrl('/login?logout'), unauthenticated());
    await browser.perform(get('/me')).andExpect(status().isUnauthorized());
    expect(paths).to.eql(['/open/echo/x']);
  });

  it('prints an exchange without its credentials', async () => {
    let text = '';
    await mvc.perform(get('/me').with(httpBasic('root', 'pw'))).andDo(print({ write: (more) => (text += more) }));
    expect(text).to.contain('Handler: Site.me()').and.contain('Authorization: (hidden)');
  });

  it('checks real credentials', async () => {
    await mvc.perform(get('/me').with(httpBasic('root', 'pw'))).andExpect(authenticated().withRoles('ADMIN'));
    await mvc.perform(formLogin().user('alice')).andExpectAll(redirectedUrl('/login?error'), unauthenticated());
    await mvc.perform(get('/digest/me?a=1').with(digest('dana'))).andExpect(jsonPath('name').value('dana'));
    await mvc.perform(get('/digest/me').with(digest().password('wrong'))).andExpect(status().isUnauthorized());
  });

  for (const path of ['/me', '/spa/me']) {
    it(`gives ${path} a CSRF token only when asked`, async () => {
      const send = () => post(path).with(user('ann'));
      for (const token of [csrf(), csrf().asHeader()]) await mvc.perform(send().with(token)).andExpect(status().isOk());
      for (const each of [send(), send().with(csrf().useInvalidToken())])
        await mvc.perform(each).andExpect(status().isForbidden());
    });
  }

  it("leaves the chain's own token repository working after csrf()", async () => {
    await mvc.perform(post('/spa/me').with(csrf()));
    await mvc.perform(get('/spa/me')).andExpect(cookie().exists('XSRF-TOKEN'));
  });

  it('makes up users of each kind, for one request', async () => {
    const as = (processor: RequestPostProcessor) => mvc.perform(get('/me').with(processor));
    await as(user('ann').roles('A', 'B')).andExpect(isUser('ann', 'ROLE_A', 'ROLE_B'));
    await as(jwt()).andExpect(isUser('user', 'SCOPE_read'));
    await as(jwt().authorities(new SimpleGrantedAuthority('x'))).andExpect(isUser('user', 'x'));
    await as(opaqueToken().attributes((all) => all.set('scope', 'a b'))).andExpect(isUser('user', 'SCOPE_a', 'SCOPE_b'));
    await as(oauth2Login()).andExpect(isUser('user', 'OAUTH2_USER', 'SCOPE_read'));
    await as(oidcLogin().idToken((token) => token.subject('olga'))).andExpect(isUser('olga', 'OIDC_USER', 'SCOPE_read'));
    await mvc
      .perform(get('/client').with(user('ann')).with(oauth2Client().principalName('p')))
      .andExpect(content().string('p access-token'));
    await mvc.perform(post('/logout').with(user('ann')).with(csrf())).andExpect(unauthenticated());
    await mvc.perform(get('/me')).andExpect(status().isUnauthorized());
  });

  it(
    'takes the user of WithMockUser, unless the request names another',
    WithMockUser({ username: 'mo', authorities: 'x' }, async () => {
      await mvc.perform(get('/me')).andExpect(isUser('mo', 'x'));
      await mvc.perform(get('/me').with(anonymous())).andExpect(status().isUnauthorized());
      await webAppContextSetup(context).build().perform(get('/me')).andExpect(isUser('mo', 'x'));
      expect(SecurityContextHolder.getContext().getAuthentication()?.getName()).to.equal('mo');
    }),
  );

  it(
    'takes the user of WithUserDetails',
    WithUserDetails({ value: 'root', context: () => context }, () =>
      mvc.perform(get('/me')).andExpect(isUser('root', 'ROLE_ADMIN')),
    ),
  );

  it('runs as the anonymous user, and as one from a factory', async () => {
    const name = () => SecurityContextHolder.getContext().getAuthentication()?.getName();
    const WithRobot = WithSecurityContext({
      factory: ({ id }: { id: number }) => new SecurityContextImpl(new TestingAuthenticationToken(`robot ${id}`, null)),
    });
    expect([WithAnonymousUser(name)(), WithRobot({ id: 7 })(name)()]).to.eql(['anonymous', 'robot 7']);
  });

  it('presents a certificate', async () => {
    const certificate = new X509Certificate(rootCertificates[0]!);
    await mvc
      .perform(get('/open/echo/x').with(x509(certificate)))
      .andExpect(request().attribute('jakarta.servlet.request.X509Certificate', [certificate]));
  });

  it('has the nested classes of Java', () => {
    expect(csrf()).to.be.instanceOf(SecurityMockMvcRequestPostProcessors.CsrfRequestPostProcessor);
  });

  it('keeps apart tests that run at once', async () => {
    await Promise.all(
      ['a', 'b'].map((name) => WithMockUser(name, () => mvc.perform(get('/me')).andExpect(isUser(name, 'ROLE_USER')))()),
    );
    expect(TestSecurityContextHolder.getContext().getAuthentication()).to.equal(null);
  });
});
