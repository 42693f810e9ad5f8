import { EventLog } from './Pages.js';
import {
  Authentication,
  Bean,
  ClearSiteDataHeaderWriter,
  Configuration,
  Customizer,
  HeaderWriterLogoutHandler,
  HttpMethod,
  HttpSecurity,
  HttpServletRequest,
  HttpStatus,
  HttpStatusReturningLogoutSuccessHandler,
  IllegalStateException,
  LogoutHandler,
  LogoutSuccessHandler,
  Order,
  PathPatternRequestMatcher,
  RequestDispatcher,
  RequestHeaderRequestMatcher,
  SecurityContext,
  SecurityContextHolder,
  SecurityFilterChain,
} from 'vernal';

const { Directive } = ClearSiteDataHeaderWriter;

/** One chain for each way of logging out. They share the session, so a login to one counts for all. */
@Configuration
export class Variants {
  constructor(private readonly log: EventLog) {}

  /** Opens the error page too, except to /user/**, whose own chain has no rule for it. */
  @Bean
  @Order(1)
  openChain(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatchers((matchers) =>
        matchers.requestMatchers('/state/**').requestMatchers((request) => {
          const uri = request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI);
          return typeof uri === 'string' && !uri.startsWith('/user/');
        }),
      )
      .csrf((csrf) => csrf.disable())
      .build();
  }

  /** The only chain with CSRF protection. */
  @Bean
  @Order(2)
  webChain(http: HttpSecurity): SecurityFilterChain {
    return this.#area(http, '/web')
      .logout((logout) =>
        logout
          .logoutUrl('/web/logout')
          .deleteCookies('JSESSIONID', 'theme')
          .addLogoutHandler(new HeaderWriterLogoutHandler(new ClearSiteDataHeaderWriter(Directive.COOKIES, Directive.STORAGE))),
      )
      .build();
  }

  @Bean
  @Order(3)
  keepChain(http: HttpSecurity): SecurityFilterChain {
    return this.#area(http, '/keep')
      .csrf((csrf) => csrf.disable())
      .logout((logout) =>
        logout
          .logoutUrl('/keep/logout')
          .invalidateHttpSession(false)
          .addLogoutHandler(this.#rememberContext())
          .logoutSuccessHandler(this.#report()),
      )
      .build();
  }

  @Bean
  @Order(4)
  softChain(http: HttpSecurity): SecurityFilterChain {
    return this.#area(http, '/soft')
      .csrf((csrf) => csrf.disable())
      .logout((logout) =>
        logout
          .logoutUrl('/soft/logout')
          .invalidateHttpSession(false)
          .clearAuthentication(false)
          .addLogoutHandler(this.#rememberContext())
          .logoutSuccessHandler(this.#report()),
      )
      .build();
  }

  @Bean
  @Order(5)
  stepsChain(http: HttpSecurity): SecurityFilterChain {
    return this.#area(http, '/steps')
      .csrf((csrf) => csrf.disable())
      .logout((logout) =>
        logout
          .logoutRequestMatcher(PathPatternRequestMatcher.pathPattern(HttpMethod.DELETE, '/steps/session'))
          .addLogoutHandler(this.#step('first'))
          .addLogoutHandler(this.#step('second'))
          .logoutSuccessHandler(async (request, response, authentication) => {
            await this.#step('success').logout(request, response, authentication);
            response.setStatus(204);
          }),
      )
      .build();
  }

  /** HTTP Basic registers a success handler of its own, between ours and the URL. */
  @Bean
  @Order(6)
  mixedChain(http: HttpSecurity): SecurityFilterChain {
    return this.#area(http, '/mixed')
      .csrf((csrf) => csrf.disable())
      .httpBasic(Customizer.withDefaults())
      .logout((logout) =>
        logout
          .logoutUrl('/mixed/logout')
          .logoutSuccessUrl('/mixed/goodbye')
          .defaultLogoutSuccessHandlerFor(
            new HttpStatusReturningLogoutSuccessHandler(HttpStatus.ACCEPTED),
            new RequestHeaderRequestMatcher('X-Client', 'kiosk'),
          ),
      )
      .build();
  }

  #area(http: HttpSecurity, prefix: string): HttpSecurity {
    return http
      .securityMatcher(prefix + '/**')
      .authorizeHttpRequests((rules) =>
        rules
          .requestMatchers(prefix + '/password')
          .authenticated()
          .anyRequest()
          .permitAll(),
      )
      .formLogin((form) => form.loginPage(prefix + '/login').defaultSuccessUrl(prefix + '/me'));
  }

  /** Logs what it can see, then throws if the "fail" parameter names it. */
  #step(name: string): LogoutHandler {
    return LogoutHandler.of((request, _response, authentication) => {
      this.log.add(name + ' ' + situation(request, authentication));
      if (name === request.getParameter('fail')) throw new IllegalStateException(name + ' failed');
    });
  }

  /** Holds on to the context object, as a concurrent request would, to show what clearAuthentication does to it. */
  #rememberContext(): LogoutHandler {
    return LogoutHandler.of((request) => request.setAttribute('earlier', SecurityContextHolder.getContext()));
  }

  #report(): LogoutSuccessHandler {
    return LogoutSuccessHandler.of((request, response, authentication) => {
      const earlier = request.getAttribute('earlier') as SecurityContext;
      response.setContentType('text/plain;charset=UTF-8');
      response.getWriter().write(situation(request, authentication) + ' earlier=' + nameOf(earlier.getAuthentication()));
    });
  }
}

function situation(request: HttpServletRequest, argument: Authentication | null): string {
  return (
    'argument=' +
    nameOf(argument) +
    ' holder=' +
    nameOf(SecurityContextHolder.getContext().getAuthentication()) +
    ' session=' +
    (request.getSession(false) != null)
  );
}

function nameOf(authentication: Authentication | null): string {
  return authentication == null ? 'none' : authentication.getName();
}
