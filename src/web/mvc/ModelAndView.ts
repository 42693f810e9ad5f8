import type { MapLike } from '../../lang/MapLike.js';
import { HttpStatusCode } from '../http/HttpStatusCode.js';
import { Model } from '../ui/Model.js';
import type { View } from './View.js';

/** A view, or its name, with the model to render. */
export class ModelAndView {
  readonly #model = new Model();
  #view: View | string | null;
  #status: HttpStatusCode | null;

  constructor(view?: View | string | null, status?: HttpStatusCode);
  constructor(view: View | string | null, model: MapLike<unknown> | null, status?: HttpStatusCode | null);
  constructor(view: View | string, name: string, value: unknown);
  constructor(
    view: View | string | null = null,
    second: HttpStatusCode | MapLike<unknown> | string | null = null,
    third: unknown = null,
  ) {
    this.#view = view;
    this.#status = null;
    if (typeof second === 'string') this.#model.set(second, third);
    else if (second instanceof HttpStatusCode) this.#status = second;
    else {
      this.#model.addAllAttributes(second);
      this.#status = third as HttpStatusCode | null;
    }
  }

  setViewName(name: string | null): void {
    this.#view = name;
  }

  getViewName(): string | null {
    return typeof this.#view === 'string' ? this.#view : null;
  }

  setView(view: View | null): void {
    this.#view = view;
  }

  getView(): View | null {
    return typeof this.#view === 'string' ? null : this.#view;
  }

  hasView(): boolean {
    return this.#view !== null;
  }

  getModel(): Model {
    return this.#model;
  }

  setStatus(status: HttpStatusCode | null): void {
    this.#status = status;
  }

  getStatus(): HttpStatusCode | null {
    return this.#status;
  }

  addObject(name: string, value: unknown): this {
    this.#model.set(name, value);
    return this;
  }

  addAllObjects(values: MapLike<unknown> | null): this {
    this.#model.addAllAttributes(values);
    return this;
  }

  /** Whether it has neither a view nor a model. */
  isEmpty(): boolean {
    return this.#view === null && this.#model.size === 0;
  }
}
