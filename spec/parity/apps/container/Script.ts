import {
  type BufferedReader,
  Cookie,
  type HttpServletRequest,
  type HttpServletResponse,
  type HttpSession,
  IOException,
  IllegalArgumentException,
  IllegalStateException,
  type Part,
  type PrintWriter,
  RuntimeException,
  ServletException,
} from 'vernal';
import { PaymentException, ShopException, StockException } from './App.js';
import { Journal } from './Servlets.js';

/** Lets a request call the Servlet API: each value of a header is one step, a verb followed by its arguments. */
export class Script {
  private session: HttpSession | null = null;

  constructor(
    private readonly request: HttpServletRequest,
    private readonly response: HttpServletResponse,
  ) {}

  /** A step that the container refuses is noted in the journal, and the script goes on. */
  async run(header: string) {
    for (const step of this.request.getHeaders(header)) {
      const words = step.split(' ');
      try {
        await this.perform(words[0]!, words.slice(1));
      } catch (e) {
        if (e instanceof IllegalStateException) Journal.add(`${step}: IllegalStateException`);
        else if (e instanceof IllegalArgumentException) Journal.add(`${step}: IllegalArgumentException`);
        else throw e;
      }
    }
  }

  private async perform(verb: string, args: string[]): Promise<unknown> {
    const { request, response } = this;
    const text = args.join(' ');
    const first = args[0]!;
    const rest = args.length < 2 ? null : args.slice(1).join(' ');
    switch (verb) {
      // Reading the request
      case 'server':
        return this.print(
          `${request.getScheme()} ${request.getServerName()} ${request.getServerPort()} secure=${request.isSecure()}`,
        );
      case 'content':
        return this.print(`length=${request.getContentLength()} encoding=${request.getCharacterEncoding()}`);
      case 'requestEncoding':
        return request.setCharacterEncoding(text);
      case 'parameter':
        return this.print(`${text}=${request.getParameter(text)}`);
      case 'parameters':
        return Script.printParameters(request, response.getWriter());
      case 'readBytes':
        return this.print(`bytes=${(await request.getInputStream().readAllBytes()).toString('utf8')}`);
      case 'readLines':
        return this.printLines(request.getReader());
      case 'parts':
        for (const part of request.getParts()) this.print(await Script.describe(part));
        return;
      case 'part':
        return this.print(await Script.describe(request.getPart(text)));
      case 'header':
        return this.print(`${text}=${request.getHeader(text)} all=${request.getHeaders(text).join('|')}`);
      case 'intHeader':
        return this.print(`${text}=${request.getIntHeader(text)}`);
      case 'dateHeader':
        return this.print(`${text}=${request.getDateHeader(text)}`);
      case 'cookies':
        return this.printCookies(request.getCookies());
      case 'setAttribute':
        return request.setAttribute(first, rest);
      case 'attribute':
        return this.print(`${text}=${request.getAttribute(text)}`);

      // Writing the response
      case 'status':
        return response.setStatus(parseInt(text));
      case 'setHeader':
        return response.setHeader(first, rest);
      case 'addHeader':
        return response.addHeader(first, rest);
      case 'setDateHeader':
        return response.setDateHeader(first, parseInt(rest!));
      case 'responseHeader':
        return this.print(`${text} set=${response.containsHeader(text)} all=${response.getHeaders(text).join('|')}`);
      case 'cookie':
        return response.addCookie(Script.cookie(args));
      case 'type':
        return response.setContentType(text);
      case 'encoding':
        return response.setCharacterEncoding(text);
      case 'length':
        return response.setContentLength(parseInt(text));
      case 'write':
        return this.print(text);
      case 'accents':
        return this.print('caf\u00e9 \u20ac');
      case 'stream':
        return response.getOutputStream().write(Buffer.from(text, 'utf8'));
      case 'fill':
        return response.getWriter().write('x'.repeat(parseInt(text)));
      case 'bufferSize':
        return response.setBufferSize(parseInt(text));
      case 'flush':
        return response.flushBuffer();
      case 'reset':
        return response.reset();
      case 'resetBuffer':
        return response.resetBuffer();
      case 'redirect':
        return response.sendRedirect(text);
      case 'error':
        if (rest === null) return response.sendError(parseInt(first));
        else return response.sendError(parseInt(first), rest);
      case 'state':
        return Journal.add(`status=${response.getStatus()} committed=${response.isCommitted()}`);
      case 'journal':
        return this.print(Journal.text());

      // Dispatching
      case 'forward':
        return request.getRequestDispatcher(text)!.forward(request, response);
      case 'include':
        return request.getRequestDispatcher(text)!.include(request, response);
      case 'forwardNamed':
        return request.getServletContext().getNamedDispatcher(text)!.forward(request, response);
      case 'where':
        return this.print(`${request.getDispatcherType()} ${request.getRequestURI()}`);
      case 'throw':
        return this.fail(text);

      // The session. "session" and "existingSession" fetch the one that the later steps use.
      case 'session':
        return (this.session = request.getSession());
      case 'existingSession':
        return (this.session = request.getSession(false));
      case 'put':
        return this.session!.setAttribute(first, rest);
      case 'remove':
        return this.session!.removeAttribute(text);
      case 'timeout':
        return this.session!.setMaxInactiveInterval(parseInt(text));
      case 'invalidate':
        return this.session!.invalidate();
      case 'changeSessionId':
        return request.changeSessionId();
      case 'showSession':
        return this.printSession();
      case 'requestedSession':
        return this.print(
          `requested=${request.getRequestedSessionId() !== null}` +
            ` valid=${request.isRequestedSessionIdValid()} fromCookie=${request.isRequestedSessionIdFromCookie()}`,
        );
      default:
        throw new ServletException(`unknown step ${verb}`);
    }
  }

  private fail(kind: string) {
    switch (kind) {
      case 'shop':
        throw new ShopException('closed');
      case 'stock':
        throw new StockException('sold out');
      case 'payment':
        throw new PaymentException('declined');
      case 'wrapped':
        throw new ServletException('checkout failed', new PaymentException('declined'));
      case 'caused':
        throw new RuntimeException('checkout failed', new PaymentException('declined'));
      case 'io':
        throw new IOException('disk full');
      default:
        throw new RuntimeException(kind);
    }
  }

  /** From name=value followed by attributes, as in "theme=dark Path=/ HttpOnly". */
  private static cookie(args: string[]) {
    const pair = args[0]!.split(/=(.*)/, 2);
    const cookie = new Cookie(pair[0]!, pair[1]!);
    for (const arg of args.slice(1)) {
      const attribute = arg.split(/=(.*)/, 2);
      switch (attribute[0]) {
        case 'Path':
          cookie.setPath(attribute[1]!);
          break;
        case 'Domain':
          cookie.setDomain(attribute[1]!);
          break;
        case 'Max-Age':
          cookie.setMaxAge(parseInt(attribute[1]!));
          break;
        case 'Secure':
          cookie.setSecure(true);
          break;
        case 'HttpOnly':
          cookie.setHttpOnly(true);
          break;
        default:
          cookie.setAttribute(attribute[0]!, attribute[1]!);
      }
    }
    return cookie;
  }

  private static async describe(part: Part | null) {
    if (part === null) return 'no such part';
    return (
      `part ${part.getName()} file=${part.getSubmittedFileName()} type=${part.getContentType()}` +
      ` size=${part.getSize()} content=${(await part.getInputStream().readAllBytes()).toString('utf8')}`
    );
  }

  static printParameters(request: HttpServletRequest, out: PrintWriter) {
    for (const name of [...request.getParameterMap().keys()].sort()) {
      out.println(`parameter ${name}=[${request.getParameterValues(name)!.join('|')}]`);
    }
  }

  private async printLines(reader: BufferedReader) {
    for (let line = await reader.readLine(); line !== null; line = await reader.readLine()) this.print(`line=${line}`);
  }

  private printCookies(cookies: Cookie[] | null) {
    if (cookies === null) this.print('cookies=null');
    else for (const cookie of cookies) this.print(`cookie ${cookie.getName()}=${cookie.getValue()}`);
  }

  private printSession() {
    if (this.session === null) {
      this.print('no session');
      return;
    }
    this.print(`session new=${this.session.isNew()} timeout=${this.session.getMaxInactiveInterval()}`);
    for (const name of this.session.getAttributeNames().sort()) {
      this.print(`${name}=${this.session.getAttribute(name)}`);
    }
  }

  private print(line: string) {
    this.response.getWriter().println(line);
  }
}
