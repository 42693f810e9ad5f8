// The benchmark's application on Fastify, with its own helmet, session, CSRF and JWT plug-ins.
import cookie from '@fastify/cookie';
import csrf from '@fastify/csrf-protection';
import formbody from '@fastify/formbody';
import helmet from '@fastify/helmet';
import jwt from '@fastify/jwt';
import session from '@fastify/session';
import Fastify from 'fastify';
import { COOKIE_SECRET, JWT_KEY, PORT, sessionStore } from './settings.mjs';

const app = Fastify();
await app.register(helmet);

await app.register(async (api) => {
  await api.register(jwt, { secret: JWT_KEY });
  api.addHook('onRequest', (request) => request.jwtVerify());
  api.get('/api/hello', ({ user }, reply) =>
    user.scope.split(' ').includes('read') ? `hello ${user.sub}` : reply.code(403).send(),
  );
});

await app.register(async (site) => {
  await site.register(formbody).register(cookie);
  await site.register(session, {
    secret: COOKIE_SECRET,
    cookie: { secure: false },
    saveUninitialized: false,
    store: await sessionStore(),
  });
  await site.register(csrf, { sessionPlugin: '@fastify/session' });
  const user = (request, reply, done) => (request.session.user?.roles.includes('USER') ? done() : void reply.redirect('/login'));

  site.get('/public', () => 'hello');
  site.get('/csrf', (_request, reply) => `csrf=${reply.generateCsrf()}`);
  site.post('/login', { preHandler: site.csrfProtection }, async (request, reply) => {
    if (request.body.password !== 'wonder') return reply.redirect('/login?error');
    await request.session.regenerate();
    request.session.user = { name: request.body.username, roles: ['USER'] };
    return reply.redirect('/');
  });
  site.get('/hello', { preHandler: user }, (request) => `hello ${request.session.user.name}`);
  site.post('/orders', { preHandler: [site.csrfProtection, user] }, (request) => `ordered ${request.body.item}`);
});

await app.listen({ host: '127.0.0.1', port: PORT });
