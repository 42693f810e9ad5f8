import type { Expected } from '../../../Matchers.js';
import { expecting, fail, fits, show } from '../../../internal/expectations.js';
import type { ResultMatcher } from '../ResultMatcher.js';

/** Expectations of the response's status. A failure also tells what explains the actual one. */
export class StatusResultMatchers {
  is(expected: Expected<number>): ResultMatcher {
    return statusMatcher(expected, show(expected));
  }

  /** The message given to `sendError`. */
  reason(expected: Expected<string>): ResultMatcher {
    return expecting('The error message', expected, (result) => result.getResponse().getErrorMessage());
  }

  is1xxInformational(): ResultMatcher {
    return series(1);
  }

  is2xxSuccessful(): ResultMatcher {
    return series(2);
  }

  is3xxRedirection(): ResultMatcher {
    return series(3);
  }

  is4xxClientError(): ResultMatcher {
    return series(4);
  }

  is5xxServerError(): ResultMatcher {
    return series(5);
  }

  isOk(): ResultMatcher {
    return this.is(200);
  }

  isCreated(): ResultMatcher {
    return this.is(201);
  }

  isAccepted(): ResultMatcher {
    return this.is(202);
  }

  isNoContent(): ResultMatcher {
    return this.is(204);
  }

  isPartialContent(): ResultMatcher {
    return this.is(206);
  }

  isMovedPermanently(): ResultMatcher {
    return this.is(301);
  }

  isFound(): ResultMatcher {
    return this.is(302);
  }

  isSeeOther(): ResultMatcher {
    return this.is(303);
  }

  isNotModified(): ResultMatcher {
    return this.is(304);
  }

  isTemporaryRedirect(): ResultMatcher {
    return this.is(307);
  }

  isPermanentRedirect(): ResultMatcher {
    return this.is(308);
  }

  isBadRequest(): ResultMatcher {
    return this.is(400);
  }

  isUnauthorized(): ResultMatcher {
    return this.is(401);
  }

  isPaymentRequired(): ResultMatcher {
    return this.is(402);
  }

  isForbidden(): ResultMatcher {
    return this.is(403);
  }

  isNotFound(): ResultMatcher {
    return this.is(404);
  }

  isMethodNotAllowed(): ResultMatcher {
    return this.is(405);
  }

  isNotAcceptable(): ResultMatcher {
    return this.is(406);
  }

  isConflict(): ResultMatcher {
    return this.is(409);
  }

  isGone(): ResultMatcher {
    return this.is(410);
  }

  isPreconditionFailed(): ResultMatcher {
    return this.is(412);
  }

  isContentTooLarge(): ResultMatcher {
    return this.is(413);
  }

  isPayloadTooLarge(): ResultMatcher {
    return this.is(413);
  }

  isUnsupportedMediaType(): ResultMatcher {
    return this.is(415);
  }

  isUnprocessableContent(): ResultMatcher {
    return this.is(422);
  }

  isUnprocessableEntity(): ResultMatcher {
    return this.is(422);
  }

  isLocked(): ResultMatcher {
    return this.is(423);
  }

  isTooManyRequests(): ResultMatcher {
    return this.is(429);
  }

  isInternalServerError(): ResultMatcher {
    return this.is(500);
  }

  isNotImplemented(): ResultMatcher {
    return this.is(501);
  }

  isBadGateway(): ResultMatcher {
    return this.is(502);
  }

  isServiceUnavailable(): ResultMatcher {
    return this.is(503);
  }

  isGatewayTimeout(): ResultMatcher {
    return this.is(504);
  }
}

const series = (digit: number): ResultMatcher => statusMatcher((code: number) => Math.floor(code / 100) === digit, `${digit}xx`);

function statusMatcher(expected: Expected<number>, wanted: string): ResultMatcher {
  return {
    match(result) {
      const [sent, response] = [result.getRequest(), result.getResponse()];
      if (fits(expected, response.getStatus())) return;
      const location = response.getRedirectedUrl();
      const cause =
        result.getResolvedException()?.toString() ?? (location === null ? response.getErrorMessage() : `to ${location}`);
      fail(
        `The status of ${sent.getMethod()} ${sent.getRequestURI()}`,
        expected,
        response.getStatus(),
        wanted,
        cause ? ` (${cause})` : '',
      );
    },
  };
}
