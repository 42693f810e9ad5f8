import { Readable } from 'node:stream';
import { expect } from 'chai';
import { Eta } from 'eta';
import {
  AnnotationConfigWebApplicationContext,
  Bean,
  Configuration,
  Controller,
  ControllerAdvice,
  DispatcherServlet,
  ExceptionHandler,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  IllegalStateException,
  Model,
  ModelAndView,
  ModelAttribute,
  Order,
  PathVariable,
  ProblemDetail,
  RequestMapping,
  RequestMappingHandlerMapping,
  ResponseEntity,
  RestController,
  RestControllerAdvice,
  RuntimeException,
  TemplateViewResolver,
  ViewResolver,
} from 'vernal';
import { failureOf } from '../../support/failureOf.js';
import { startMvc, useMvc } from '../../support/mvcApplication.js';
import { serve, servletOf } from '../../support/serve.js';

class Base {
  @GetMapping('/name')
  name() {
    return 'base';
  }

  @GetMapping('/echo/{text}')
  echo(@PathVariable('text') text: string) {
    return text;
  }
}

@RestController
@RequestMapping('/derived')
class Derived extends Base {
  override echo(text) {
    return `derived ${text}`;
  }
}

@RestController
class Results {
  @GetMapping('/problem')
  problem() {
    return ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, 'Sold out');
  }

  @GetMapping('/tagged')
  tagged() {
    return ResponseEntity.ok().eTag('v1').body('fresh');
  }

  @GetMapping('/stream')
  stream() {
    return Readable.from([Buffer.from('a'), Buffer.from('b')]);
  }

  @GetMapping('/rejects')
  async rejects() {
    await Promise.resolve();
    throw new IllegalStateException('late');
  }

  @GetMapping('/native')
  native() {
    throw new TypeError('native');
  }

  @GetMapping('/guarded')
  guarded() {
    return 'secret';
  }

  @GetMapping('/outer/{name}')
  async outer(request: HttpServletRequest, response: HttpServletResponse) {
    await request.getRequestDispatcher('/derived/echo/inner').include(request, response);
    response
      .getOutputStream()
      .print(` in ${request.getAttribute<string>(RequestMappingHandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE)}`);
  }
}

@Controller
class Pages {
  @GetMapping('/hello/{name}')
  hello(model: Model, request: HttpServletRequest) {
    request.setAttribute('_csrf', { getToken: () => 'token' });
    model.addAttribute('greeting', 'Hello');
    return 'hello';
  }

  @GetMapping('/moved')
  moved(model: Model) {
    model.addAttribute('private', 'x');
    return new ModelAndView('redirect:/to/{id}', { id: 'a/b', page: 2 });
  }

  @GetMapping('/{unnamed:redirect:.*}')
  unnamed() {}
}

@ControllerAdvice
@Order(2)
class Late {
  @ModelAttribute('shop')
  shop() {
    return 'Corner';
  }

  @ExceptionHandler
  unchecked(exception: RuntimeException) {
    return ResponseEntity.ok(`unchecked: ${exception.getMessage()}`);
  }

  @ExceptionHandler(IllegalStateException)
  state() {
    return ResponseEntity.ok('second');
  }
}

@RestControllerAdvice
@Order(1)
class Early {
  @ExceptionHandler
  state(exception: IllegalStateException) {
    return `first: ${exception.message}`;
  }
}

@Configuration
class Setup {
  @Bean
  templates(): ViewResolver {
    const eta = new Eta();
    eta.loadTemplate('@hello', '<%= it.greeting %> <%= it.name %> at <%= it.shop %> <%= it._csrf.getToken() %>');
    eta.loadTemplate('@about', 'About us');
    return new TemplateViewResolver({
      render: (name, model) => eta.render(`@${name}`, model),
      exists: (name) => Boolean(eta.templatesSync.get(`@${name}`)),
    });
  }

  addViewControllers(registry) {
    registry.addViewController('/about');
    registry.addRedirectViewController('/old', '/about').setKeepQueryParams(true).setStatusCode(HttpStatus.MOVED_PERMANENTLY);
    registry.addStatusController('/gone', HttpStatus.GONE);
  }

  addInterceptors(registry) {
    registry
      .addInterceptor({ preHandle: async (request) => request.getParameter('pass') === 'yes' || request.getParameter('pass') })
      .addPathPatterns('/guarded');
  }

  addCorsMappings(registry) {
    registry.addMapping('/tagged').allowedOrigins('https://a.example');
  }
}

describe('DispatcherServlet', () => {
  const send = useMvc([Derived, Results, Pages, Late, Early, Setup], () => ['--server.servlet.context-path=/app']);

  it('maps inherited methods, and overrides that repeat no decorator', async () => {
    expect((await send('GET /app/derived/name')).text).to.equal('base');
    expect((await send('GET /app/derived/echo/x')).text).to.equal('derived x');
  });

  it('keeps a browser from saving an echo under an executable name', async () => {
    expect((await send('GET /app/derived/echo/setup.bat')).headers['content-disposition']).to.equal('inline;filename=f.txt');
    expect((await send('GET /app/derived/echo/a.txt')).headers).not.to.have.property('content-disposition');
  });

  it('sends a ProblemDetail with its status', async () => {
    const { status, headers, text } = await send('GET /app/problem');
    expect([status, headers['content-type']]).to.deep.equal([409, 'application/problem+json']);
    expect(JSON.parse(text)).to.deep.equal({ title: 'Conflict', status: 409, detail: 'Sold out', instance: '/app/problem' });
  });

  it('answers 304 for an entity that the client has', async () => {
    expect(await send('GET /app/tagged', { headers: { 'if-none-match': '"v0", W/"v1"' } })).to.include({ status: 304, text: '' });
    expect((await send('GET /app/tagged', { headers: { 'if-none-match': '"v0"' } })).text).to.equal('fresh');
  });

  it('streams a Readable', async () => {
    expect((await send('GET /app/stream')).text).to.equal('ab');
  });

  it("gives an async handler's rejection to the first advice in order", async () => {
    expect((await send('GET /app/rejects')).text).to.equal('first: late');
  });

  it('gives a native error to a handler of RuntimeException', async () => {
    expect((await send('GET /app/native')).text).to.equal('unchecked: native');
  });

  it('names QUERY among the methods of a mapping for any method', async () => {
    expect((await send('OPTIONS /app/error')).headers.allow).to.equal('GET,HEAD,POST,PUT,PATCH,DELETE,OPTIONS,QUERY');
  });

  it('lets a request past an interceptor only on true', async () => {
    expect((await send('GET /app/guarded?pass=yes')).text).to.equal('secret');
    expect((await send('GET /app/guarded?pass=truthy')).text).to.equal('');
    expect((await send('GET /app/gu%61rded;a=b')).text).to.equal('');
  });

  it("restores the outer handler's attributes after an include", async () => {
    expect((await send('GET /app/outer/x')).text).to.equal('derived inner in /outer/{name}');
  });

  it('renders a template with the model, path variables and request attributes, escaped', async () => {
    const { text, headers } = await send('GET /app/hello/%3Cb%3E');
    expect([text, headers['content-type']]).to.deep.equal(['Hello &lt;b&gt; at Corner token', 'text/html;charset=UTF-8']);
  });

  it("redirects within the context, with the view's model and not the handler's", async () => {
    expect((await send('GET /app/moved')).headers.location).to.equal('/app/to/a%2Fb?page=2');
  });

  it('never redirects because the path of a void handler says so', async () => {
    expect((await send('GET /app/redirect:elsewhere')).headers).not.to.have.property('location');
  });

  it('serves view, redirect and status controllers', async () => {
    expect((await send('GET /app/about')).text).to.equal('About us');
    expect((await send('POST /app/about')).status).to.equal(405);
    const { status, headers } = await send('GET /app/old?a=1');
    expect([status, headers.location]).to.deep.equal([301, '/app/about?a=1']);
    expect(await send('GET /app/gone')).to.include({ status: 410, text: '' });
  });

  it('applies addCorsMappings', async () => {
    const from = (origin) => send('GET /app/tagged', { headers: { origin } });
    expect((await from('https://a.example')).headers['access-control-allow-origin']).to.equal('https://a.example');
    expect((await from('https://b.example')).status).to.equal(403);
  });

  it('refuses to start with two methods for the same requests', async () => {
    @RestController
    @RequestMapping('/derived')
    class Twin extends Base {}
    expect((await failureOf(() => startMvc([Derived, Twin]))).message).to.include('Derived.name() and Twin.name()');
  });

  it('works without Boot under a prefix, and answers a plain handler without waiting', async () => {
    const context = new AnnotationConfigWebApplicationContext();
    context.register(Derived);
    const servlet = new DispatcherServlet(context);
    let outcome: unknown = 'not called';
    const app = await serve((servletContext) => {
      servletContext.addServlet('mvc', servlet).addMapping('/api/*');
      servletContext
        .addServlet(
          'direct',
          servletOf((request, response) => (outcome = servlet.service(request, response))),
        )
        .addMapping('/');
    });
    try {
      expect((await app.send('GET /api/derived/name')).text).to.equal('base');
      expect((await app.send('GET /api/nothing')).status).to.equal(404);
      expect([(await app.send('GET /derived/echo/x')).text, outcome]).to.deep.equal(['derived x', undefined]);
    } finally {
      await app.stop();
    }
    expect(context.isActive()).to.equal(false);
  });
});
