import { expect } from 'chai';
import { HttpServlet } from '../../../src/servlet/http/HttpServlet.js';
import { type Served, serve } from '../../support/serve.js';

class Notes extends HttpServlet {
  protected override async doGet(_request, response) {
    response.getWriter().write('notes');
  }

  protected override doPatch(request, response) {
    return this.doTrace(request, response);
  }

  protected override async getLastModified() {
    return 1_700_000_000_500;
  }
}

describe('HttpServlet', () => {
  let app: Served;
  before(async () => (app = await serve((context) => context.addServlet('notes', Notes).addMapping('/'))));
  after(() => app.stop());

  it('offers the methods that are overridden, refuses the others, and does not know the rest', async () => {
    expect((await app.send('OPTIONS /')).headers.allow).to.equal('GET, HEAD, PATCH, OPTIONS');
    expect([(await app.send('PUT /')).status, (await app.send('PROPFIND /')).status]).to.eql([405, 501]);
  });

  it('compares If-Modified-Since in whole seconds, and ignores one that is no date', async () => {
    const since = (await app.send('HEAD /')).headers['last-modified'];
    expect((await app.send('GET /', { headers: { 'if-modified-since': since } })).status).to.equal(304);
    expect((await app.send('GET /', { headers: { 'if-modified-since': 'yesterday' } })).text).to.equal('notes');
  });

  it('leaves credentials out of a trace', async () => {
    const { text } = await app.send('PATCH /', { headers: { authorization: 'secret', cookie: 'a=secret', 'x-a': 'shown' } });
    expect(text).to.contain('x-a: shown').and.not.contain('secret');
  });
});
