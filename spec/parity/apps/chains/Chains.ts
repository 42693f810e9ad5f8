import {
  AbstractHttpConfigurer,
  AuthenticationEntryPoint,
  AuthorizationDecision,
  AuthorizationFilter,
  BasicAuthenticationEntryPoint,
  BasicAuthenticationFilter,
  Bean,
  Configuration,
  Customizer,
  DelegatingAuthenticationEntryPoint,
  DispatcherType,
  Http403ForbiddenEntryPoint,
  HttpMethod,
  HttpSecurity,
  HttpStatus,
  HttpStatusEntryPoint,
  IpAddressAuthorizationManager,
  LoginUrlAuthenticationEntryPoint,
  LogoutFilter,
  MediaType,
  MediaTypeRequestMatcher,
  NoOpAuthenticationEntryPoint,
  ObjectPostProcessor,
  Order,
  PathPatternRequestMatcher,
  PortMapperImpl,
  RegexRequestMatcher,
  RequestHeaderRequestMatcher,
  RequestMatcherRedirectFilter,
  SecurityFilterChain,
  UsernamePasswordAuthenticationFilter,
  WebExpressionAuthorizationManager,
} from 'vernal';
import { Pages } from './Pages.js';
import { OnceTrace, Trace } from './Trace.js';

const { pathPattern } = PathPatternRequestMatcher;
const { regexMatcher } = RegexRequestMatcher;

/** No chain matches /outside/** or /error. */
@Configuration
export class Chains {
  @Bean
  @Order(2)
  rulesChain(http: HttpSecurity): SecurityFilterChain {
    return sessionless(http)
      .securityMatcher('/rules/**')
      .httpBasic((basic) => basic.realmName('rules'))
      .authorizeHttpRequests((rules) =>
        rules
          .requestMatchers('/rules/open/**')
          .permitAll()
          .requestMatchers('/rules/open/late', '/rules/closed')
          .denyAll()
          .requestMatchers('/rules/signup')
          .anonymous()
          .requestMatchers(HttpMethod.GET, '/rules/articles/*')
          .hasRole('USER')
          .requestMatchers(HttpMethod.DELETE, '/rules/articles/*')
          .hasRole('ADMIN')
          .requestMatchers('/rules/articles/**')
          .hasRole('EDITOR')
          .requestMatchers('/rules/books')
          .hasAnyRole('EDITOR', 'AUDITOR')
          .requestMatchers('/rules/reports/*.csv')
          .hasAuthority('reports:read')
          .requestMatchers('/rules/outsiders')
          .not()
          .hasRole('EDITOR')
          .requestMatchers(regexMatcher('/rules/invoices/[0-9]+'))
          .permitAll()
          .requestMatchers('/rules/users/{name}/**')
          .hasVariable('name')
          .equalTo((authentication) => authentication.getName())
          .requestMatchers('/rules/teams/{team:[a-z]+}')
          .access(
            (_authentication, context) =>
              new AuthorizationDecision(context.getVariables().get('team') === context.getRequest().getHeader('X-Team')),
          )
          .requestMatchers('/rules/diaries/{name}')
          .access(new WebExpressionAuthorizationManager("hasRole('USER') and #name == authentication.name or hasRole('ADMIN')"))
          .requestMatchers('/rules/console')
          .access(
            new WebExpressionAuthorizationManager(
              "isAuthenticated() and hasIpAddress('127.0.0.1') and !hasAuthority('reports:read')",
            ),
          )
          .requestMatchers('/rules/local')
          .access(IpAddressAuthorizationManager.hasIpAddress('127.0.0.0/8'))
          .requestMatchers('/rules/office')
          .access(IpAddressAuthorizationManager.hasIpAddress('192.0.2.0/24')),
      )
      .build();
  }

  /** Declared after the wider chain but ordered before it. It names no entry point. */
  @Bean
  @Order(1)
  earlyChain(http: HttpSecurity): SecurityFilterChain {
    return sessionless(http)
      .securityMatchers((matchers) =>
        matchers.requestMatchers('/rules/early/**').requestMatchers(HttpMethod.PUT, '/rules/closed'),
      )
      .authorizeHttpRequests((rules) => rules.requestMatchers('/rules/early/private').authenticated().anyRequest().permitAll())
      .build();
  }

  /** The wider chain takes /rules/late first; only /late gets here. */
  @Bean
  @Order(3)
  lateChain(http: HttpSecurity): SecurityFilterChain {
    return sessionless(http)
      .securityMatcher('/rules/late', '/late')
      .authorizeHttpRequests((rules) => rules.anyRequest().permitAll())
      .build();
  }

  @Bean
  @Order(4)
  entryChain(http: HttpSecurity): SecurityFilterChain {
    const basic = new BasicAuthenticationEntryPoint();
    basic.setRealmName('Back office');
    const entryPoint = DelegatingAuthenticationEntryPoint.builder()
      .addEntryPointFor(new HttpStatusEntryPoint(HttpStatus.PAYMENT_REQUIRED), new RequestHeaderRequestMatcher('X-Plan'))
      .addEntryPointFor(
        login(() => {}),
        pathPattern('/entry/redirect'),
      )
      .addEntryPointFor(
        login((point) => point.setFavorRelativeUris(false)),
        pathPattern('/entry/absolute'),
      )
      .addEntryPointFor(
        login((point) => point.setUseForward(true)),
        pathPattern('/entry/forward'),
      )
      .addEntryPointFor(
        login((point) => point.setForceHttps(true)),
        pathPattern('/entry/https'),
      )
      .addEntryPointFor(
        login((point) => {
          point.setForceHttps(true);
          point.setUseForward(true);
        }),
        pathPattern('/entry/https-forward'),
      )
      .addEntryPointFor(basic, pathPattern('/entry/basic'))
      .addEntryPointFor(new Http403ForbiddenEntryPoint(), pathPattern('/entry/forbidden'))
      .addEntryPointFor(new NoOpAuthenticationEntryPoint(), pathPattern('/entry/silent'))
      .defaultEntryPoint((_request, response, failure) => Pages.answer(response, 401, 'custom ' + failure.constructor.name))
      .build();
    return sessionless(http)
      .securityMatcher('/entry/**')
      .authorizeHttpRequests((rules) => rules.anyRequest().authenticated())
      .exceptionHandling((handling) => handling.authenticationEntryPoint(entryPoint))
      .build();
  }

  @Bean
  @Order(5)
  mixedChain(http: HttpSecurity): SecurityFilterChain {
    const wantsHtml = new MediaTypeRequestMatcher(MediaType.TEXT_HTML);
    wantsHtml.setUseEquals(true);
    return sessionless(http)
      .securityMatcher('/mixed/**')
      .authorizeHttpRequests((rules) => rules.anyRequest().hasRole('ADMIN'))
      .httpBasic(Customizer.withDefaults())
      .exceptionHandling((handling) =>
        handling
          .defaultAuthenticationEntryPointFor(new HttpStatusEntryPoint(HttpStatus.NOT_FOUND), pathPattern('/mixed/hidden/**'))
          .defaultAuthenticationEntryPointFor(
            login(() => {}),
            wantsHtml,
          )
          .defaultAccessDeniedHandlerFor((_request, response) => response.setStatus(404), pathPattern('/mixed/hidden/**'))
          .defaultAccessDeniedHandlerFor(
            (_request, response, denial) => Pages.answer(response, 403, 'custom ' + denial.constructor.name),
            wantsHtml,
          ),
      )
      .build();
  }

  /** The only chain with sessions and CSRF protection. */
  @Bean
  @Order(6)
  siteChain(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/site/**')
      .authorizeHttpRequests((rules) =>
        rules
          .dispatcherTypeMatchers(DispatcherType.FORWARD)
          .permitAll()
          .requestMatchers('/site/admin/**')
          .hasRole('ADMIN')
          .anyRequest()
          .authenticated(),
      )
      .formLogin((form) => form.loginPage('/site/login').permitAll())
      .logout((logout) => logout.logoutUrl('/site/logout').permitAll())
      .exceptionHandling((handling) => handling.accessDeniedPage('/site/denied'))
      .addFilterBefore(new RequestMatcherRedirectFilter(pathPattern('/site/old/**'), '/site/new'), LogoutFilter)
      .build();
  }

  @Bean
  @Order(7)
  tlsChain(http: HttpSecurity): SecurityFilterChain {
    return sessionless(http)
      .securityMatcher('/tls/**')
      .redirectToHttps((https) => https.requestMatchers(pathPattern('/tls/pay/**')))
      .portMapper((ports) => ports.http(8080).mapsTo(7443).http(80).mapsTo(443))
      .build();
  }

  @Bean
  @Order(8)
  orderChain(http: HttpSecurity, plainBean: Trace, onceBean: OnceTrace): SecurityFilterChain {
    return (
      http
        .securityMatcher('/order/**')
        .requestCache((cache) => cache.disable())
        .with(new AuditConfigurer(), (audit) =>
          audit.label('audit').addObjectPostProcessor(
            adjusting((object) => {
              if (object instanceof Trace) object.appendToLabel('-adjusted');
            }),
          ),
        )
        .authorizeHttpRequests((rules) =>
          rules
            .withObjectPostProcessor(
              adjusting((object) => {
                if (object instanceof AuthorizationFilter) object.setObserveOncePerRequest(true);
              }),
            )
            .requestMatchers('/order/admin')
            .hasRole('ADMIN')
            .anyRequest()
            .permitAll(),
        )
        .addFilterAfter(new Trace('after-basic'), BasicAuthenticationFilter)
        .addFilterAt(new Trace('at-basic'), BasicAuthenticationFilter)
        .addFilterBefore(new Trace('before-basic-1'), BasicAuthenticationFilter)
        .addFilterBefore(new Trace('before-basic-2'), BasicAuthenticationFilter)
        .addFilterAfter(plainBean, AuthorizationFilter)
        // A position can be named by a filter that the chain does not have.
        .addFilterBefore(onceBean, UsernamePasswordAuthenticationFilter)
        .addFilterAfter(new Trace('after-once'), OnceTrace)
        .build()
    );
  }
}

function sessionless(http: HttpSecurity): HttpSecurity {
  return http.csrf((csrf) => csrf.disable()).requestCache((cache) => cache.disable());
}

function login(adjustment: (entryPoint: LoginUrlAuthenticationEntryPoint) => void): AuthenticationEntryPoint {
  const ports = new PortMapperImpl();
  ports.setPortMappings({ '8080': '9443', '80': '443' });
  const entryPoint = new LoginUrlAuthenticationEntryPoint('/outside/welcome');
  entryPoint.setPortMapper(ports);
  adjustment(entryPoint);
  return entryPoint;
}

function adjusting(adjustment: (object: unknown) => void): ObjectPostProcessor {
  return {
    postProcess(object) {
      adjustment(object);
      return object;
    },
  };
}

/** A house style in one piece: init may still add and remove configurers, and configure adds filters. */
class AuditConfigurer extends AbstractHttpConfigurer<AuditConfigurer, HttpSecurity> {
  #label = 'unnamed';

  label(label: string): AuditConfigurer {
    this.#label = label;
    return this;
  }

  override init(http: HttpSecurity) {
    http.csrf((csrf) => csrf.disable()).httpBasic((basic) => basic.realmName(this.#label));
  }

  override configure(http: HttpSecurity) {
    http.addFilterBefore(this.postProcess(new Trace(this.#label)), AuthorizationFilter);
  }
}
