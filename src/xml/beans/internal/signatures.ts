// The parameters of our constructors and factory methods, under Spring's names. Overloads leave no metadata, so each that takes
// more than one argument, or something other than text or a bean, is listed. A type is left out where any bean will do.
import type { Class } from '../../../lang/Class.js';
import type { ClassTable } from '../../internal/ClassTable.js';
import type { ArgumentType } from '../ArgumentType.js';
import { type Parameter, parameterNamed } from './statedTypes.js';

const SIGNATURES = new Map(
  Object.entries({
    AffirmativeBased: 'decisionVoters:[]',
    ConsensusBased: 'decisionVoters:[]',
    UnanimousBased: 'decisionVoters:[]',
    AnonymousAuthenticationFilter: 'key:text principal:text authorities:[]',
    AnonymousAuthenticationProvider: 'key:text',
    AntPathRequestMatcher: 'pattern:text httpMethod:text caseSensitive:flag',
    Argon2PasswordEncoder: 'saltLength:int hashLength:int parallelism:int memory:int iterations:int',
    Base64StringKeyGenerator: 'keyLength:int',
    BasicAuthenticationFilter: 'authenticationManager authenticationEntryPoint',
    BCryptPasswordEncoder: 'strength:int | version:BCryptPasswordEncoder.BCryptVersion strength:int',
    CharacterEncodingFilter:
      'encoding:text forceEncoding:flag | encoding:text forceRequestEncoding:flag forceResponseEncoding:flag',
    ClearSiteDataHeaderWriter: '...directives:[ClearSiteDataHeaderWriter.Directive]',
    CompositeHeaderWriter: 'headerWriters:[]',
    CompositeRequestRejectedHandler: '...requestRejectedhandlers:[]',
    CompositeSessionAuthenticationStrategy: 'delegateStrategies:[]',
    ConcurrentSessionFilter: 'sessionRegistry sessionInformationExpiredStrategy | sessionRegistry expiredUrl:text',
    CookieClearingLogoutHandler: '...cookiesToClear:[]',
    DaoAuthenticationProvider: 'userDetailsService',
    DefaultSecurityFilterChain: 'requestMatcher filters:[]',
    DelegatingAccessDeniedHandler: 'handlers:{class} defaultHandler',
    DelegatingAuthenticationEntryPoint: 'entryPoints:{RequestMatcher} | defaultEntryPoint entryPoints',
    DelegatingAuthenticationFailureHandler: 'handlers:{class} defaultHandler',
    DelegatingLogoutSuccessHandler: 'matcherToHandler:{RequestMatcher}',
    DelegatingPasswordEncoder: 'idForEncode:text idToPasswordEncoder idPrefix:text idSuffix:text',
    DelegatingRequestMatcherHeaderWriter: 'requestMatcher delegateHeaderWriter',
    DispatcherTypeRequestMatcher: 'dispatcherType:DispatcherType httpMethod:HttpMethod',
    ErrorPage: 'path:text | status:HttpStatus path:text | exception:class path:text',
    ExceptionTranslationFilter: 'authenticationEntryPoint requestCache',
    ForwardedHeaderFilter: 'useStandardHeader:flag',
    Header: 'headerName:text ...headerValues:[]',
    HeaderWriterFilter: 'headerWriters:[]',
    HstsHeaderWriter:
      'maxAgeInSeconds:int includeSubDomains:flag preload:flag | includeSubDomains:flag | ' +
      'requestMatcher maxAgeInSeconds:int includeSubDomains:flag preload:flag',
    HttpStatusAccessDeniedHandler: 'httpStatus:HttpStatus',
    HttpStatusEntryPoint: 'httpStatus:HttpStatus',
    HttpStatusRequestRejectedHandler: 'httpError:int',
    HttpStatusReturningLogoutSuccessHandler: 'httpStatusToReturn:HttpStatus',
    JwtIssuedAtValidator: 'required:flag',
    JwtTimestampValidator: 'clockSkew:Duration',
    LoginUrlAuthenticationEntryPoint: 'loginFormUrl:text',
    LogoutFilter: 'logoutSuccessUrl handlers | logoutSuccessHandler handlers',
    MediaTypeRequestMatcher: '...matchingMediaTypes:[MediaType] | contentNegotiationStrategy ...matchingMediaTypes:[MediaType]',
    'PathPatternRequestMatcher.pathPattern': 'pattern:text | method:HttpMethod pattern:text',
    Pbkdf2PasswordEncoder:
      'secret:text saltLength:int iterations:int hashWidth:int | ' +
      'secret:text saltLength:int iterations:int secretKeyFactoryAlgorithm:Pbkdf2PasswordEncoder.SecretKeyFactoryAlgorithm',
    PersistentTokenBasedRememberMeServices: 'key:text userDetailsService tokenRepository',
    ProviderManager: 'providers:[] parent',
    RedirectView: 'url:text contextRelative:flag',
    ReferrerPolicyHeaderWriter: 'policy:ReferrerPolicyHeaderWriter.ReferrerPolicy',
    RegexRequestMatcher: 'pattern:text httpMethod:text caseInsensitive:flag',
    RememberMeAuthenticationFilter: 'authenticationManager rememberMeServices',
    RememberMeAuthenticationProvider: 'key:text',
    RequestHeaderRequestMatcher: 'expectedHeaderName:text expectedHeaderValue:text',
    RequestMatcherDelegatingAccessDeniedHandler: 'handlers:{RequestMatcher} defaultHandler',
    SCryptPasswordEncoder: 'cpuCost:int memoryCost:int parallelization:int keyLength:int saltLength:int',
    ServletRegistrationBean: 'servlet alwaysMapUrl:flag ...urlMappings:[] | servlet ...urlMappings:[]',
    SessionManagementFilter: 'securityContextRepository sessionStrategy',
    SimpleUrlHandlerMapping: 'urlMap order:int',
    StaticHeadersWriter: 'headers:[Header] | headerName:text ...headerValues:[]',
    TokenBasedRememberMeServices:
      'key:text userDetailsService encodingAlgorithm:TokenBasedRememberMeServices.RememberMeTokenAlgorithm',
    User:
      'username:text password:text authorities:[] | username:text password:text enabled:flag accountNonExpired:flag ' +
      'credentialsNonExpired:flag accountNonLocked:flag authorities:[]',
    XFrameOptionsHeaderWriter: 'frameOptionsMode:XFrameOptionsHeaderWriter.XFrameOptionsMode',
  }),
);

const PLAIN = new Map<string, Class>(Object.entries({ '': Object, text: String, flag: Boolean, int: Number, class: Function }));
const PACKAGES = ['org.springframework.security', 'org.springframework.http', 'jakarta.servlet', 'java.time'];

/** Our factory methods that give an instance of their own class, so that its type is known before it is made. */
export const GIVES_OWN_CLASS =
  /^(getInstance|withHttpOnlyFalse|fromHierarchy|pathPattern|\w+Matcher|defaultsForSpringSecurity_\w+)$/;

export const SIGNATURE_NAMES = (): Iterable<string> => SIGNATURES.keys();

/** The overloads of one of our constructors, or of `Class.method`. */
export function signaturesOf(name: string, classes: ClassTable): Parameter[][] | undefined {
  const classNamed = (simple: string): Class =>
    PLAIN.get(simple) ?? PACKAGES.map((each) => classes.find(`${each}.${simple}`)).find(Boolean) ?? classes.require(simple);
  const typeOf = (text: string): ArgumentType => {
    if (text.startsWith('[')) return [classNamed(text.slice(1, -1))];
    return text.startsWith('{') ? { keys: classNamed(text.slice(1, -1)), mapOf: Object } : classNamed(text);
  };
  const parameterOf = (text: string): Parameter => {
    const [parameter = '', type = ''] = text.split(':');
    return parameterNamed(parameter, typeOf(type));
  };
  return SIGNATURES.get(name)
    ?.split(' | ')
    .map((overload) => overload.split(' ').map(parameterOf));
}
