import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Enum } from '../../../../lang/Enum.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HeaderWriter } from '../HeaderWriter.js';
import { policyOf, setIfAbsent } from '../internal/headerValues.js';

/** A value of `Referrer-Policy`. */
export class ReferrerPolicy extends Enum {
  static readonly NO_REFERRER = new ReferrerPolicy('NO_REFERRER');
  static readonly NO_REFERRER_WHEN_DOWNGRADE = new ReferrerPolicy('NO_REFERRER_WHEN_DOWNGRADE');
  static readonly SAME_ORIGIN = new ReferrerPolicy('SAME_ORIGIN');
  static readonly ORIGIN = new ReferrerPolicy('ORIGIN');
  static readonly STRICT_ORIGIN = new ReferrerPolicy('STRICT_ORIGIN');
  static readonly ORIGIN_WHEN_CROSS_ORIGIN = new ReferrerPolicy('ORIGIN_WHEN_CROSS_ORIGIN');
  static readonly STRICT_ORIGIN_WHEN_CROSS_ORIGIN = new ReferrerPolicy('STRICT_ORIGIN_WHEN_CROSS_ORIGIN');
  static readonly UNSAFE_URL = new ReferrerPolicy('UNSAFE_URL');

  /** The constant with this header value, or null. */
  static get(policy: string): ReferrerPolicy | null {
    return ReferrerPolicy.values().find((each) => each.getPolicy() === policy) ?? null;
  }

  getPolicy(): string {
    return policyOf(this);
  }
}

/** Writes `Referrer-Policy`, `no-referrer` by default, unless it is set. */
@Implements(HeaderWriter)
export class ReferrerPolicyHeaderWriter implements HeaderWriter {
  static readonly ReferrerPolicy = ReferrerPolicy;

  #value = '';

  constructor(policy: ReferrerPolicy = ReferrerPolicy.NO_REFERRER) {
    this.setPolicy(policy);
  }

  @Takes(ReferrerPolicy)
  setPolicy(policy: ReferrerPolicy): void {
    Assert.isInstanceOf(ReferrerPolicy, policy, 'setPolicy takes a constant');
    this.#value = policy.getPolicy();
  }

  writeHeaders(_request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    setIfAbsent(response, 'Referrer-Policy', this.#value);
  }
}

export declare namespace ReferrerPolicyHeaderWriter {
  type ReferrerPolicy = (typeof ReferrerPolicyHeaderWriter.ReferrerPolicy)['prototype'];
}
