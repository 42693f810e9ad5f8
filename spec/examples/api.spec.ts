import { expect } from 'chai';
import { App } from '../../examples/api/App.js';
import { Notes } from '../../examples/api/Notes.js';
import { AccessDeniedException, ServletWebServerApplicationContext, SpringApplication } from 'vernal';
import {
  authenticated,
  autoConfigureMockMvc,
  containsString,
  content,
  csrf,
  formLogin,
  get,
  header,
  jsonPath,
  jwt,
  MockMvc,
  post,
  redirectedUrl,
  startsWith,
  status,
  user,
  WithMockUser,
} from 'vernal/test';

describe('The api example', () => {
  let context: ServletWebServerApplicationContext;
  let mvc: MockMvc;
  const writer = (name: string) => jwt().jwt((token) => token.subject(name).claim('scope', 'read write'));

  before(async () => {
    context = await SpringApplication.run(App, '--server.port=-1');
    mvc = autoConfigureMockMvc(context);
  });
  after(() => context.close());
  afterEach(WithMockUser({ roles: 'ADMIN' }, () => context.getBean(Notes).clear()));

  it('challenges an API call, and sends a browser to the login page', async () => {
    await mvc
      .perform(get('/api/notes'))
      .andExpect(status().isUnauthorized())
      .andExpect(header().string('WWW-Authenticate', startsWith('Bearer')));
    await mvc.perform(get('/')).andExpect(redirectedUrl('/login'));
  });

  it('shows each bearer their own notes', async () => {
    const added = await mvc
      .perform(post('/api/notes').param('text', 'Tea').with(writer('alice')))
      .andExpect(status().isCreated());
    const { id } = JSON.parse(added.getResponse().getContentAsString());
    await mvc.perform(get('/api/notes').with(writer('alice'))).andExpect(jsonPath('$[0].text').value('Tea'));
    await mvc.perform(get('/api/notes').with(writer('bob'))).andExpect(content().json([]));
    await mvc.perform(get('/api/notes/{id}', id).with(writer('bob'))).andExpect(status().isForbidden());
    await mvc.perform(get('/api/notes/0').with(writer('bob'))).andExpect(status().isNotFound());
  });

  it('needs the scope write to add a note', () =>
    mvc.perform(post('/api/notes').param('text', 'Tea').with(jwt())).andExpect(status().isForbidden()));

  it('trades a login for a real token, while the session alone opens no API', async () => {
    const login = await mvc.perform(formLogin().user('alice').password('notebook')).andExpect(authenticated().withRoles('USER'));
    const session = login.getRequest().getSession();
    await mvc.perform(get('/api/notes').session(session)).andExpect(status().isUnauthorized());
    const token = await mvc.perform(post('/token').session(session).with(csrf())).andExpect(status().isOk());
    const bearer = `Bearer ${token.getResponse().getContentAsString()}`;
    const added = await mvc
      .perform(post('/api/notes').header('Authorization', bearer).param('text', '<b>'))
      .andExpect(jsonPath('$.owner').value('alice'));
    expect(added.getRequest().getSession(false)).to.equal(null);
    await mvc.perform(get('/').session(session)).andExpect(content().string(containsString('<li>&lt;b&gt;</li>')));
  });

  it('keeps clearing to administrators', async () => {
    await mvc.perform(post('/clear').with(user('alice')).with(csrf())).andExpect(status().isForbidden());
    await mvc.perform(post('/clear').with(user('admin').roles('ADMIN')).with(csrf())).andExpect(redirectedUrl('/'));
  });

  it(
    'guards the service when it is called directly',
    WithMockUser('alice', () => {
      expect(() => context.getBean(Notes).clear()).to.throw(AccessDeniedException);
    }),
  );
});
