import { Assert } from '../../lang/Assert.js';
import { HttpServletMapping } from '../../servlet/http/HttpServletMapping.js';
import { MappingMatch } from '../../servlet/http/MappingMatch.js';
import { extensionOf, isUnder } from '../../servlet/internal/urlPatterns.js';
import type { RegisteredServlet } from './RegisteredServlet.js';

/** A path within the application, split as its servlet's pattern says. */
export class Route extends HttpServletMapping {
  readonly #match: MappingMatch;

  constructor(
    readonly servlet: RegisteredServlet,
    match: MappingMatch,
    readonly path: string,
    readonly servletPath: string = path,
    readonly pathInfo: string | null = null,
  ) {
    super();
    this.#match = match;
  }

  getMatchValue(): string {
    if (this.#match === MappingMatch.EXACT) return this.path.slice(1);
    if (this.#match === MappingMatch.EXTENSION) return this.path.slice(1, this.path.lastIndexOf('.'));
    return this.pathInfo?.slice(1) ?? '';
  }

  getPattern(): string {
    if (this.#match === MappingMatch.PATH) return `${this.servletPath}/*`;
    if (this.#match === MappingMatch.EXTENSION) return `*.${extensionOf(this.path)}`;
    return this.#match === MappingMatch.DEFAULT ? '/' : this.servletPath;
  }

  getServletName(): string {
    return this.servlet.getName();
  }

  getMappingMatch(): MappingMatch {
    return this.#match;
  }
}

/** Which servlet a path goes to: an exact pattern, the longest prefix, an extension, a welcome file, the default. */
export class Routes {
  readonly patterns = new Map<string, RegisteredServlet>();
  readonly welcomeFiles: string[] = [];
  readonly #exact = new Map<string, Route>();
  readonly #prefixes: { prefix: string; servlet: RegisteredServlet }[] = [];
  readonly #extensions = new Map<string | null, RegisteredServlet>();
  readonly #isFile: (path: string) => boolean;
  #default: RegisteredServlet | null = null;

  constructor(isFile: (path: string) => boolean) {
    this.#isFile = isFile;
  }

  add(pattern: string, servlet: RegisteredServlet): void {
    this.patterns.set(pattern, servlet);
    if (pattern === '/') this.#default = servlet;
    else if (pattern === '') this.#exact.set('/', new Route(servlet, MappingMatch.CONTEXT_ROOT, '/', '', '/'));
    else if (pattern.startsWith('*.')) this.#extensions.set(pattern.slice(2), servlet);
    else if (pattern.endsWith('/*')) this.#prefixes.push({ prefix: pattern.slice(0, -2), servlet });
    else this.#exact.set(pattern, new Route(servlet, MappingMatch.EXACT, pattern));
    this.#prefixes.sort((a, b) => b.prefix.length - a.prefix.length);
  }

  find(path: string): Route {
    return this.#byPath(path) ?? this.#byExtension(path) ?? this.#byWelcomeFile(path) ?? this.#byDefault(path);
  }

  #byPath(path: string): Route | undefined {
    const exact = this.#exact.size === 0 ? undefined : this.#exact.get(path);
    if (exact) return exact;
    for (const { prefix, servlet } of this.#prefixes) {
      if (isUnder(prefix, path)) return new Route(servlet, MappingMatch.PATH, path, prefix, path.slice(prefix.length) || null);
    }
    return undefined;
  }

  #byExtension(path: string): Route | undefined {
    const servlet = this.#extensions.size === 0 ? undefined : this.#extensions.get(extensionOf(path));
    return servlet && new Route(servlet, MappingMatch.EXTENSION, path);
  }

  /** A name that a servlet has, or a file, comes before one that only an extension matches. */
  #byWelcomeFile(folder: string): Route | undefined {
    if (this.welcomeFiles.length === 0 || !folder.endsWith('/')) return undefined;
    const paths = this.welcomeFiles.map((name) => folder + name);
    const present = paths.find((path) => this.#byPath(path) !== undefined || this.#isFile(path));
    const chosen = present ?? paths.find((path) => this.#byExtension(path) !== undefined);
    return chosen === undefined ? undefined : this.find(chosen);
  }

  #byDefault(path: string): Route {
    Assert.state(this.#default !== null, 'Paths cannot be mapped until the application has registered its servlets');
    return new Route(this.#default, MappingMatch.DEFAULT, path);
  }
}
