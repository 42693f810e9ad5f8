import { type Epilogue, RequestScope } from '../../../lang/internal/RequestScope.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { describeFilter } from '../../../servlet/internal/describeFilter.js';
import { RequestDispatcher } from '../../../servlet/RequestDispatcher.js';
import { describeRequest, describeUrl } from '../../web/internal/describeRequest.js';
import { Allowance } from './Allowance.js';
import { printable } from './printable.js';

export const refusalLog = LogFactory.getLog('vernal.security.diagnostics.Refusal');

const MAX_REMARKS = 8;
const MAX_REMARK_LENGTH = 700;

/** A part of the line. The highest level among the parts is the line's. */
export interface Remark {
  /** What is rate-limited. It comes from the configuration, never from the request. */
  readonly cause: string;
  readonly level: 'debug' | 'info' | 'warn';
  readonly text: string;
}

/** Asked once the answer is settled, so that looking at the request cannot change it. The status is null outside a container. */
export type Diagnosis = (status: number | null) => Remark | null;

const allowances = new WeakMap<object, Allowance>();
const chainNames = new WeakMap<object, string | null>();

/** Lets a line name the chain of a filter, unless several chains share it. */
export function placeFilter(filter: object, chain: string): void {
  chainNames.set(filter, chainNames.has(filter) && chainNames.get(filter) !== chain ? null : chain);
}

/** Collects what is said of one request, over all its dispatches, and writes it as one line when the request ends. */
export class RefusalLine implements Epilogue {
  /** Who ended the request. */
  by: string | null = null;
  chain: string | null = null;
  readonly #subject: string;
  readonly #diagnoses: Diagnosis[] = [];

  private constructor(request: HttpServletRequest) {
    const type = request.getDispatcherType();
    const uri = type === DispatcherType.ERROR ? request.getAttribute<string>(RequestDispatcher.ERROR_REQUEST_URI) : null;
    const origin = uri === null ? '' : ` of ${describeUrl(`${request.getAttribute(RequestDispatcher.ERROR_METHOD)} ${uri}`)}`;
    this.#subject = `${describeRequest(request)} (${type} dispatch${origin})`;
  }

  /** The line of the request being served, if anything has been said of it. */
  static current(): RefusalLine | null {
    const epilogue = RequestScope.own()?.epilogue;
    return epilogue instanceof RefusalLine ? epilogue : null;
  }

  /** Adds to the request's line. `by` is the filter, or the name of what else, that ended it. Outside a container it is written at once. */
  static note(request: HttpServletRequest, by: object | string | null, diagnosis: Diagnosis): void {
    quietly(() => {
      const scope = RequestScope.own();
      const line = RefusalLine.current() ?? new RefusalLine(request);
      if (by !== null && line.by === null) {
        line.by = typeof by === 'string' ? by : describeFilter(by);
        if (typeof by === 'object') line.chain = chainNames.get(by) ?? line.chain;
      }
      if (line.#diagnoses.length < MAX_REMARKS) line.#diagnoses.push(diagnosis);
      if (scope?.application) scope.epilogue = line;
      else line.conclude(null, RefusalLine);
    });
  }

  conclude(status: number | null, application: object): void {
    const remarks = this.#diagnoses.flatMap((diagnosis) => quietly(() => diagnosis(status)) ?? []);
    if (remarks.length === 0) return;
    const notable = remarks.filter(({ level }) => level !== 'debug');
    if (notable.length === 0) return refusalLog.debug(() => this.#text(status, remarks));
    const allowance = allowances.get(application) ?? new Allowance();
    allowances.set(application, allowance);
    const withheld = allowance.take(notable.map(({ cause }) => cause).join());
    if (withheld === null) return refusalLog.debug(() => this.#text(status, remarks));
    const more = withheld > 0 ? ` (${withheld} more with this cause went to the debug level.)` : '';
    refusalLog[notable.some(({ level }) => level === 'warn') ? 'warn' : 'info'](() => this.#text(status, remarks) + more);
  }

  #text(status: number | null, remarks: readonly Remark[]): string {
    const outcome = status === null ? 'was refused' : `got ${status}`;
    const place = [this.by && `ended by ${this.by}`, this.chain && `in ${this.chain}`].filter(Boolean).join(' ');
    const sentences = [`${this.#subject} ${outcome}${place && `, ${place}`}.`, ...new Set(remarks.map(({ text }) => text))];
    return sentences.map((sentence) => printable(sentence, MAX_REMARK_LENGTH)).join(' ');
  }
}

/** A diagnostic that fails says nothing, and never becomes the request's failure. */
export function quietly<T>(action: () => T): T | null {
  try {
    return action();
  } catch (failure) {
    refusalLog.trace('A diagnostic could not be made', failure);
    return null;
  }
}
