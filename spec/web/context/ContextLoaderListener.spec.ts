import { expect } from 'chai';
import * as v from 'vernal';
import { failureOf } from '../../support/failureOf.js';
import { serve } from '../../support/serve.js';

describe('ContextLoaderListener', () => {
  const servletContext = () => new v.ServletContainer().getServletContext();

  it('runs an application on the container alone, with context parameters as properties', async () => {
    class Greeter {
      @v.Value('${word}') word: string;
      doFilter(_request, response) {
        response.getWriter().write(this.word);
      }
    }
    const context = new v.AnnotationConfigWebApplicationContext();
    const initializer = v.WebApplicationInitializer.of((servletContext) => {
      context.register(Greeter);
      servletContext.setInitParameter('word', 'hello');
      servletContext.addListener(new v.ContextLoaderListener(context));
      servletContext.addFilter('greeter', v.DelegatingFilterProxy).addMappingForUrlPatterns(null, true, '/*');
    });
    const app = await serve((_servletContext, container) => container.addInitializer(initializer));
    try {
      expect((await app.send('GET /')).text).to.equal('hello');
      expect(v.WebApplicationContextUtils.getRequiredWebApplicationContext(context.getBean(v.ServletContext))).to.equal(context);
    } finally {
      await app.stop();
    }
    expect(context.isActive()).to.equal(false);
  });

  it('uses the result of each hook, and runs its initializers before the refresh', async () => {
    const [parent, own] = [new v.GenericWebApplicationContext(), new v.GenericWebApplicationContext()];
    await parent.refresh();
    const loader = Object.assign(new v.ContextLoader(), {
      createWebApplicationContext: async () => own,
      loadParentContext: async () => parent,
    });
    loader.setContextInitializers((context) => context.registerBean('added', Map));
    expect(await loader.initWebApplicationContext(servletContext())).to.equal(own);
    expect(own.getParent()).to.equal(parent);
    expect(own.getBean('added')).to.be.instanceOf(Map);
  });

  it('leaves its failure for later lookups, and refuses a second root', async () => {
    const shared = servletContext();
    const failure = await failureOf(new v.ContextLoader().initWebApplicationContext(shared));
    expect(() => v.WebApplicationContextUtils.findWebApplicationContext(shared)).to.throw(failure);
    expect((await failureOf(new v.ContextLoader().initWebApplicationContext(shared))).message).to.include('already is a root');
  });

  it('is not needed to find the only context, but two are ambiguous', () => {
    const [shared, only] = [servletContext(), new v.GenericWebApplicationContext()];
    shared.setAttribute('one', only);
    expect(v.WebApplicationContextUtils.findWebApplicationContext(shared)).to.equal(only);
    shared.setAttribute('two', new v.GenericWebApplicationContext());
    expect(() => v.WebApplicationContextUtils.findWebApplicationContext(shared)).to.throw('one, two');
  });

  it('waits for an async setServletContext', async () => {
    class Late {
      async setServletContext() {
        throw new Error('no folder');
      }
    }
    const context = new v.AnnotationConfigWebApplicationContext(servletContext());
    context.register(Late);
    expect((await failureOf(context.refresh())).message).to.contain('no folder');
  });
});
