import { Model } from '../../ui/Model.js';

/** What the arguments of one handler call have to say about the view. */
export class ModelAndViewContainer {
  #model: Model | null = null;
  #requestHandled = false;

  getModel(): Model {
    return (this.#model ??= new Model());
  }

  /** Says that the handler writes the response itself, so that no view is looked for when it returns nothing. */
  setRequestHandled(handled: boolean): void {
    this.#requestHandled = handled;
  }

  isRequestHandled(): boolean {
    return this.#requestHandled;
  }
}
