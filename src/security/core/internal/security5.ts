// A WebSecurityConfigurerAdapter gives its application the defaults of Spring Security 5.7. Explicit settings always win.
import { RequestScope } from '../../../lang/internal/RequestScope.js';

const applications = new WeakSet<object>();
let anyMarked = false;

/** Marks an application, by its ApplicationContext or its ServletContext. */
export function markAsSecurity5(application: object): void {
  applications.add(application);
  anyMarked = true;
}

export function isSecurity5(application: object | null | undefined): boolean {
  return application != null && applications.has(application);
}

/** Whether the request being served belongs to such an application. This reaches objects that it constructs itself, too. */
export function inSecurity5Request(): boolean {
  return anyMarked && isSecurity5(RequestScope.own()?.application);
}
