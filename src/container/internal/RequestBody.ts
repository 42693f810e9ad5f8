import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { isPromise } from '../../lang/internal/awaitables.js';
import { decodeText } from '../../lang/internal/charsets.js';
import type { Part } from '../../servlet/http/Part.js';
import { InvalidParameterException } from '../../servlet/InvalidParameterException.js';
import type { MultipartConfigElement } from '../../servlet/MultipartConfigElement.js';
import { ServletException } from '../../servlet/ServletException.js';
import { ServletInputStream } from '../../servlet/ServletInputStream.js';
import type { Exchange } from '../connector/connector.js';
import { type BodyMemory, SMALL_BODY } from './BodyMemory.js';
import { type Parameterised, parseParameterised } from './headerValues.js';
import type { Limits } from './Limits.js';
import { MultipartForm } from './MultipartForm.js';
import type { Parameters } from './Parameters.js';
import { Refusal } from './Refusal.js';
import { Spool } from './Spool.js';

/** The body of a request. A form is loaded early, and then read as parameters or as bytes, whichever is asked for first. */
export class RequestBody extends ServletInputStream {
  /** When a read last began or ended. */
  lastActive = 0;
  readonly #exchange: Exchange;
  readonly #limits: Limits;
  readonly #memory: BodyMemory;
  readonly #type: Parameterised;
  #form: Spool | null = null;
  #multipart: MultipartForm | null = null;
  /** What was loaded early and is now read as bytes. */
  #loaded: AsyncIterator<Buffer> | null = null;
  #readAs: 'bytes' | 'form' | null = null;
  #received = 0;
  #delivered = 0;
  /** Where the bytes start that are being gathered in memory, and how many are wanted. */
  #gatheredFrom = 0;
  #toGather = 0;
  /** Its share of the memory for bodies; -1 once it has given that up. */
  #held = 0;
  #ended: boolean;
  #loadingSince = 0;
  #interrupt: ((failure: Refusal) => void) | null = null;
  #failure: Refusal | null = null;

  constructor(exchange: Exchange, contentType: string | null, limits: Limits, memory: BodyMemory) {
    super();
    this.#memory = memory;
    this.#exchange = exchange;
    this.#limits = limits;
    this.#type = parseParameterised(contentType ?? '');
    this.#ended = !exchange.hasBody;
  }

  get waiting(): boolean {
    return this.#interrupt !== null;
  }

  /** The bytes that have arrived so far. */
  get received(): number {
    return this.#received;
  }

  /** Loads the body if it is a form. */
  preload(config: MultipartConfigElement | null): Promise<void> | undefined {
    if (this.#isPostedForm()) return this.#loadForm();
    if (!config || !this.#isMultipart()) return undefined;
    const form = (this.#multipart = new MultipartForm(config, this.#limits));
    const read = async (): Promise<Buffer | null> => {
      this.#hold(form.sizeInMemory);
      const chunk = await this.#receive();
      // Until it is in the files, it is kept as it came and as parts.
      this.#hold(form.sizeInMemory + 2 * (chunk?.length ?? 0));
      if (this.#failure) throw this.#failure;
      return chunk;
    };
    this.#loadingSince = Date.now();
    return form
      .load(this.#type.parameters.get('boundary'), this.#exchange.contentLength, read)
      .finally(() => (this.#loadingSince = 0));
  }

  /** Fails the read that is waiting, if the client has had its time. */
  checkTime(now: number): void {
    const { readTimeout, uploadTimeout } = this.#limits;
    if (this.waiting && now - this.lastActive > readTimeout) {
      this.#failure = new Refusal(408, `No more of the body arrived for ${readTimeout} ms (readTimeout)`);
    } else if (this.#loadingSince > 0 && now - this.#loadingSince > uploadTimeout) {
      this.#failure = new Refusal(408, `The form did not arrive within ${uploadTimeout} ms (uploadTimeout)`);
    }
    if (!this.#failure || !this.#interrupt) return;
    // The application gets its full time to answer the failure.
    this.lastActive = now;
    this.#interrupt(this.#failure);
  }

  openAsBytes(): this {
    if (this.#readAs === null) this.#loaded = (this.#form ?? this.#multipart?.raw)?.[Symbol.asyncIterator]() ?? null;
    this.#readAs ??= 'bytes';
    return this;
  }

  addFieldsTo(parameters: Parameters, charset: string): void {
    if (this.#readAs === 'bytes') return;
    if (this.#multipart && this.#type.value === 'multipart/form-data') {
      for (const part of this.#takeParts(this.#multipart)) {
        if (part.getSubmittedFileName() === null) parameters.add(part.getName(), decodeText(part.content.bytes(), charset));
      }
    } else if (this.#form) {
      const { maxFormSize } = this.#limits;
      if (!this.#ended) throw new InvalidParameterException(`The form is larger than ${maxFormSize} bytes (maxFormSize)`, 413);
      this.#readAs = 'form';
      parameters.addEncoded(this.#form.bytes().toString('latin1'), charset);
    }
  }

  getParts(config: MultipartConfigElement | null): Part[] {
    Assert.state(config !== null, 'This servlet takes no multipart forms. Call setMultipartConfig on its registration.');
    if (!this.#isMultipart()) throw new ServletException('The request has no parts: its Content-Type is not multipart');
    // Tomcat's getParts reports a malformed form as an IOException, and only a limit as an IllegalStateException.
    const failure = this.#multipart?.failure;
    if (failure?.getErrorCode() === 400) throw new Refusal(400, failure.message);
    return this.#multipart === null || this.#readAs === 'bytes' ? [] : [...this.#takeParts(this.#multipart)];
  }

  isFinished(): boolean {
    if (this.#readAs === 'form') return true;
    const whole = this.#ended ? this.#received : this.#exchange.contentLength;
    return this.#delivered === whole && this.available() === 0;
  }

  override readAllBytes(): Promise<Buffer> {
    return this.#gathering(Infinity, () => super.readAllBytes());
  }

  override readNBytes(length: number): Promise<Buffer>;
  override readNBytes(target: Uint8Array, offset: number, length: number): Promise<number>;
  override readNBytes(target: Uint8Array | number, offset = 0, length = 0): Promise<Buffer | number> {
    return typeof target === 'number'
      ? this.#gathering(target, () => super.readNBytes(target))
      : super.readNBytes(target, offset, length);
  }

  /** Gives up its memory, and removes the temporary files. */
  dispose(): Promise<void> | undefined {
    if (this.#held > 0) this.#memory.change(this.#held, 0);
    this.#held = -1;
    return this.#loaded === null && this.#multipart === null ? undefined : this.#dispose();
  }

  protected async readChunk(): Promise<Buffer | null> {
    if (this.#readAs === 'form') return null;
    const early = await this.#loaded?.next();
    const chunk = early?.done === false ? early.value : await this.#receive();
    this.#delivered += chunk?.length ?? 0;
    return chunk;
  }

  async #dispose(): Promise<void> {
    await this.#loaded?.return?.();
    await this.#multipart?.delete();
  }

  #takeParts(form: MultipartForm): MultipartForm['parts'] {
    if (form.failure) throw form.failure;
    this.#readAs = 'form';
    return form.parts;
  }

  #isPostedForm(): boolean {
    return this.#exchange.method === 'POST' && this.#type.value === 'application/x-www-form-urlencoded';
  }

  #isMultipart(): boolean {
    return this.#type.value.startsWith('multipart/');
  }

  /** Makes no promise for a form that has arrived already. */
  #loadForm(): Promise<void> | undefined {
    const form = (this.#form = new Spool('', Infinity));
    this.#toGather = Infinity;
    const awaited = this.#takeArrived(form);
    if (awaited) return this.#loadRest(form, awaited);
    this.#toGather = 0;
    return undefined;
  }

  async #loadRest(form: Spool, first: Promise<Buffer | null>): Promise<void> {
    this.#loadingSince = Date.now();
    try {
      for (let next: typeof first | null = first; next; next = this.#takeArrived(form)) {
        const chunk = await next;
        if (chunk !== null) form.add(chunk);
      }
    } finally {
      this.#loadingSince = 0;
      this.#toGather = 0;
    }
  }

  /** Gives the read that has to wait, if any. Stops at the limit: a larger body can still be read as bytes. */
  #takeArrived(form: Spool): Promise<Buffer | null> | null {
    while (Math.max(form.size, this.#exchange.contentLength) <= this.#limits.maxFormSize) {
      const next = this.#receive();
      if (next === null || isPromise(next)) return next;
      form.add(next);
    }
    return null;
  }

  #gathering(length: number, read: () => Promise<Buffer>): Promise<Buffer> {
    const { contentLength } = this.#exchange;
    if (contentLength >= 0 && contentLength <= SMALL_BODY) return read();
    this.#gatheredFrom = this.#received;
    this.#toGather = length;
    return read().finally(() => (this.#toGather = 0));
  }

  /** Sets its share of the memory. With no room, the next read fails. */
  #hold(bytes: number): void {
    const share = Math.min(bytes, this.#received) > SMALL_BODY ? bytes : 0;
    if (share === this.#held || this.#held < 0) return;
    this.#held = this.#memory.change(this.#held, share) ? share : -1;
    if (this.#held < 0) this.#failure ??= new Refusal(503, 'Too many large bodies are arriving at once (maxBodyMemory)');
  }

  // Under AsyncLocalStorage each promise is dear, so this makes one only to wait.
  #receive(): Awaitable<Buffer | null> {
    if (this.#failure) throw this.#failure;
    if (this.#ended) return null;
    Assert.state(!this.waiting, 'The body is already being read. Await each read before the next.');
    const arrival = this.#exchange.readBody();
    if (!isPromise(arrival)) return this.#count(arrival);
    this.lastActive = Date.now();
    return new Promise((resolve, reject) => {
      const fail = (failure: Error): void => {
        this.#interrupt = null;
        reject(failure);
      };
      this.#interrupt = fail;
      arrival.then((chunk) => {
        if (this.#interrupt !== fail) return;
        this.#interrupt = null;
        resolve(this.#count(chunk));
      }, fail);
    });
  }

  #count(chunk: Buffer | null): Buffer | null {
    this.lastActive = Date.now();
    this.#ended = chunk === null;
    this.#received += chunk?.length ?? 0;
    // What was gathered before may be in use until the request ends, so this only raises the share.
    const gathered = Math.min(this.#received - this.#gatheredFrom, this.#toGather);
    if (gathered > this.#held) this.#hold(gathered);
    return chunk;
  }
}
