import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { NativeWebRequest } from '../../context/request/NativeWebRequest.js';
import type { MethodParameter } from '../MethodParameter.js';
import type { ModelAndViewContainer } from './ModelAndViewContainer.js';

/** Supplies handler arguments of a kind that MVC does not know. Add one in `WebMvcConfigurer.addArgumentResolvers`. */
@Interface({ methods: ['supportsParameter', 'resolveArgument'], byShape: true })
export abstract class HandlerMethodArgumentResolver {
  /** Asked once for each parameter, at start-up. */
  abstract supportsParameter(parameter: MethodParameter): boolean;
  abstract resolveArgument(
    parameter: MethodParameter,
    container: ModelAndViewContainer,
    request: NativeWebRequest,
  ): Awaitable<unknown>;
}
