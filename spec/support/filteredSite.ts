import type { Filter } from 'vernal';
import { type Answer, type Handler, type Sent, type Served, serve, servletOf } from './serve.js';

export type Browser = ((line: string, sent?: Sent) => Promise<Answer>) & { cookies: Map<string, string> };
export type Site = Served & { browser(cookies?: Record<string, string>): Browser };

/** Call inside a `describe`. Gives a function that serves a handler behind filters, until the spec ends. */
export function filteredSites() {
  const running: Served[] = [];
  afterEach(() => Promise.all(running.splice(0).map((each) => each.stop())));
  return async (filters: (Filter | Filter['doFilter'])[], handler: Handler = () => {}, contextPath = ''): Promise<Site> => {
    const served = await serve(
      (context) => {
        for (const [index, filter] of filters.entries()) {
          const registration = context.addFilter(`filter${index}`, typeof filter === 'function' ? { doFilter: filter } : filter);
          registration!.addMappingForUrlPatterns(null, true, '/*');
        }
        context.addServlet('site', servletOf(answering(handler)))!.addMapping('/');
      },
      { contextPath },
    );
    running.push(served);
    return Object.assign(served, { browser: (cookies = {}) => browserOf(served, new Map(Object.entries<string>(cookies))) });
  };
}

/** Text that the handler returns becomes the body. */
function answering(handler: Handler): Handler {
  return (request, response) => {
    const write = (body: unknown) => void (typeof body === 'string' && response.getWriter().write(body));
    const result = handler(request, response);
    return result instanceof Promise ? result.then(write) : write(result);
  };
}

/** A client that keeps its cookies. */
function browserOf(served: Served, cookies: Map<string, string>): Browser {
  const send = async (line: string, sent: Sent = {}) => {
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
    const answer = await served.send(line, { ...sent, headers: { ...(cookie && { cookie }), ...sent.headers } });
    for (const header of answer.headers['set-cookie'] ?? []) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(header)!;
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    return answer;
  };
  return Object.assign(send, { cookies });
}
