// Written by "npm run exports".
import type { Class } from '../../lang/Class.js';
import { SecurityAutoConfiguration } from '../security/autoconfigure/SecurityAutoConfiguration.js';
import { HttpEncodingAutoConfiguration } from '../servlet/autoconfigure/HttpEncodingAutoConfiguration.js';
import { MultipartAutoConfiguration } from '../servlet/autoconfigure/MultipartAutoConfiguration.js';

export const AUTO_CONFIGURATIONS: readonly Class[] = [
  SecurityAutoConfiguration,
  HttpEncodingAutoConfiguration,
  MultipartAutoConfiguration,
];
