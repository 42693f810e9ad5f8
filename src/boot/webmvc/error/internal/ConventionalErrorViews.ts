import { readFile } from 'node:fs/promises';
import type { Resource } from '../../../../context/core/io/Resource.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpStatus } from '../../../../web/http/HttpStatus.js';
import { ModelAndView } from '../../../../web/mvc/ModelAndView.js';
import { View } from '../../../../web/mvc/View.js';
import type { Views } from '../../../../web/mvc/internal/Views.js';
import { findFile } from '../../../../web/mvc/resource/internal/findFile.js';
import { ErrorViewResolver } from '../ErrorViewResolver.js';
import { errorPage } from './errorPage.js';

const logger = LogFactory.getLog('vernal.boot.webmvc.error.ErrorViewResolver');

/** Looks for `error/404`, then `error/4xx`, each as a view or a static page; then for the view `error`; then uses the built-in page. */
export class ConventionalErrorViews extends ErrorViewResolver {
  constructor(
    readonly views: Views | null,
    readonly locations: readonly Resource[],
    readonly whitelabel: boolean,
  ) {
    super();
  }

  async resolveErrorView(
    request: HttpServletRequest,
    status: HttpStatus,
    model: Map<string, unknown>,
  ): Promise<ModelAndView | null> {
    for (const name of [`error/${status.value()}`, `error/${Math.trunc(status.value() / 100)}xx`, 'error']) {
      const view = (await this.views?.find(name, request)) ?? (name === 'error' ? null : this.#staticPage(name));
      if (view) return new ModelAndView(this.whitelabel ? withFallback(view, name) : view, model);
    }
    return this.whitelabel ? new ModelAndView(errorPage, model) : null;
  }

  #staticPage(name: string): View | null {
    const file = findFile(this.locations, `${name}.html`);
    return (
      file &&
      View.of(async (_model, _request, response) => {
        response.setContentType('text/html');
        response.getOutputStream().write(await readFile(file.path));
      })
    );
  }
}

function withFallback(view: View, name: string): View {
  return View.of(async (model, request, response) => {
    try {
      await view.render(model, request, response);
    } catch (failure) {
      logger.warn(
        `The view "${name}" failed, so the built-in error page is shown. If there is no such template, its ViewResolver should give null.`,
        failure,
      );
      if (!response.isCommitted()) response.resetBuffer();
      await errorPage.render(model, request, response);
    }
  });
}
