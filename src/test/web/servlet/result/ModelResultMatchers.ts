import { inTurn } from '../../../../lang/internal/awaitables.js';
import type { Expected } from '../../../Matchers.js';
import { absent, expecting, fail, present } from '../../../internal/expectations.js';
import type { MvcResult } from '../MvcResult.js';
import type { ResultMatcher } from '../ResultMatcher.js';

const attributeOf =
  (name: string) =>
  (result: MvcResult): unknown =>
    (result.getModelAndView() ?? fail('The model', 'a model', null, 'a rendered view')).getModel().getAttribute(name);

/** Expectations of the model that was rendered. */
export class ModelResultMatchers {
  attribute(name: string, expected: Expected): ResultMatcher {
    return expecting(`The model attribute ${name}`, expected, attributeOf(name));
  }

  attributeExists(...names: string[]): ResultMatcher {
    return every(names.map((name) => present(`The model attribute ${name}`, attributeOf(name))));
  }

  attributeDoesNotExist(...names: string[]): ResultMatcher {
    return every(names.map((name) => absent(`The model attribute ${name}`, attributeOf(name))));
  }
}

const every = (matchers: readonly ResultMatcher[]): ResultMatcher => ({
  match: (result) => inTurn(matchers, (each) => each.match(result)),
});
