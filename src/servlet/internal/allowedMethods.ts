/** The key of HttpServlet's method that gives its Allow header. */
export const ALLOWED_METHODS = Symbol('allowedMethods');
