/** An init-param of a `@WebFilter` or `@WebServlet`. */
export interface WebInitParam {
  readonly name: string;
  readonly value: string;
  readonly description?: string;
}

/** Stands where Java nests `@WebInitParam(...)`; the plain object does as well. */
export function WebInitParam(parameter: WebInitParam): WebInitParam {
  return parameter;
}
