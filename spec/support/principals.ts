import {
  SecurityContextHolder,
  SecurityContextImpl,
  User,
  UsernameNotFoundException,
  UsernamePasswordAuthenticationToken,
} from 'vernal';

/** A logged-in user of that name. */
export const loginOf = (name: string) => UsernamePasswordAuthenticationToken.authenticated(name, null, []);

/** Puts the user in SecurityContextHolder, without saving, and gives the context. */
export function become(name: string) {
  const context = new SecurityContextImpl(loginOf(name));
  SecurityContextHolder.setContext(context);
  return context;
}

export const currentName = () => SecurityContextHolder.getContext().getAuthentication()?.getName() ?? 'nobody';

/** Users whose password is stored as `{noop}secret`. */
export function usersOf(...names: string[]) {
  return (name: string) => {
    if (!names.includes(name)) throw new UsernameNotFoundException('No such user');
    return User.withUsername(name)
      .password('{noop}secret')
      .roles('USER')
      .accountLocked(name === 'locked')
      .build();
  };
}
