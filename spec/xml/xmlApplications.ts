import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import {
  ClassPathXmlApplicationContext,
  DefaultResourceLoader,
  HttpServlet,
  type HttpServletRequest,
  type HttpServletResponse,
  ServletContainer,
  WebXmlReader,
  type XmlClasses,
} from 'vernal';
import { Served } from '../support/serve.js';

export type Files = Record<string, string | Buffer>;

const SCHEMA = 'http://www.springframework.org/schema';
const PREFIXES = ['p', 'c', 'util', 'context', 'mvc', 'aop'].map((name) => `xmlns:${name}="${SCHEMA}/${name}"`).join(' ');

/** A `<beans>` file whose body starts on line 1. */
export const beans = (body: string, attributes = '') =>
  `<beans xmlns="${SCHEMA}/beans" ${PREFIXES} ${attributes}>${body}</beans>`;

/** The same with security as the default namespace, and beans as `b`. */
export const security = (body: string) =>
  `<b:beans xmlns="${SCHEMA}/security" xmlns:b="${SCHEMA}/beans" ${PREFIXES}>${body}</b:beans>`;

export const parameter = (kind: string, name: string, value: string) =>
  `<${kind}-param><param-name>${name}</param-name><param-value>${value}</param-value></${kind}-param>`;

export const component = (kind: 'filter' | 'servlet', name: string, type: string, pattern: string, more = '') =>
  `<${kind}><${kind}-name>${name}</${kind}-name><${kind}-class>${type}</${kind}-class>${more}</${kind}>` +
  `<${kind}-mapping><${kind}-name>${name}</${kind}-name><url-pattern>${pattern}</url-pattern></${kind}-mapping>`;

export const LISTENER =
  '<listener><listener-class>org.springframework.web.context.ContextLoaderListener</listener-class></listener>';

export class Who extends HttpServlet {
  override service(request: HttpServletRequest, response: HttpServletResponse) {
    response.getWriter().write(request.getRemoteUser() ?? 'nobody');
  }
}

/** Call in a `describe`. What it starts and writes is gone after each spec. */
export function xmlApplications() {
  const undo: (() => unknown)[] = [];
  afterEach(async () => {
    for (const each of undo.splice(0).reverse()) await each();
  });

  function folderOf(files: Files) {
    const folder = mkdtempSync(join(tmpdir(), 'vernal-xml-'));
    undo.push(() => rmSync(folder, { recursive: true }));
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return folder;
  }

  /** A refreshed context of beans.xml. */
  async function contextOf(main: string | Buffer, classes: XmlClasses = {}, files: Files = {}) {
    const context = new ClassPathXmlApplicationContext('beans.xml');
    context.setResourceLoader(new DefaultResourceLoader([folderOf({ 'beans.xml': main, ...files })]));
    context.setClasses(classes);
    await context.refresh();
    undo.push(() => context.close());
    return context;
  }

  async function deploy(files: Files, classes: XmlClasses = {}) {
    const container = new ServletContainer({ address: '127.0.0.1', port: 0, documentRoot: folderOf(files) });
    undo.push(() => container.stop());
    await new WebXmlReader(container, { app: { Who }, ...classes }).load();
    await container.start();
    return new Served(container);
  }

  /** A site that says who is calling, behind the bean springSecurityFilterChain. */
  function secured(body: string, classes: XmlClasses = {}, files: Files = {}) {
    const proxy = component('filter', 'springSecurityFilterChain', 'org.springframework.web.filter.DelegatingFilterProxy', '/*');
    const webXml = `<web-app>${LISTENER}${proxy}${component('servlet', 'who', 'app.Who', '/')}</web-app>`;
    return deploy({ 'WEB-INF/web.xml': webXml, 'WEB-INF/applicationContext.xml': security(body), ...files }, classes);
  }

  return { folderOf, contextOf, deploy, secured };
}
