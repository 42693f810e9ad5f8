import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import type { HttpSecurity } from '../../../security/config/annotation/web/builders/HttpSecurity.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import type { References } from './References.js';

/** An `<http>` while its chain is being built. */
export interface HttpElement {
  readonly element: XmlElement;
  readonly http: HttpSecurity;
  readonly context: ApplicationContext;
  readonly references: References;
}

export const hasCsrf = (element: XmlElement): boolean => element.child('csrf')?.flag('disabled') !== true;

export const isStateless = (element: XmlElement): boolean => element.get('create-session') === 'stateless';
