import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { HttpSession } from '../../../servlet/http/HttpSession.js';
import { HttpSessionBindingEvent } from '../../../servlet/http/HttpSessionBindingEvent.js';
import { HttpSessionBindingListener } from '../../../servlet/http/HttpSessionBindingListener.js';
import { MockServletContext } from './MockServletContext.js';
import { AttributeHolder } from './internal/AttributeHolder.js';

let sessions = 0;

/** A session that lives for as long as a test holds it. Ids count up from 1. */
@Implements(HttpSession)
export class MockHttpSession extends AttributeHolder implements HttpSession {
  readonly #servletContext: ServletContext;
  readonly #creationTime = Date.now();
  #lastAccessedTime = this.#creationTime;
  #id: string;
  #maxInactiveInterval = 0;
  #isNew = true;
  #invalid = false;

  constructor(servletContext: ServletContext | null = null, id: string | null = null) {
    super();
    this.#servletContext = servletContext ?? new MockServletContext();
    this.#id = id ?? String(++sessions);
  }

  getId(): string {
    return this.#id;
  }

  changeSessionId(): string {
    return (this.#id = String(++sessions));
  }

  getServletContext(): ServletContext {
    return this.#servletContext;
  }

  getCreationTime(): number {
    return this.#ifValid(this.#creationTime);
  }

  getLastAccessedTime(): number {
    return this.#ifValid(this.#lastAccessedTime);
  }

  /** Notes a request. */
  access(): void {
    this.#lastAccessedTime = Date.now();
    this.#isNew = false;
  }

  getMaxInactiveInterval(): number {
    return this.#maxInactiveInterval;
  }

  setMaxInactiveInterval(seconds: number): void {
    this.#maxInactiveInterval = seconds;
  }

  override getAttribute<T = unknown>(name: string): T | null {
    return this.#ifValid(super.getAttribute<T>(name));
  }

  override getAttributeNames(): string[] {
    return this.#ifValid(super.getAttributeNames());
  }

  /** Tells an HttpSessionBindingListener that it is bound or unbound. */
  override setAttribute(name: string, value: unknown): void {
    const old = this.getAttribute(name);
    super.setAttribute(name, value);
    if (old === value) return;
    if (old instanceof HttpSessionBindingListener) void old.valueUnbound?.(new HttpSessionBindingEvent(this, name, old));
    if (value instanceof HttpSessionBindingListener) void value.valueBound?.(new HttpSessionBindingEvent(this, name, value));
  }

  invalidate(): void {
    this.clearAttributes();
    this.#invalid = true;
  }

  isInvalid(): boolean {
    return this.#invalid;
  }

  isNew(): boolean {
    return this.#ifValid(this.#isNew);
  }

  setNew(isNew: boolean): void {
    this.#isNew = isNew;
  }

  #ifValid<T>(value: T): T {
    Assert.state(!this.#invalid, 'The session has been invalidated');
    return value;
  }
}
