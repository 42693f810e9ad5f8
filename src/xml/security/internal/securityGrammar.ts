import type { Rules } from '../../internal/grammar.js';

export const SECURITY_TOP_LEVEL =
  'http authentication-manager user-service jdbc-user-service method-security global-method-security http-firewall debug ' +
  'filter-security-metadata-source';

const MATCHER = 'request-matcher=mvc|path|ant|regex|ciRegex path-type=ant|regex';
const SWITCH = 'enabled|disabled';

export const SECURITY_RULES: Rules = {
  http: `name pattern request-matcher-ref security=none ${MATCHER} auto-config=flag use-expressions=flag realm entry-point-ref
    create-session=ifRequired|always|never|stateless security-context-repository-ref security-context-explicit-save=flag
    servlet-api-provision=flag jaas-api-provision=false use-authorization-manager=flag authorization-manager-ref
    access-decision-manager-ref once-per-request=flag filter-all-dispatcher-types=flag disable-url-rewriting=flag
    authentication-manager-ref redirect-to-https-request-matcher-ref access-denied-page
    > intercept-url* custom-filter* access-denied-handler form-login http-basic x509 oauth2-resource-server logout
    password-management session-management remember-me anonymous port-mappings request-cache expression-handler headers csrf cors`,
  'intercept-url': `pattern request-matcher-ref access method=GET|DELETE|HEAD|OPTIONS|POST|PUT|PATCH|TRACE
    requires-channel=http|https|any servlet-path`,
  'custom-filter': 'ref! before after position',
  'access-denied-handler': 'ref error-page',
  'form-login': `login-page login-processing-url username-parameter password-parameter default-target-url
    always-use-default-target=flag authentication-failure-url authentication-success-handler-ref
    authentication-failure-handler-ref authentication-details-source-ref authentication-failure-forward-url
    authentication-success-forward-url`,
  'http-basic': 'entry-point-ref authentication-details-source-ref',
  x509: 'subject-principal-regex user-service-ref authentication-details-source-ref principal-extractor-ref',
  'oauth2-resource-server': `authentication-manager-resolver-ref bearer-token-resolver-ref entry-point-ref
    authentication-converter-ref > jwt opaque-token`,
  jwt: 'jwk-set-uri decoder-ref jwt-authentication-converter-ref',
  'opaque-token': 'introspection-uri client-id client-secret introspector-ref authentication-converter-ref',
  logout: 'logout-url logout-success-url invalidate-session=flag success-handler-ref delete-cookies',
  'password-management': 'change-password-page',
  'session-management': `authentication-strategy-explicit-invocation=flag invalid-session-url invalid-session-strategy-ref
    session-fixation-protection=none|newSession|migrateSession|changeSessionId session-authentication-strategy-ref
    session-authentication-error-url > concurrency-control`,
  'concurrency-control': `max-sessions=int max-sessions-ref expired-url expired-session-strategy-ref
    error-if-maximum-exceeded=flag session-registry-alias session-registry-ref`,
  'remember-me': `key token-repository-ref data-source-ref services-ref user-service-ref services-alias use-secure-cookie=flag
    token-validity-seconds=int authentication-success-handler-ref remember-me-parameter remember-me-cookie`,
  anonymous: 'key username granted-authority enabled=flag',
  'port-mappings': '> port-mapping*',
  'port-mapping': 'http!=int https!=int',
  'request-cache': 'ref!',
  'expression-handler': 'ref!',
  csrf: 'disabled=flag request-matcher-ref token-repository-ref request-handler-ref',
  cors: 'ref configuration-source-ref',
  headers: `defaults-disabled=flag disabled=flag > cache-control content-type-options hsts frame-options xss-protection
    content-security-policy referrer-policy feature-policy permissions-policy cross-origin-opener-policy
    cross-origin-embedder-policy cross-origin-resource-policy header*`,
  'cache-control': 'disabled=flag',
  'content-type-options': 'disabled=flag',
  hsts: 'disabled=flag include-subdomains=flag max-age-seconds=int request-matcher-ref preload=flag',
  'frame-options': 'disabled=flag policy=DENY|SAMEORIGIN',
  'xss-protection': 'disabled=flag header-value enabled=flag block=flag',
  'content-security-policy': 'policy-directives! report-only=flag',
  'referrer-policy': 'policy',
  'feature-policy': 'policy-directives!',
  'permissions-policy': 'policy!',
  'cross-origin-opener-policy': 'policy',
  'cross-origin-embedder-policy': 'policy',
  'cross-origin-resource-policy': 'policy',
  header: 'name value ref',
  'http-firewall': 'ref!',
  'filter-chain-map': `${MATCHER} > filter-chain*`,
  'filter-chain': 'pattern request-matcher-ref filters!',
  'filter-security-metadata-source': `id use-expressions=flag ${MATCHER} > intercept-url* expression-handler`,
  'authentication-manager': 'id alias erase-credentials=flag > authentication-provider*',
  'authentication-provider': 'ref user-service-ref > user-service jdbc-user-service password-encoder',
  'password-encoder': 'ref hash=bcrypt|plaintext|md4|md5|sha|sha-256 base64=flag',
  'user-service': 'id properties > user*',
  user: 'name! password authorities! locked=flag disabled=flag',
  'jdbc-user-service': `id data-source-ref! cache-ref users-by-username-query authorities-by-username-query
    group-authorities-by-username-query role-prefix`,
  'method-security':
    'pre-post-enabled=flag secured-enabled=flag jsr250-enabled=flag proxy-target-class=flag mode=aspectj > expression-handler',
  'global-method-security': `pre-post-annotations=${SWITCH} secured-annotations=${SWITCH} jsr250-annotations=${SWITCH} order=int
    proxy-target-class=flag mode=aspectj authentication-manager-ref > expression-handler`,
};

const IN_CODE = 'Declare this chain as a SecurityFilterChain bean instead.';
const DECORATE = 'Put @PreAuthorize or @Secured on the methods instead.';
const NO_LDAP = 'Declare an AuthenticationProvider of your own instead.';

export const SECURITY_UNSUPPORTED: Rules = {
  'security:oauth2-login': IN_CODE,
  'security:oauth2-client': IN_CODE,
  'security:client-registrations': 'Declare a ClientRegistrationRepository bean instead.',
  'security:saml2-login': IN_CODE,
  'security:saml2-logout': IN_CODE,
  'security:openid-login': 'Move to OpenID Connect.',
  'security:jee': 'The container has no logins of its own. Use a pre-authentication filter.',
  'security:ldap-server': NO_LDAP,
  'security:ldap-user-service': NO_LDAP,
  'security:ldap-authentication-provider': NO_LDAP,
  'security:protect-pointcut': DECORATE,
  'security:intercept-methods': DECORATE,
  'security:hpkp': 'Browsers have dropped key pinning: remove it.',
  'security:salt-source': 'Move each salt into its stored password, as {salt}hash.',
  'security:intercept-url@filters': 'Use an <http security="none"> of its own.',
  'security:http@security-context-holder-strategy-ref':
    'Remove it: a single SecurityContextHolderStrategy bean is found by its type.',
  'security:global-method-security@access-decision-manager-ref': 'Use an <expression-handler>, or beans in expressions.',
};
