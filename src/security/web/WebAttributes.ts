/** The names of the request and session attributes that the filters share with the application. */
export abstract class WebAttributes {
  /** In the request, on a forward to an access-denied page: the AccessDeniedException. */
  static readonly ACCESS_DENIED_403 = 'SPRING_SECURITY_403_EXCEPTION';
  /** In the request: the application context whose security configuration serves it. */
  static readonly APPLICATION_CONTEXT_ATTRIBUTE = 'org.springframework.security.web.WebAttributes.APPLICATION_CONTEXT_ATTRIBUTE';
  /** In the session, or in the request on a forward: why the last login failed. */
  static readonly AUTHENTICATION_EXCEPTION = 'SPRING_SECURITY_LAST_EXCEPTION';
  /** In the request: a WebInvocationPrivilegeEvaluator to use instead of the application's. */
  static readonly WEB_INVOCATION_PRIVILEGE_EVALUATOR_ATTRIBUTE =
    'org.springframework.security.web.WebAttributes.WEB_INVOCATION_PRIVILEGE_EVALUATOR_ATTRIBUTE';
  /** In the request: the RequiredFactorErrors that sent it to an entry point. */
  static readonly REQUIRED_FACTOR_ERRORS = 'class org.springframework.security.web.WebAttributes.REQUIRED_FACTOR_ERRORS\t';
}
