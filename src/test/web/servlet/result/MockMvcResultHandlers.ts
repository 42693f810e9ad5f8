import { describeType } from '../../../../lang/internal/interfaces.js';
import { HandlerMethod } from '../../../../web/method/HandlerMethod.js';
import type { ResultHandler } from '../ResultHandler.js';

const SECRET = /authorization|cookie|password|secret|token|csrf|xsrf/i;

const linesOf = (names: readonly string[], valuesOf: (name: string) => readonly string[] | null): string[] =>
  names.map((name) => `  ${name}: ${SECRET.test(name) ? '(hidden)' : valuesOf(name)?.join(', ')}`);

/** Writes the request and its response, by default to standard output. Credentials among headers and parameters are hidden. */
export function print(out: { write(text: string): unknown } = process.stdout): ResultHandler {
  return {
    handle(result) {
      const [sent, response] = [result.getRequest(), result.getResponse()];
      const handler = result.getHandler();
      const notes = {
        Handler: handler instanceof HandlerMethod ? handler.toString() : handler && describeType(handler),
        Exception: result.getResolvedException()?.toString(),
        View: result.getModelAndView()?.getViewName(),
        Forward: response.getForwardedUrl(),
      };
      const lines = [
        `${sent.getMethod()} ${sent.getRequestURI()}`,
        ...linesOf(sent.getHeaderNames(), (name) => sent.getHeaders(name)),
        ...linesOf(sent.getParameterNames(), (name) => sent.getParameterValues(name)),
        ...Object.entries(notes).flatMap(([name, note]) => (note ? [`${name}: ${note}`] : [])),
        `${response.getStatus()} ${response.getErrorMessage() ?? ''}`.trim(),
        ...linesOf(response.getHeaderNames(), (name) => response.getHeaders(name)),
        response.getContentAsString(),
      ];
      out.write(`${lines.join('\n')}\n`);
    },
  };
}

/** What can be done with a result; also exported by name. */
export abstract class MockMvcResultHandlers {
  static readonly print: typeof print = print;
}
