import { expect } from 'chai';
import {
  Component,
  type FilterChain,
  GetMapping,
  HttpFilter,
  HttpServlet,
  type HttpServletRequest,
  type HttpServletResponse,
  IllegalStateException,
  RestController,
} from 'vernal';
import { captureLogs } from '../support/captureLogs.js';
import { failureOf } from '../support/failureOf.js';
import { LISTENER, beans, component, parameter, xmlApplications } from './xmlApplications.js';

class Stamp extends HttpFilter {
  override doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
    response.addHeader('X-Stamp', this.getFilterName());
    return chain.doFilter(request, response);
  }
}

class Page extends HttpServlet {
  override doGet(request: HttpServletRequest, response: HttpServletResponse) {
    if (request.getPathInfo() === '/fail') throw new IllegalStateException('on purpose');
    const age = request.getSession().getMaxInactiveInterval();
    response.getWriter().write(`${this.getInitParameter('a')} ${this.getServletContext().getInitParameter('b')} ${age}`);
  }
}

@Component
class Words {
  hello = 'hello';
}

@RestController
class Hello {
  constructor(readonly words: Words) {}

  @GetMapping('/hello')
  hello(): string {
    return this.words.hello;
  }
}

class Gate {
  preHandle(_request: HttpServletRequest, response: HttpServletResponse) {
    response.setStatus(418);
    return false;
  }
}

const classes = { my: { Stamp, Page, Gate }, 'my.root': { Words }, 'my.web': { Hello } };
const DISPATCHER = 'org.springframework.web.servlet.DispatcherServlet';

describe('WebXmlReader', () => {
  const { deploy } = xmlApplications();
  const site = (body: string, files = {}) => deploy({ 'WEB-INF/web.xml': `<web-app>${body}</web-app>`, ...files }, classes);

  const ROOTS = {
    '2.3': '<!DOCTYPE web-app PUBLIC "-//Sun Microsystems, Inc.//DTD Web Application 2.3//EN" "web-app_2_3.dtd"><web-app>',
    '2.4': '<web-app xmlns="http://java.sun.com/xml/ns/j2ee" version="2.4" id="x">',
    '6.1': '<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.1" metadata-complete="true">',
  };
  for (const [version, root] of Object.entries(ROOTS)) {
    it(`deploys version ${version}`, async () => {
      const page = component('servlet', 'page', '\n my.Page \n', '/page/*', `${parameter('init', 'a', ' 1 ')}<load-on-startup/>`);
      const app = await deploy(
        {
          'WEB-INF/web.xml': `${root}<display-name>x</display-name>${parameter('context', 'b', '2')}${page}<session-config>
            <session-timeout>2</session-timeout><cookie-config><name>SID</name><http-only>false</http-only></cookie-config></session-config></web-app>`,
        },
        classes,
      );
      const answer = await app.send('GET /page/x');
      expect(answer.text).to.equal('1 2 120');
      expect(answer.headers['set-cookie']![0])
        .to.match(/^SID=/)
        .and.not.match(/httponly/i);
    });
  }

  it('runs filters in the order of their mappings, URL patterns first, for the dispatchers named', async () => {
    const filters = ['a', 'b', 'c'].map(
      (name) => `<filter><filter-name>${name}</filter-name><filter-class>my.Stamp</filter-class></filter>`,
    );
    const map = (name: string, to: string) => `<filter-mapping><filter-name>${name}</filter-name>${to}</filter-mapping>`;
    const app = await site(
      filters.join('') +
        map('a', '<servlet-name>page</servlet-name>') +
        map('b', '<url-pattern>/*</url-pattern>') +
        map('c', '<url-pattern>/*</url-pattern><dispatcher>ERROR</dispatcher>') +
        component('servlet', 'page', 'my.Page', '/page/*') +
        '<error-page><error-code>404</error-code><location>/page/lost</location></error-page>',
    );
    expect((await app.send('GET /page/x')).headers['x-stamp']).to.equal('b, a');
    expect((await app.send('GET /gone')).headers['x-stamp']).to.equal('b, c');
  });

  it('serves error pages, welcome files, MIME types and the default servlet', async () => {
    const app = await site(
      `${component('servlet', 'page', 'my.Page', '/page/*')}
      <error-page><exception-type>java.lang.Throwable</exception-type><location>/WEB-INF/sorry.txt</location></error-page>
      <welcome-file-list><welcome-file>home.own</welcome-file></welcome-file-list>
      <mime-mapping><extension>own</extension><mime-type>text/x-own</mime-type></mime-mapping>
      <servlet-mapping><servlet-name>default</servlet-name><url-pattern>/page/static/*</url-pattern></servlet-mapping>`,
      { 'WEB-INF/sorry.txt': 'sorry', 'home.own': 'home', 'page/static/a.txt': 'file' },
    );
    expect(await app.send('GET /page/fail')).to.include({ status: 500, text: 'sorry' });
    expect((await app.send('GET /')).headers['content-type']).to.match(/^text\/x-own/);
    expect((await app.send('GET /page/static/a.txt')).text).to.equal('file');
  });

  it("gives a DispatcherServlet a child of the root context, from the servlet's own file", async () => {
    const app = await site(
      parameter('context', 'contextConfigLocation', '/WEB-INF/root-*.xml') +
        LISTENER +
        component('servlet', 'mvc', DISPATCHER, '/'),
      {
        'WEB-INF/root-1.xml': beans('<bean class="my.root.Words" p:hello="servus"/>'),
        'WEB-INF/mvc-servlet.xml': beans(`<context:component-scan base-package="my.web"/><mvc:annotation-driven/>
        <mvc:resources mapping="/files/**" location="/assets/"/><mvc:redirect-view-controller path="/old" redirect-url="/hello"/>
        <mvc:interceptors><mvc:interceptor><mvc:mapping path="/files/closed"/><bean class="my.Gate"/></mvc:interceptor></mvc:interceptors>`),
        'assets/a.txt': 'file',
      },
    );
    expect((await app.send('GET /hello')).text).to.equal('servus');
    expect((await app.send('GET /files/a.txt')).text).to.equal('file');
    expect((await app.send('GET /old')).status).to.equal(302);
    expect((await app.send('GET /files/closed')).status).to.equal(418);
  });

  it('takes classes and packages as the locations of an annotated contextClass', async () => {
    const annotated = (kind: string, location: string) =>
      parameter(kind, 'contextClass', 'org.springframework.web.context.support.AnnotationConfigWebApplicationContext') +
      parameter(kind, 'contextConfigLocation', location);
    const app = await site(
      annotated('context', 'my.root.Words') +
        LISTENER +
        component('servlet', 'mvc', DISPATCHER, '/', annotated('init', 'my.web')),
    );
    expect((await app.send('GET /hello')).text).to.equal('hello');
  });

  it("runs a bean behind Acegi's FilterToBeanProxy, with the default encodings set", async () => {
    class Charsets {
      doFilter(request: HttpServletRequest, response: HttpServletResponse) {
        response.getWriter().write(`${request.getCharacterEncoding()} ${response.getCharacterEncoding()}`);
      }
    }
    const proxy = component(
      'filter',
      'a',
      'org.acegisecurity.util.FilterToBeanProxy',
      '/*',
      parameter('init', 'targetBean', 'b'),
    );
    const encodings =
      '<request-character-encoding>UTF-8</request-character-encoding><response-character-encoding>windows-1252</response-character-encoding>';
    const files = {
      'WEB-INF/web.xml': `<web-app>${LISTENER}${proxy}${encodings}</web-app>`,
      'WEB-INF/applicationContext.xml': beans('<bean id="b" class="my.Charsets"/>'),
    };
    expect((await (await deploy(files, { my: { Charsets } })).send('GET /')).text).to.equal('UTF-8 windows-1252');
  });

  it('warns of a harmless element that it passes over', async () => {
    const logs = await captureLogs(() => site('\n<resource-ref><res-ref-name>x</res-ref-name></resource-ref>'));
    expect(JSON.stringify(logs)).to.include('line 2: <resource-ref> has no effect');
  });

  const MISTAKES = {
    '<security-constraint/>': 'no security of its own',
    '<login-config/>': 'no security of its own',
    '<filter-maping/>': 'nearest valid name is "filter-mapping"',
    [component('filter', 'a', 'my.Stamp', '/**')]: 'is no URL pattern',
    [component('filter', 'a', 'my.Page', '/*')]: 'Page is no Filter',
    [component('filter', 'a', 'my.Stmp', '/*')]: 'nearest valid name is "my.Stamp"',
    [component('filter', 'stamp', 'my.Stamp', '/*').replace('stamp', 'stump')]: 'nearest valid name is "stump"',
    [component('servlet', 'a', 'my.Page', '/a') + component('servlet', 'b', 'my.Page', '/a')]: 'Another servlet',
    [component('servlet', 'a', 'my.Page', '/a') + component('servlet', 'a', 'my.Page', '/b')]: 'already',
    '<session-config><session-timeout>soon</session-timeout></session-config>': 'must be a number',
    '<session-config><tracking-mode>SSL</tracking-mode></session-config>': 'by cookie only',
  };
  for (const [body, message] of Object.entries(MISTAKES)) {
    it(`stops at ${body}, with the file and line`, async () => {
      expect((await failureOf(site(`\n${body}`))).message)
        .to.match(/web\.xml.*, line 2: /)
        .and.include(message);
    });
  }
});
