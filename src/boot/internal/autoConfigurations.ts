// Written by "npm run exports".
import type { Class } from '../../lang/Class.js';
import { DataSourceAutoConfiguration } from '../jdbc/DataSourceAutoConfiguration.js';
import { SecurityAutoConfiguration } from '../security/autoconfigure/SecurityAutoConfiguration.js';
import { UserDetailsServiceAutoConfiguration } from '../security/autoconfigure/UserDetailsServiceAutoConfiguration.js';
import { SecurityFilterAutoConfiguration } from '../security/autoconfigure/web/servlet/SecurityFilterAutoConfiguration.js';
import { ServletWebSecurityAutoConfiguration } from '../security/autoconfigure/web/servlet/ServletWebSecurityAutoConfiguration.js';
import { HttpEncodingAutoConfiguration } from '../servlet/autoconfigure/HttpEncodingAutoConfiguration.js';
import { MultipartAutoConfiguration } from '../servlet/autoconfigure/MultipartAutoConfiguration.js';
import { DispatcherServletAutoConfiguration } from '../webmvc/autoconfigure/DispatcherServletAutoConfiguration.js';
import { WebMvcAutoConfiguration } from '../webmvc/autoconfigure/WebMvcAutoConfiguration.js';
import { ErrorMvcAutoConfiguration } from '../webmvc/autoconfigure/error/ErrorMvcAutoConfiguration.js';

export const AUTO_CONFIGURATIONS: readonly Class[] = [
  DataSourceAutoConfiguration,
  SecurityAutoConfiguration,
  UserDetailsServiceAutoConfiguration,
  SecurityFilterAutoConfiguration,
  ServletWebSecurityAutoConfiguration,
  HttpEncodingAutoConfiguration,
  MultipartAutoConfiguration,
  DispatcherServletAutoConfiguration,
  WebMvcAutoConfiguration,
  ErrorMvcAutoConfiguration,
];
