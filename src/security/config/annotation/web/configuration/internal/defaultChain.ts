import type { SecurityFilterChain } from '../../../../../web/SecurityFilterChain.js';
import { Customizer } from '../../../../Customizer.js';
import type { HttpSecurity } from '../../builders/HttpSecurity.js';

/** What an application with no chain of its own gets: everything needs a login, by form or by Basic. */
export function defaultChain(http: HttpSecurity): SecurityFilterChain {
  return http
    .authorizeHttpRequests((rules) => rules.anyRequest().authenticated())
    .formLogin(Customizer.withDefaults())
    .httpBasic(Customizer.withDefaults())
    .build();
}
