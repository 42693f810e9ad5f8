import { Assert } from '../../../../lang/Assert.js';
import { Enum } from '../../../../lang/Enum.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HeaderWriter } from '../HeaderWriter.js';
import { policyOf, setIfAbsent } from '../internal/headerValues.js';

/** A value of `Cross-Origin-Resource-Policy`. */
export class CrossOriginResourcePolicy extends Enum {
  static readonly SAME_SITE = new CrossOriginResourcePolicy('SAME_SITE');
  static readonly SAME_ORIGIN = new CrossOriginResourcePolicy('SAME_ORIGIN');
  static readonly CROSS_ORIGIN = new CrossOriginResourcePolicy('CROSS_ORIGIN');

  /** The constant with this header value, or null. */
  static from(policy: string): CrossOriginResourcePolicy | null {
    return CrossOriginResourcePolicy.values().find((each) => each.getPolicy() === policy) ?? null;
  }

  getPolicy(): string {
    return policyOf(this);
  }
}

/** Writes `Cross-Origin-Resource-Policy` once it has a policy, unless the header is set. */
@Implements(HeaderWriter)
export class CrossOriginResourcePolicyHeaderWriter implements HeaderWriter {
  static readonly CrossOriginResourcePolicy = CrossOriginResourcePolicy;

  #value: string | null = null;

  @Takes(CrossOriginResourcePolicy)
  setPolicy(policy: CrossOriginResourcePolicy): void {
    Assert.isInstanceOf(CrossOriginResourcePolicy, policy, 'setPolicy takes a constant');
    this.#value = policy.getPolicy();
  }

  writeHeaders(_request: HttpServletRequest, response: HttpServletResponse): void {
    setIfAbsent(response, 'Cross-Origin-Resource-Policy', this.#value);
  }
}

export declare namespace CrossOriginResourcePolicyHeaderWriter {
  type CrossOriginResourcePolicy = (typeof CrossOriginResourcePolicyHeaderWriter.CrossOriginResourcePolicy)['prototype'];
}
