// <authentication-manager> and the user services.
import { randomUUID } from 'node:crypto';
import type { BeanDefinition } from '../../../context/beans/factory/config/BeanDefinition.js';
import { DataSource } from '../../../jdbc/DataSource.js';
import { AuthenticationProvider } from '../../../security/authentication/AuthenticationProvider.js';
import { DefaultAuthenticationEventPublisher } from '../../../security/authentication/DefaultAuthenticationEventPublisher.js';
import { ProviderManager } from '../../../security/authentication/ProviderManager.js';
import { DaoAuthenticationProvider } from '../../../security/authentication/dao/DaoAuthenticationProvider.js';
import { BeanIds } from '../../../security/config/BeanIds.js';
import { AuthorityUtils } from '../../../security/core/authority/AuthorityUtils.js';
import { User } from '../../../security/core/userdetails/User.js';
import { UserCache } from '../../../security/core/userdetails/UserCache.js';
import { UserDetailsService } from '../../../security/core/userdetails/UserDetailsService.js';
import { BCryptPasswordEncoder } from '../../../security/crypto/bcrypt/BCryptPasswordEncoder.js';
import { Md4PasswordEncoder } from '../../../security/crypto/password/Md4PasswordEncoder.js';
import { MessageDigestPasswordEncoder } from '../../../security/crypto/password/MessageDigestPasswordEncoder.js';
import { NoOpPasswordEncoder } from '../../../security/crypto/password/NoOpPasswordEncoder.js';
import { PasswordEncoder } from '../../../security/crypto/password/PasswordEncoder.js';
import { InMemoryUserDetailsManager } from '../../../security/provisioning/InMemoryUserDetailsManager.js';
import { JdbcUserDetailsManager } from '../../../security/provisioning/JdbcUserDetailsManager.js';
import type { BeanFiles } from '../../beans/internal/BeanFiles.js';
import { definitionOf } from '../../beans/internal/beanDefinition.js';
import { readPropertyFiles } from '../../beans/internal/placeholders.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import { type References, withReferences } from './References.js';

const DIGESTS = new Map(Object.entries({ md5: 'MD5', sha: 'SHA-1', 'sha-256': 'SHA-256' }));
const ENCODER_BEAN = 'passwordEncoder';

function inMemoryUsers(files: BeanFiles, element: XmlElement): InMemoryUserDetailsManager {
  const location = element.get('properties');
  if ((location === undefined) === (element.children.length === 0))
    throw element.fault('<user-service> takes either <user> elements or "properties".');
  if (location !== undefined) return new InMemoryUserDetailsManager(readPropertyFiles(files, [location], false));
  const lines = new Map<string, number>();
  const users = element.children.map((user) => {
    const name = user.require('name');
    const earlier = lines.get(name.toLowerCase());
    if (earlier !== undefined) throw user.fault(`This user is already declared on line ${earlier}.`);
    lines.set(name.toLowerCase(), user.line);
    const authorities = AuthorityUtils.commaSeparatedStringToAuthorityList(user.require('authorities'));
    // Without a password, nobody can log in as this user with one.
    const password = user.raw('password') || `{noop}${randomUUID()}`;
    return new User(name, password, !user.flag('disabled'), true, true, !user.flag('locked'), authorities);
  });
  return new InMemoryUserDetailsManager(users);
}

function jdbcUsers(references: References, element: XmlElement): JdbcUserDetailsManager {
  const users = new JdbcUserDetailsManager(references.require(element, 'data-source-ref', DataSource));
  element.with('users-by-username-query', (query) => users.setUsersByUsernameQuery(query));
  element.with('authorities-by-username-query', (query) => users.setAuthoritiesByUsernameQuery(query));
  element.with('role-prefix', (prefix) => users.setRolePrefix(prefix === 'none' ? '' : prefix));
  element.with('group-authorities-by-username-query', (query) => {
    users.setEnableGroups(true);
    users.setGroupAuthoritiesByUsernameQuery(query);
  });
  references.with(element, 'cache-ref', UserCache, (cache) => users.setUserCache(cache));
  return users;
}

export function userServiceDefinition(files: BeanFiles, element: XmlElement): BeanDefinition {
  return element.name === 'user-service'
    ? definitionOf(
        element,
        InMemoryUserDetailsManager,
        withReferences(files, element, () => inMemoryUsers(files, element)),
      )
    : definitionOf(
        element,
        JdbcUserDetailsManager,
        withReferences(files, element, (references) => jdbcUsers(references, element)),
      );
}

function passwordEncoder(references: References, element: XmlElement): PasswordEncoder {
  element.exclusive('ref', 'hash');
  const given = references.get(element, 'ref', PasswordEncoder);
  if (given) return given;
  const hash = element.require('hash');
  if (hash === 'bcrypt') return new BCryptPasswordEncoder();
  if (hash === 'plaintext') return NoOpPasswordEncoder.getInstance();
  const digest = DIGESTS.get(hash);
  const encoder = digest ? new MessageDigestPasswordEncoder(digest) : new Md4PasswordEncoder();
  encoder.setEncodeHashAsBase64(element.flag('base64'));
  return encoder;
}

/** Gives the name of the provider's bean. */
function registerProvider(files: BeanFiles, element: XmlElement): string {
  const services = element.children.filter(({ name }) => name !== 'password-encoder');
  const [service] = services;
  const ref = element.get('ref');
  if ([ref, element.get('user-service-ref'), ...services].filter(Boolean).length !== 1 || (ref && element.children.length > 0))
    throw element.fault(
      '<authentication-provider> takes a "ref" alone, or else one user service: a child or "user-service-ref".',
    );
  if (ref) return ref;
  const name = service
    ? files.define(service.get('id'), 'vernal.xml.user-service', userServiceDefinition(files, service))
    : element.require('user-service-ref');
  const encoder = element.child('password-encoder');
  const usesEncoderBean = (): boolean => !encoder && files.factory.containsBean(ENCODER_BEAN);
  const build = (references: References): DaoAuthenticationProvider => {
    const provider = new DaoAuthenticationProvider(references.named(name, UserDetailsService, element));
    if (encoder) provider.setPasswordEncoder(passwordEncoder(references, encoder));
    if (usesEncoderBean()) provider.setPasswordEncoder(references.named(ENCODER_BEAN, PasswordEncoder, element));
    references.with(service, 'cache-ref', UserCache, (cache) => provider.setUserCache(cache));
    return provider;
  };
  const create = withReferences(files, element, build, () => (usesEncoderBean() ? [name, ENCODER_BEAN] : [name]));
  return files.define(undefined, 'vernal.xml.authentication-provider', definitionOf(element, DaoAuthenticationProvider, create));
}

/** The one without an id, or else the last, is the one that an `<http>` uses by default. */
export function registerAuthenticationManager(files: BeanFiles, element: XmlElement): void {
  const { factory, context } = files;
  const global = BeanIds.AUTHENTICATION_MANAGER;
  const id = element.get('id') ?? global;
  const hasGlobal = factory.getBeanDefinitionNames().includes(global);
  if (hasGlobal && id === global)
    throw element.fault('There already is an <authentication-manager> without an id. Give this one an id.');
  const names = element.children.map((provider) => registerProvider(files, provider));
  const build = (references: References): ProviderManager => {
    const providers = names.map((name) => references.named(name, AuthenticationProvider, element));
    const manager = new ProviderManager(providers.length > 0 ? providers : [{ supports: () => false, authenticate: () => null }]);
    manager.setEraseCredentialsAfterAuthentication(element.flag('erase-credentials', true));
    manager.setAuthenticationEventPublisher(new DefaultAuthenticationEventPublisher(context));
    return manager;
  };
  factory.beans.registry.removeAlias(global);
  files.define(
    id,
    '',
    definitionOf(
      element,
      ProviderManager,
      withReferences(files, element, build, () => names),
    ),
  );
  if (!hasGlobal) factory.registerAlias(id, global);
  element.with('alias', (alias) => factory.registerAlias(id, alias));
}
