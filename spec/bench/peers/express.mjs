// The benchmark's application on Express, with Passport, helmet, sessions and CSRF tokens.
import { createSecretKey } from 'node:crypto';
import { csrfSync } from 'csrf-sync';
import express from 'express';
import session from 'express-session';
import helmet from 'helmet';
import passport from 'passport';
import { ExtractJwt, Strategy as JwtStrategy } from 'passport-jwt';
import { Strategy as LocalStrategy } from 'passport-local';
import { COOKIE_SECRET, JWT_KEY, PORT, sessionStore } from './settings.mjs';

const tokens = { secretOrKey: createSecretKey(Buffer.from(JWT_KEY)), jwtFromRequest: ExtractJwt.fromAuthHeaderAsBearerToken() };
passport.use(new JwtStrategy(tokens, (claims, done) => done(null, claims.scope.split(' ').includes('read') && claims)));
passport.use(new LocalStrategy((name, password, done) => done(null, password === 'wonder' && { name, roles: ['USER'] })));
passport.serializeUser((user, done) => done(null, user));
passport.deserializeUser((user, done) => done(null, user));

const csrf = csrfSync({ getTokenFromRequest: (request) => request.body?._csrf });
const user = (request, response, next) => (request.user?.roles.includes('USER') ? next() : response.redirect('/login'));
const text = (of) => (request, response) => response.type('text').send(of(request));

express()
  .use(helmet())
  .get(
    '/api/hello',
    passport.authenticate('jwt', { session: false }),
    text((request) => `hello ${request.user.sub}`),
  )
  .use(
    express.urlencoded(),
    session({ secret: COOKIE_SECRET, resave: false, saveUninitialized: false, store: await sessionStore() }),
  )
  .use(passport.session(), csrf.csrfSynchronisedProtection)
  .get(
    '/public',
    text(() => 'hello'),
  )
  .get(
    '/csrf',
    text((request) => `csrf=${csrf.generateToken(request)}`),
  )
  .post('/login', passport.authenticate('local', { successRedirect: '/', failureRedirect: '/login?error' }))
  .get(
    '/hello',
    user,
    text((request) => `hello ${request.user.name}`),
  )
  .post(
    '/orders',
    user,
    text((request) => `ordered ${request.body.item}`),
  )
  .listen(PORT, '127.0.0.1');
