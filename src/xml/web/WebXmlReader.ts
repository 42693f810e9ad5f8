import type { ServletContainer } from '../../container/ServletContainer.js';
import type { Resource } from '../../context/core/io/Resource.js';
import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import { isAssignable } from '../../lang/internal/interfaces.js';
import { DispatcherType } from '../../servlet/DispatcherType.js';
import { reportSecurity } from '../../security/diagnostics/internal/startUp.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import { contextFactories } from '../../web/context/internal/contextFactories.js';
import { ServletContextResourceLoader } from '../../web/context/support/ServletContextResourceLoader.js';
import { CharacterEncodingFilter } from '../../web/filter/CharacterEncodingFilter.js';
import type { XmlClasses } from '../XmlClasses.js';
import { ClassTable } from '../internal/ClassTable.js';
import type { XmlElement } from '../internal/XmlElement.js';
import { parseXml } from '../internal/parseXml.js';
import { addFilters, addListeners, addParameters, addServlets } from './internal/components.js';
import { contextFactory } from './internal/describedContext.js';
import { flagOf, numberOf, requiredChild, withText } from './internal/texts.js';
import { checkWebXml } from './internal/webXmlGrammar.js';

/**
 * Deploys a web.xml, of any version from 2.3 on, in a container that has not started yet.
 *
 * @example
 * ```ts
 * const container = new ServletContainer({ port: 8080, documentRoot: 'webapp' });
 * await new WebXmlReader(container, { 'com.acme': { AuditFilter } }).load();
 * await container.start();
 * ```
 */
export class WebXmlReader {
  readonly #container: ServletContainer;
  readonly #classes: XmlClasses;

  /** The classes are offered to the web.xml, and to the contexts that it describes. */
  constructor(container: ServletContainer, classes: XmlClasses = {}) {
    this.#container = container;
    this.#classes = classes;
  }

  /** A location without `classpath:` or `file:` is under the document root. */
  async load(location: string | Resource = '/WEB-INF/web.xml'): Promise<void> {
    const container = this.#container;
    const context = container.getServletContext();
    const resource = typeof location === 'string' ? new ServletContextResourceLoader(context).getResource(location) : location;
    Assert.isTrue(resource.exists(), `${resource.getDescription()} does not exist.`);
    const root = checkWebXml(parseXml(resource));
    const classes = (await ClassTable.load(context)).offer(this.#classes);
    contextFactories.set(context, contextFactory(context, classes, this.#classes));
    container.afterDeploy(() => reportSecurity(container));
    addParameters(root, 'context-param', context);
    addEncodings(root, context);
    addListeners(root, context, classes);
    addServlets(root, context, classes);
    addFilters(root, context, classes);
    configureSessions(root.child('session-config'), context);
    for (const page of root.all('error-page')) page.blame(() => addErrorPage(page, container, classes));
    for (const list of root.all('welcome-file-list'))
      withText(list, 'welcome-file', (name) => container.addWelcomeFiles(name.replace(/^\//, '')));
    for (const each of root.all('mime-mapping'))
      container.addMimeMapping(requiredChild(each, 'extension').text, requiredChild(each, 'mime-type').text);
  }
}

/** They are defaults, which a request or a servlet may override, so a first filter sets them. */
function addEncodings(root: XmlElement, context: ServletContext): void {
  withText(root, 'request-character-encoding', (charset) =>
    context
      .addFilter('request-character-encoding', new CharacterEncodingFilter(charset))
      .addMappingForUrlPatterns(null, false, '/*'),
  );
  withText(root, 'response-character-encoding', (charset) =>
    context
      .addFilter('response-character-encoding', (request, response, chain) => {
        response.setCharacterEncoding(charset);
        return chain.doFilter(request, response);
      })
      .addMappingForUrlPatterns([DispatcherType.REQUEST, DispatcherType.ERROR], false, '/*'),
  );
}

function addErrorPage(page: XmlElement, container: ServletContainer, classes: ClassTable): void {
  const path = requiredChild(page, 'location').text;
  const [status, exception] = [page.child('error-code'), page.child('exception-type')];
  Assert.isTrue(!status || !exception, '<error-page> takes an <error-code> or an <exception-type>, not both.');
  if (status) container.addErrorPage(numberOf(requiredChild(page, 'error-code').text), path);
  else if (!exception) container.addErrorPage(path);
  else {
    const type = exception.blame(() => classes.require(exception.text));
    Assert.isTrue(isAssignable(Error, type), `${type.name} is no exception.`);
    container.addErrorPage(type as Class<Error>, path);
  }
}

function configureSessions(element: XmlElement | undefined, context: ServletContext): void {
  withText(element, 'session-timeout', (minutes) => context.setSessionTimeout(numberOf(minutes)));
  const modes = element?.all('tracking-mode') ?? [];
  for (const mode of modes.filter(({ text }) => text !== 'COOKIE')) {
    if (mode.text !== 'URL' || modes.length === 1) throw mode.fault('Sessions are tracked by cookie only. Write COOKIE here.');
    mode.warn('Sessions are tracked by cookie only, so URL is passed over.');
  }
  const given = element?.child('cookie-config');
  const cookie = context.getSessionCookieConfig();
  withText(given, 'name', (name) => cookie.setName(name));
  withText(given, 'domain', (domain) => cookie.setDomain(domain));
  withText(given, 'path', (path) => cookie.setPath(path));
  withText(given, 'http-only', (text) => cookie.setHttpOnly(flagOf(text)));
  withText(given, 'secure', (text) => cookie.setSecure(flagOf(text)));
  withText(given, 'max-age', (text) => cookie.setMaxAge(numberOf(text)));
  for (const each of given?.all('attribute') ?? []) {
    each.blame(() => cookie.setAttribute(requiredChild(each, 'attribute-name').text, each.child('attribute-value')?.text ?? ''));
  }
}
