// Written by "npm run exports".
import type { Class } from '../../lang/Class.js';
import { WorkersAutoConfiguration } from '../cluster/WorkersAutoConfiguration.js';
import { DataRedisAutoConfiguration } from '../data/redis/DataRedisAutoConfiguration.js';
import { DataSourceAutoConfiguration } from '../jdbc/DataSourceAutoConfiguration.js';
import { SecurityAutoConfiguration } from '../security/autoconfigure/SecurityAutoConfiguration.js';
import { UserDetailsServiceAutoConfiguration } from '../security/autoconfigure/UserDetailsServiceAutoConfiguration.js';
import { SecurityFilterAutoConfiguration } from '../security/autoconfigure/web/servlet/SecurityFilterAutoConfiguration.js';
import { ServletWebSecurityAutoConfiguration } from '../security/autoconfigure/web/servlet/ServletWebSecurityAutoConfiguration.js';
import { OAuth2ClientAutoConfiguration } from '../security/oauth2/client/autoconfigure/OAuth2ClientAutoConfiguration.js';
import { OAuth2ClientWebSecurityAutoConfiguration } from '../security/oauth2/client/autoconfigure/servlet/OAuth2ClientWebSecurityAutoConfiguration.js';
import { OAuth2ResourceServerAutoConfiguration } from '../security/oauth2/server/resource/autoconfigure/OAuth2ResourceServerAutoConfiguration.js';
import { Saml2RelyingPartyAutoConfiguration } from '../security/saml2/autoconfigure/Saml2RelyingPartyAutoConfiguration.js';
import { HttpEncodingAutoConfiguration } from '../servlet/autoconfigure/HttpEncodingAutoConfiguration.js';
import { MultipartAutoConfiguration } from '../servlet/autoconfigure/MultipartAutoConfiguration.js';
import { SessionAutoConfiguration } from '../session/SessionAutoConfiguration.js';
import { DispatcherServletAutoConfiguration } from '../webmvc/autoconfigure/DispatcherServletAutoConfiguration.js';
import { WebMvcAutoConfiguration } from '../webmvc/autoconfigure/WebMvcAutoConfiguration.js';
import { ErrorMvcAutoConfiguration } from '../webmvc/autoconfigure/error/ErrorMvcAutoConfiguration.js';

export const AUTO_CONFIGURATIONS: readonly Class[] = [
  WorkersAutoConfiguration,
  DataRedisAutoConfiguration,
  DataSourceAutoConfiguration,
  SecurityAutoConfiguration,
  UserDetailsServiceAutoConfiguration,
  SecurityFilterAutoConfiguration,
  ServletWebSecurityAutoConfiguration,
  OAuth2ClientAutoConfiguration,
  OAuth2ClientWebSecurityAutoConfiguration,
  OAuth2ResourceServerAutoConfiguration,
  Saml2RelyingPartyAutoConfiguration,
  HttpEncodingAutoConfiguration,
  MultipartAutoConfiguration,
  SessionAutoConfiguration,
  DispatcherServletAutoConfiguration,
  WebMvcAutoConfiguration,
  ErrorMvcAutoConfiguration,
];
