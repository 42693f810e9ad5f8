import {
  type Authentication,
  Component,
  type HttpServletRequest,
  type HttpServletResponse,
  type LogoutHandler,
  Service,
} from 'vernal';

/** How many of each item each user has chosen. */
@Service
export class Baskets {
  readonly #byUser = new Map<string, Map<string, number>>();

  of(user: string): ReadonlyMap<string, number> {
    return this.#byUser.get(user) ?? new Map<string, number>();
  }

  add(user: string, item: string): void {
    const basket = new Map(this.of(user));
    this.#byUser.set(user, basket.set(item, (basket.get(item) ?? 0) + 1));
  }

  empty(user: string): void {
    this.#byUser.delete(user);
  }
}

@Component
export class EmptyBasketHandler implements LogoutHandler {
  constructor(private readonly baskets: Baskets) {}

  logout(_request: HttpServletRequest, _response: HttpServletResponse, authentication: Authentication | null): void {
    if (authentication !== null) this.baskets.empty(authentication.getName());
  }
}
