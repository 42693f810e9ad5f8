import { Assert } from '../../../../../lang/Assert.js';
import { Enum } from '../../../../../lang/Enum.js';
import { Implements } from '../../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';
import { HeaderWriter } from '../../HeaderWriter.js';

/** Who may show the page in a frame. */
export class XFrameOptionsMode extends Enum {
  static readonly DENY = new XFrameOptionsMode('DENY');
  static readonly SAMEORIGIN = new XFrameOptionsMode('SAMEORIGIN');
}

/** Writes `X-Frame-Options`, `DENY` by default. It overwrites what the application has set. */
@Implements(HeaderWriter)
export class XFrameOptionsHeaderWriter implements HeaderWriter {
  static readonly XFRAME_OPTIONS_HEADER = 'X-Frame-Options';
  static readonly XFrameOptionsMode = XFrameOptionsMode;

  readonly #value: string;

  constructor(mode: XFrameOptionsMode = XFrameOptionsMode.DENY) {
    Assert.isInstanceOf(XFrameOptionsMode, mode, 'XFrameOptionsHeaderWriter takes a constant');
    this.#value = mode.name();
  }

  writeHeaders(_request: HttpServletRequest, response: HttpServletResponse): void {
    response.setHeader(XFrameOptionsHeaderWriter.XFRAME_OPTIONS_HEADER, this.#value);
  }
}

export declare namespace XFrameOptionsHeaderWriter {
  type XFrameOptionsMode = (typeof XFrameOptionsHeaderWriter.XFrameOptionsMode)['prototype'];
}
