import type { HttpStatusCode } from '../../../http/HttpStatusCode.js';
import { View } from '../../View.js';
import { SimpleUrlHandlerMapping } from '../../handler/SimpleUrlHandlerMapping.js';
import { ViewController } from '../../internal/ViewController.js';
import { RedirectView } from '../../view/RedirectView.js';

/** A path that only renders a view; by default the view is named after the path. */
export class ViewControllerRegistration {
  /** @internal */
  readonly controller = new ViewController();

  setViewName(viewName: string): void {
    this.controller.view = viewName;
  }

  setStatusCode(status: HttpStatusCode): this {
    this.controller.status = status;
    return this;
  }
}

/** A path that only redirects. */
export class RedirectViewControllerRegistration {
  /** @internal */
  readonly controller: ViewController;
  #contextRelative = true;
  #keepQuery = false;

  /** @internal */
  constructor(url: string) {
    this.controller = new ViewController(
      View.of((model, request, response) => {
        const query = this.#keepQuery ? request.getQueryString()?.replace(/[{}]/g, encodeURIComponent) : null;
        const target = query ? url.replace(/(?=#)|$/, () => (url.includes('?') ? '&' : '?') + query) : url;
        new RedirectView(target, this.#contextRelative).render(model, request, response);
      }),
    );
  }

  /** 302 by default. */
  setStatusCode(status: HttpStatusCode): this {
    this.controller.status = status;
    return this;
  }

  /** True by default. */
  setContextRelative(relative: boolean): this {
    this.#contextRelative = relative;
    return this;
  }

  /** False by default. */
  setKeepQueryParams(keep: boolean): this {
    this.#keepQuery = keep;
    return this;
  }
}

/** Collects the paths that need no controller of their own. They take GET and HEAD. */
export class ViewControllerRegistry {
  readonly #controllers = new Map<string, ViewController>();
  #order = 1;

  addViewController(pathPattern: string): ViewControllerRegistration {
    const registration = new ViewControllerRegistration();
    this.#controllers.set(pathPattern, registration.controller);
    return registration;
  }

  addRedirectViewController(pathPattern: string, redirectUrl: string): RedirectViewControllerRegistration {
    const registration = new RedirectViewControllerRegistration(redirectUrl);
    this.#controllers.set(pathPattern, registration.controller);
    return registration;
  }

  /** Answers with the status and no body. */
  addStatusController(pathPattern: string, status: HttpStatusCode): void {
    this.addViewController(pathPattern).setStatusCode(status).controller.statusOnly = true;
  }

  /** 1 by default, which is after controllers. */
  setOrder(order: number): void {
    this.#order = order;
  }

  /** @internal */
  getHandlerMapping(): SimpleUrlHandlerMapping {
    return new SimpleUrlHandlerMapping(this.#controllers, this.#order);
  }
}
