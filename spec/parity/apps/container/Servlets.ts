import {
  DispatcherType,
  HttpServlet,
  type HttpServletRequest,
  HttpServletResponse,
  type PrintWriter,
  RequestDispatcher,
} from 'vernal';
import { Script } from './Script.js';

/** What happened during the latest request, for whatever its own response cannot show. Served at /journal. */
export class Journal {
  private static readonly lines: string[] = [];

  static add(line: string) {
    Journal.lines.push(line);
  }

  static clear() {
    Journal.lines.length = 0;
  }

  static text() {
    return Journal.lines.join('\n');
  }
}

export class JournalServlet extends HttpServlet {
  protected override doGet(_request: HttpServletRequest, response: HttpServletResponse) {
    response.setContentType('text/plain;charset=UTF-8');
    response.getWriter().write(Journal.text());
  }
}

/** Tells how the request reached it. */
export class EchoServlet extends HttpServlet {
  private static readonly PATHS = ['request_uri', 'context_path', 'servlet_path', 'path_info', 'query_string'];
  private static readonly ERROR = ['status_code', 'message', 'request_uri', 'query_string', 'method', 'servlet_name'];

  override service(request: HttpServletRequest, response: HttpServletResponse) {
    response.setContentType('text/plain;charset=UTF-8');
    const out = response.getWriter();
    out.println(`servlet=${this.getServletName()} ${request.getDispatcherType()} ${request.getMethod()}`);
    out.println(`url=${request.getRequestURL()} uri=${request.getRequestURI()} query=${request.getQueryString()}`);
    out.println(
      `contextPath=${request.getContextPath()} servletPath=${request.getServletPath()} pathInfo=${request.getPathInfo()}`,
    );
    Script.printParameters(request, out);
    this.printAttributes(request, out, 'forward', EchoServlet.PATHS);
    this.printAttributes(request, out, 'include', EchoServlet.PATHS);
    this.printAttributes(request, out, 'error', EchoServlet.ERROR);
    const exception = request.getAttribute(RequestDispatcher.ERROR_EXCEPTION);
    if (exception instanceof Error) out.println(`exception=${exception.constructor.name}`);
  }

  private printAttributes(request: HttpServletRequest, out: PrintWriter, group: string, names: string[]) {
    const prefix = `jakarta.servlet.${group}.`;
    if (request.getAttribute(`${prefix}request_uri`) === null) return;
    out.println(`${group}: ${names.map((name) => `${name}=${request.getAttribute(prefix + name)}`).join(' ')}`);
  }
}

/** Leaves HEAD, OPTIONS, conditional GET and the other methods to HttpServlet. */
export class CatalogServlet extends HttpServlet {
  protected override doGet(request: HttpServletRequest, response: HttpServletResponse) {
    response.setContentType('text/plain;charset=UTF-8');
    response.setHeader('X-Method', request.getMethod());
    response.getWriter().write('catalog');
  }

  protected override doDelete(_request: HttpServletRequest, response: HttpServletResponse) {
    response.setStatus(HttpServletResponse.SC_NO_CONTENT);
  }

  protected override getLastModified() {
    return 1_700_000_000_000; // Tue, 14 Nov 2023 22:13:20 GMT
  }
}

/** Runs the steps in the Do headers; when dispatched to, those in Do-Forward, Do-Include or Do-Error. */
export class ScriptServlet extends HttpServlet {
  override async service(request: HttpServletRequest, response: HttpServletResponse) {
    const contentType = this.getInitParameter('contentType');
    if (contentType !== null) response.setContentType(contentType);
    const type = request.getDispatcherType();
    await new Script(request, response).run(type === DispatcherType.REQUEST ? 'Do' : `Do-${type}`);
  }
}
