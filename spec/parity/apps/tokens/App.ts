import {
  Argument,
  Authentication,
  AuthenticationPrincipal,
  AuthorityUtils,
  BadOpaqueTokenException,
  Bean,
  BearerTokenAuthenticationEntryPoint,
  BearerTokenAuthenticationFilter,
  ClassPathResource,
  Customizer,
  DefaultBearerTokenResolver,
  DefaultOAuth2AuthenticatedPrincipal,
  FilterChain,
  FilterChainProxy,
  FilterRegistrationBean,
  GetMapping,
  HttpMethod,
  HttpSecurity,
  HttpServletRequest,
  HttpServletResponse,
  Jwt,
  JwtAudienceValidator,
  JwtAuthenticationConverter,
  JwtDecoder,
  JwtGrantedAuthoritiesConverter,
  JwtIssuerValidator,
  JwtValidators,
  NimbusJwtDecoder,
  OAuth2AuthenticatedPrincipal,
  OAuth2IntrospectionException,
  OncePerRequestFilter,
  OpaqueTokenIntrospector,
  Order,
  RequestMapping,
  RequestParam,
  RestController,
  RsaKeyConverters,
  SecurityContextHolder,
  SecurityFilterChain,
  SecurityFilterProperties,
  SpringApplication,
  SpringBootApplication,
} from 'vernal';

/** Reports in a header who the caller is at this point of the chain. */
class CallerFilter extends OncePerRequestFilter {
  readonly #header: string;

  constructor(header: string) {
    super();
    this.#header = header;
  }

  protected override async doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    const authentication = SecurityContextHolder.getContext().getAuthentication();
    response.setHeader(this.#header, authentication === null ? 'nobody' : authentication.getName());
    await chain.doFilter(request, response);
  }
}

/** Stands in for an authorization server's introspection endpoint. */
class TokenTable implements OpaqueTokenIntrospector {
  introspect(token: string): OAuth2AuthenticatedPrincipal {
    switch (token) {
      case 'reader-token':
        return this.#principal('rita', 'kiosk', 'SCOPE_read');
      case 'admin-token':
        return this.#principal('adam', 'console', 'SCOPE_read', 'SCOPE_admin');
      case 'a.b_c~d+e/f==':
        return this.#principal('sybil', 'symbols');
      case 'outage':
        throw new OAuth2IntrospectionException('the token table is away');
      default:
        throw new BadOpaqueTokenException('no such token');
    }
  }

  #principal(subject: string, client: string, ...authorities: string[]): OAuth2AuthenticatedPrincipal {
    return new DefaultOAuth2AuthenticatedPrincipal(
      { sub: subject, client_id: client },
      AuthorityUtils.createAuthorityList(...authorities),
    );
  }
}

@RestController
class Endpoints {
  readonly #proxy: FilterChainProxy;

  constructor(proxy: FilterChainProxy) {
    this.#proxy = proxy;
  }

  @RequestMapping(['/me', '/orders', '/{area}/me', '/{area}/admin'])
  me(@Argument(Authentication) authentication: Authentication | null): string {
    if (authentication === null) return 'anonymous';
    const authorities = authentication
      .getAuthorities()
      .map((granted) => granted.getAuthority())
      .sort();
    return authentication.constructor.name + ' ' + authentication.getName() + ' ' + authorities.join(',');
  }

  @GetMapping(['/claims', '/{area}/claims'])
  claims(@AuthenticationPrincipal({ type: Jwt }) jwt: Jwt | null): string {
    if (jwt === null) return 'no jwt';
    return [
      `alg=${jwt.getHeaders().get('alg') as string} kid=${(jwt.getHeaders().get('kid') ?? null) as string | null}`,
      `subject=${jwt.getSubject()}`,
      `issuer=${jwt.getClaimAsString('iss')}`,
      `audience=${jwt.getAudience()!.join(',')}`,
      `expires=${jwt.getExpiresAt() === null ? 'never' : jwt.getExpiresAt()!.getTime() / 1000}`,
      `id=${jwt.getId()}`,
      `email=${jwt.getClaimAsString('email')}`,
      `claims=${[...jwt.getClaims().keys()].sort().join(',')}`,
    ].join('\n');
  }

  @GetMapping('/opaque/client')
  client(@AuthenticationPrincipal principal: OAuth2AuthenticatedPrincipal): string {
    return `${principal.getName()} through ${principal.getAttribute<string>('client_id')}`;
  }

  @GetMapping('/filters')
  filters(@RequestParam('path') path: string): string {
    return this.#proxy
      .getFilters(path)!
      .map((filter) => filter.constructor.name)
      .join('\n');
  }
}

/** A resource server. The transcript's tokens were signed with the private half of public.pem, which was then thrown away. */
@SpringBootApplication({ components: [Endpoints] })
export class App {
  static readonly ISSUER = 'https://issuer.example';

  static main(...args: string[]) {
    return SpringApplication.run(App, ...args);
  }

  @Bean({ type: JwtDecoder })
  async jwtDecoder(): Promise<JwtDecoder> {
    const key = await RsaKeyConverters.x509().convert(new ClassPathResource('public.pem').getInputStream());
    const decoder = NimbusJwtDecoder.withPublicKey(key).build();
    decoder.setJwtValidator(
      JwtValidators.createDefaultWithValidators([new JwtIssuerValidator(App.ISSUER), new JwtAudienceValidator('orders')]),
    );
    return decoder;
  }

  /** Takes roles from a "roles" claim and the user's name from "email". */
  @Bean
  @Order(1)
  roles(http: HttpSecurity): SecurityFilterChain {
    const authorities = new JwtGrantedAuthoritiesConverter();
    authorities.setAuthoritiesClaimName('roles');
    authorities.setAuthorityPrefix('ROLE_');
    const converter = new JwtAuthenticationConverter();
    converter.setJwtGrantedAuthoritiesConverter(authorities);
    converter.setPrincipalClaimName('email');
    return http
      .securityMatcher('/roles/**')
      .authorizeHttpRequests((requests) => requests.requestMatchers('/roles/admin').hasRole('ADMIN').anyRequest().authenticated())
      .oauth2ResourceServer((server) => server.jwt((jwt) => jwt.jwtAuthenticationConverter(converter)))
      .build();
  }

  @Bean
  @Order(2)
  opaque(http: HttpSecurity): SecurityFilterChain {
    return http
      .securityMatcher('/opaque/**')
      .authorizeHttpRequests((requests) =>
        requests.requestMatchers('/opaque/admin').hasAuthority('SCOPE_admin').anyRequest().authenticated(),
      )
      .oauth2ResourceServer((server) => server.opaqueToken((token) => token.introspector(new TokenTable())))
      .build();
  }

  /** Also accepts a token in the query or in a form, and names a realm. */
  @Bean
  @Order(3)
  lenient(http: HttpSecurity): SecurityFilterChain {
    const resolver = new DefaultBearerTokenResolver();
    resolver.setAllowUriQueryParameter(true);
    resolver.setAllowFormEncodedBodyParameter(true);
    const entryPoint = new BearerTokenAuthenticationEntryPoint();
    entryPoint.setRealmName('lenient');
    return http
      .securityMatcher('/lenient/**')
      .authorizeHttpRequests((requests) => requests.anyRequest().authenticated())
      .oauth2ResourceServer((server) =>
        server.bearerTokenResolver(resolver).authenticationEntryPoint(entryPoint).jwt(Customizer.withDefaults()),
      )
      .build();
  }

  @Bean
  @Order(4)
  api(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((requests) =>
        requests
          .requestMatchers('/public/**', '/filters', '/error')
          .permitAll()
          .requestMatchers(HttpMethod.GET, '/orders')
          .hasAuthority('SCOPE_read')
          .requestMatchers('/orders')
          .hasAuthority('SCOPE_write')
          .anyRequest()
          .authenticated(),
      )
      .oauth2ResourceServer((server) =>
        server
          .jwt(Customizer.withDefaults())
          .protectedResourceMetadata((metadata) =>
            metadata.protectedResourceMetadataCustomizer((builder) =>
              builder.authorizationServer(App.ISSUER).scope('read').scope('write'),
            ),
          ),
      )
      .addFilterAfter(new CallerFilter('X-After-Bearer'), BearerTokenAuthenticationFilter)
      .build();
  }

  /** The way to run after authentication without editing a chain: a container filter just behind Spring Security. */
  @Bean
  afterSecurity(security: SecurityFilterProperties): FilterRegistrationBean<CallerFilter> {
    const registration = new FilterRegistrationBean(new CallerFilter('X-After-Security'));
    registration.setName('afterSecurity');
    registration.setOrder(security.getOrder() + 1);
    return registration;
  }
}
