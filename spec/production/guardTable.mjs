// For guards.mjs: a guard, the file under src/ that has it, the replacement that removes it, and the specs that must then fail.
// A backstop is a second check of the same thing, which is removed with it.
const guard = (name, file, remove, spec, title, ...backstops) => ({ name, file, remove, spec, title, backstops });

const PITFALLS = 'production/pitfalls';
const MATCHERS = 'security/web/util/matchers';
const PATH_MATCHER = 'security/web/servlet/util/matcher/PathPatternRequestMatcher';
const WHOLE_MATCH = 'security/web/util/matcher/internal/wholeMatch';
const DAO = ['security/authentication/DaoAuthenticationProvider', 'exactly one real hash'];
const UNDO = ['session/contract', 'undo a logout'];
const REDEEM = ['security/ott/services', 'exactly one of many'];
const RENEWAL = [PITFALLS, 'changes the session id and the CSRF token'];
const RENEWING = 'security/web/internal/RenewingRequest';
const ANY_PATH = ['production/logins', 'keeps nothing'];
const PROPERTIES = 'robustness/properties';
const CONFIGURERS = 'security/config/annotation/web/configurers';
const STATIC_FILES = 'web/mvc/resource/ResourceHttpRequestHandler';
const HEADERS = 'container/internal/ResponseHeaders';
const LOCAL_TARGETS = 'security/web/authentication/internal/LocalTargets';
const RAW_PATH = [
  /pathWithinApplication\(request\)/g,
  "pathWithinApplication(request).constructor.parsePath(request.getRequestURI().replaceAll('%', '%25'))",
];

// prettier-ignore
export const GUARDS = [
  guard('rules and routes read one path', PATH_MATCHER, RAW_PATH, PITFALLS, 'every spelling'),
  guard('a pattern needs a leading slash', PATH_MATCHER, ["&& pattern.startsWith('/')", ''], MATCHERS, 'leading slash'),
  guard('a dot matches line breaks', WHOLE_MATCH, ["`, 'su')", "`, 'u')"], PITFALLS, 'a line break with its dot'),
  guard('a regular expression matches the whole', WHOLE_MATCH, ["`^(?:${source})$`, 'su'", "source, 'su'"], MATCHERS, 'across line breaks'),
  guard('a regular expression loses g, y and m', WHOLE_MATCH, ['[^uv]', '[^uvgym]'], MATCHERS, 'across line breaks'),
  guard('every dispatch is authorized', 'security/web/access/intercept/AuthorizationFilter',
    ['#observeOncePerRequest = false', '#observeOncePerRequest = true'], PITFALLS, 'a forward and an include'),
  guard('the chain sees every dispatch', 'boot/security/autoconfigure/web/servlet/SecurityFilterProperties',
    ['DispatcherType.values()', '[DispatcherType.REQUEST, DispatcherType.ERROR]'], PITFALLS, 'a forward and an include'),
  guard('no rule means denied', 'security/web/access/intercept/RequestMatcherDelegatingAuthorizationManager',
    ['return DENIED', 'return null'], PITFALLS, 'no rule matches'),
  guard('logout saves an empty context', 'security/web/authentication/logout/SecurityContextLogoutHandler',
    [/return this.#repository.saveContext.*/, ''], PITFALLS, 'keeps the session'),
  guard('logout waits for that save', 'security/web/authentication/logout/SecurityContextLogoutHandler',
    ['return this.#repository.saveContext', 'void this.#repository.saveContext'], PITFALLS, 'a slow repository'),
  guard('headers are written at any commit', 'security/web/header/HeaderWriterFilter',
    ['response.beforeCommit(writeOnce);', ''], 'security/web/header/HeaderWriterFilter', 'writes once at'),
  guard('bcrypt counts 72 bytes of UTF-8', 'security/crypto/bcrypt/internal/bcryptHash',
    ['utf8Of(password).length <=', 'password.length <='], 'security/crypto/PasswordEncoder', '72 bytes'),
  guard('an unknown user costs a hash', 'security/authentication/dao/DaoAuthenticationProvider',
    ['await this.#checkDecoy(passwordIn(authentication))', ''], ...DAO),
  guard('a locked user costs a hash', 'security/authentication/dao/AbstractUserDetailsAuthenticationProvider',
    ['#alwaysCheckPassword = true', '#alwaysCheckPassword = false'], ...DAO),
  guard('tokens fold as ASCII', 'lang/internal/ascii', [/NOT_ASCII.test\(text\)/g, 'false'], PITFALLS, 'folds as ASCII'),
  guard('Redis saves only a session that exists', 'session/data/redis/internal/scripts', [/if not isNew and .*/, ''], ...UNDO),
  guard('a Map saves only a session that exists', 'session/MapSessionRepository', ['? session : former', '? session : (former ?? session)'], ...UNDO),
  guard('PostgreSQL saves only a session that exists', 'session/jdbc/JdbcIndexedSessionRepository',
    ['      storedId === null', '      storedId === null || !(await this.findById(storedId))'], ...UNDO),
  guard('Redis renames a session', 'session/data/redis/internal/scripts', ["'RENAME'", "'COPY'"], 'session/contract', 'changes the id atomically'),
  guard('only changed attributes are saved', 'session/MapSessionRepository',
    ['new MapSession(stored);\n    next', 'new MapSession(session);\n    next'], 'session/contract', "each other's writes"),
  guard('no header leaves before the save', 'session/web/http/SessionRepositoryFilter',
    ['response.beforeCommit(commit);', ''], 'session/SessionRepositoryFilter', 'no header before'),
  guard('a login changes the session id', 'security/web/authentication/session/ChangeSessionIdAuthenticationStrategy',
    ['request.changeSessionId();', ''], ...RENEWAL),
  guard('a login changes the CSRF token', `${CONFIGURERS}/CsrfConfigurer`, [/peer\(http, 'sessionManagement'\)\?.addSession.*/, ''], ...RENEWAL),
  guard('a remember-me login changes both', 'security/web/authentication/rememberme/RememberMeAuthenticationFilter',
    [/await this.#sessionStrategy.onAuthentication.*/, ''], ...RENEWAL),
  guard('an OpenID Connect login changes the session id', 'security/web/authentication/AbstractAuthenticationProcessingFilter',
    [/await this.#sessionStrategy.onAuthentication.*/, ''], 'security/oauth2/client/oidcProvider', 'client_secret_basic, under a new session id'),
  guard('AuthenticationFilter changes the session id', 'security/web/authentication/AuthenticationFilter',
    ['request.changeSessionId();', ';'], 'security/web/authentication/AuthenticationFilter', 'changes the session id'),
  guard('renew-at-login is read', 'security/web/FilterChainProxy', ['environment.getProperty(RENEW_AT_LOGIN, Boolean, false)', 'false'], ...ANY_PATH),
  guard('renew-at-login changes the id', RENEWING, ['!session.isNew()) this.changeSessionId();', '!session.isNew());'], ...ANY_PATH),
  guard('renew-at-login changes the token', RENEWING, ['this.#renewToken(login)', 'undefined'], ...ANY_PATH),
  guard("renew-at-login changes another chain's token", RENEWING, ['own.length > 0 ?', 'true ?'], ...ANY_PATH),
  guard('renew-at-login sees a login in the stored context', RENEWING, ['if (!this.#held.has(context)) ', ''], ...ANY_PATH),
  guard('renew-at-login sees a further factor', RENEWING, ['!held.has(granted.getAuthority())', 'false'], 'production/logins', 'further authority'),
  guard('renew-at-login waits for a slow repository', RENEWING, ['this.setAttribute(RENEWING, work);', ''], 'production/logins', 'new token at once'),
  guard('renew-at-login keeps the session registered', RENEWING, ['if (oldId === newId) return;', 'return;'], 'production/logins', 'still counts'),
  guard('a token in memory is taken in one step', 'security/authentication/ott/InMemoryOneTimeTokenService',
    ['this.#tokens.delete(value);', 'setImmediate(() => this.#tokens.delete(value));'], ...REDEEM),
  guard('a stored token is taken in one step', 'security/authentication/ott/JdbcOneTimeTokenService',
    [/\[token\] = await this.#jdbc.query\(\s+TAKE,([^;]+);/,
      "[token] = await this.#jdbc.query('select token_value, username, expires_at from one_time_tokens where token_value = ?', $1; await this.#jdbc.query(TAKE, $1;"],
    ...REDEEM),
  guard("a supertype's rule applies", 'security/authorization/method/internal/rules',
    ['parentsOf(type).flatMap', '[].flatMap'], 'security/authorization/method/methodSecurity', 'overridden or implemented'),
  guard('a log never throws', 'lang/internal/NamedLog', ['} catch {', '} finally {'], PITFALLS, 'nested too deeply'),

  guard('property: the rule guards the resource', PATH_MATCHER, RAW_PATH, PROPERTIES, 'however the path'),
  guard('property: a final slash names no file', STATIC_FILES, [/segments.at\(-1\) === ''|plain.length < segments.length - 1/g, 'false'], PROPERTIES, 'however the path'),
  guard('property: a file is authorized by its plain path', STATIC_FILES, ['plain.length < segments.length - 1', 'false'], PROPERTIES, 'blocks no character'),
  guard('property: no value splits a header', HEADERS, ['if (!UNUSUAL.test(value)) return', 'return'], PROPERTIES, 'no header but',
    { file: 'container/connector/uws/responseHead', remove: ['sendable(value)', 'value'] }),
  guard('property: no name splits a header', HEADERS, [' || !TOKEN.test(name)', ''], PROPERTIES, 'no header but'),
  guard('property: two slashes are not local', LOCAL_TARGETS, [' && !ESCAPES.test(url)', ''], PROPERTIES, 'must be local'),
  guard('property: a backslash is not local', LOCAL_TARGETS, ['AMBIGUOUS.test(target)', 'false'], PROPERTIES, 'must be local'),
  guard('property: a cookie comes back', 'servlet/internal/cookies', ['(name, fromBytes(value))', '(name, value)'], PROPERTIES, 'comes back'),
  guard('property: a stored session comes back', 'session/serialization/internal/json', ['Object.hasOwn(value, TYPE) ||', ''], PROPERTIES, 'reads back'),
  guard('property: the connectors agree', 'container/connector/node/nodeExchange', [/(this.query = .*);/, '$1 || null;'], PROPERTIES, 'same answer'),
];
