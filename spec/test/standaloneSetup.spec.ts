import {
  createParameterAnnotation,
  ExceptionHandler,
  GetMapping,
  PreAuthorize,
  RestController,
  RestControllerAdvice,
} from 'vernal';
import { content, get, header, standaloneSetup } from 'vernal/test';

describe('standaloneSetup', () => {
  it("serves the test's own controller, with its advice, resolvers and interceptors, and without its method rules", async () => {
    const Tenant = createParameterAnnotation('Tenant');
    @RestController
    class Greeter {
      constructor(readonly word: string) {}

      @GetMapping('/')
      @PreAuthorize('denyAll')
      greet(@Tenant tenant: string) {
        throw new RangeError(`${this.word} ${tenant}`);
      }
    }
    @RestControllerAdvice
    class Recovery {
      @ExceptionHandler(RangeError)
      recover(failure: RangeError) {
        return failure.message;
      }
    }
    const mvc = standaloneSetup(new Greeter('hello'))
      .setControllerAdvice(new Recovery())
      .setCustomArgumentResolvers({
        supportsParameter: (parameter) => parameter.hasParameterAnnotation(Tenant),
        resolveArgument: () => 'acme',
      })
      .addInterceptors({ preHandle: (_sent, response) => (response.setHeader('X-Seen', 'yes'), true) })
      .build();
    await mvc.perform(get('/')).andExpectAll(content().string('hello acme'), header().exists('X-Seen'));
  });
});
