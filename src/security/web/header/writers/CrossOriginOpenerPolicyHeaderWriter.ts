import { Assert } from '../../../../lang/Assert.js';
import { Enum } from '../../../../lang/Enum.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HeaderWriter } from '../HeaderWriter.js';
import { policyOf, setIfAbsent } from '../internal/headerValues.js';

/** A value of `Cross-Origin-Opener-Policy`. */
export class CrossOriginOpenerPolicy extends Enum {
  static readonly UNSAFE_NONE = new CrossOriginOpenerPolicy('UNSAFE_NONE');
  static readonly SAME_ORIGIN_ALLOW_POPUPS = new CrossOriginOpenerPolicy('SAME_ORIGIN_ALLOW_POPUPS');
  static readonly SAME_ORIGIN = new CrossOriginOpenerPolicy('SAME_ORIGIN');

  /** The constant with this header value, or null. */
  static from(policy: string): CrossOriginOpenerPolicy | null {
    return CrossOriginOpenerPolicy.values().find((each) => each.getPolicy() === policy) ?? null;
  }

  getPolicy(): string {
    return policyOf(this);
  }
}

/** Writes `Cross-Origin-Opener-Policy` once it has a policy, unless the header is set. */
@Implements(HeaderWriter)
export class CrossOriginOpenerPolicyHeaderWriter implements HeaderWriter {
  static readonly CrossOriginOpenerPolicy = CrossOriginOpenerPolicy;

  #value: string | null = null;

  @Takes(CrossOriginOpenerPolicy)
  setPolicy(policy: CrossOriginOpenerPolicy): void {
    Assert.isInstanceOf(CrossOriginOpenerPolicy, policy, 'setPolicy takes a constant');
    this.#value = policy.getPolicy();
  }

  writeHeaders(_request: HttpServletRequest, response: HttpServletResponse): void {
    setIfAbsent(response, 'Cross-Origin-Opener-Policy', this.#value);
  }
}

export declare namespace CrossOriginOpenerPolicyHeaderWriter {
  type CrossOriginOpenerPolicy = (typeof CrossOriginOpenerPolicyHeaderWriter.CrossOriginOpenerPolicy)['prototype'];
}
