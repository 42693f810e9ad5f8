import { expect } from 'chai';
import { ServletContainer } from '../../src/container/ServletContainer.js';
import { HttpFilter } from '../../src/servlet/http/HttpFilter.js';

class Greeting extends HttpFilter {
  word: string | null = null;

  override init() {
    this.word = this.getInitParameter('word');
  }
}

describe('GenericFilter', () => {
  it('has its config in an init that takes none, and does not call super', async () => {
    const filter = new Greeting();
    const container = new ServletContainer();
    container.getServletContext().addFilter('greeting', filter).setInitParameter('word', 'hello');
    await container.deploy();
    await container.stop();
    expect([filter.word, filter.getFilterName(), filter.getInitParameterNames()]).to.eql(['hello', 'greeting', ['word']]);
    expect(filter.getServletContext()).to.equal(container.getServletContext());
  });

  it('says so when it is used before init', () => {
    expect(() => new Greeting().getFilterName()).to.throw('Greeting has no FilterConfig');
  });
});
