import { Argon2PasswordEncoder } from '../argon2/Argon2PasswordEncoder.js';
import { BCryptPasswordEncoder } from '../bcrypt/BCryptPasswordEncoder.js';
import { DelegatingPasswordEncoder } from '../password/DelegatingPasswordEncoder.js';
import { LdapShaPasswordEncoder } from '../password/LdapShaPasswordEncoder.js';
import { Md4PasswordEncoder } from '../password/Md4PasswordEncoder.js';
import { MessageDigestPasswordEncoder } from '../password/MessageDigestPasswordEncoder.js';
import { NoOpPasswordEncoder } from '../password/NoOpPasswordEncoder.js';
import type { PasswordEncoder } from '../password/PasswordEncoder.js';
import { Pbkdf2PasswordEncoder } from '../password/Pbkdf2PasswordEncoder.js';
import { StandardPasswordEncoder } from '../password/StandardPasswordEncoder.js';
import { SCryptPasswordEncoder } from '../scrypt/SCryptPasswordEncoder.js';

/** Makes the default encoder. */
export abstract class PasswordEncoderFactories {
  /** Encodes with bcrypt, and reads every form that Spring's encoder of this name does. */
  static createDelegatingPasswordEncoder(): PasswordEncoder {
    return new DelegatingPasswordEncoder('bcrypt', {
      bcrypt: new BCryptPasswordEncoder(),
      argon2: Argon2PasswordEncoder.defaultsForSpringSecurity_v5_2(),
      'argon2@SpringSecurity_v5_8': Argon2PasswordEncoder.defaultsForSpringSecurity_v5_8(),
      pbkdf2: Pbkdf2PasswordEncoder.defaultsForSpringSecurity_v5_5(),
      'pbkdf2@SpringSecurity_v5_8': Pbkdf2PasswordEncoder.defaultsForSpringSecurity_v5_8(),
      scrypt: SCryptPasswordEncoder.defaultsForSpringSecurity_v4_1(),
      'scrypt@SpringSecurity_v5_8': SCryptPasswordEncoder.defaultsForSpringSecurity_v5_8(),
      sha256: new StandardPasswordEncoder(),
      ldap: new LdapShaPasswordEncoder(),
      MD4: new Md4PasswordEncoder(),
      MD5: new MessageDigestPasswordEncoder('MD5'),
      'SHA-1': new MessageDigestPasswordEncoder('SHA-1'),
      'SHA-256': new MessageDigestPasswordEncoder('SHA-256'),
      noop: NoOpPasswordEncoder.getInstance(),
    });
  }
}
