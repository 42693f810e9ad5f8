import {
  Controller,
  ControllerAdvice,
  CookieValue,
  CrossOrigin,
  DeleteMapping,
  ExceptionHandler,
  FieldType,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  IllegalStateException,
  PathVariable,
  PostMapping,
  PutMapping,
  RequestAttributes,
  RequestBody,
  RequestContextHolder,
  RequestHeader,
  RequestMapping,
  RequestParam,
  ResponseBody,
  ResponseEntity,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  RuntimeException,
  Service,
  type ServletRequestAttributes,
} from 'vernal';
import { Noting } from './App.js';

/** Overlapping patterns, declared from the least specific to the most. */
@RestController
@RequestMapping('/files')
export class Files {
  @GetMapping('/**')
  anything(): string {
    return 'anything';
  }

  @GetMapping('/tree/{*path}')
  tree(@PathVariable('path') path: string): string {
    return `tree [${path}]`;
  }

  @GetMapping('/{folder}/{name}')
  nested(@PathVariable('folder') folder: string, @PathVariable('name') name: string): string {
    return `nested ${folder} ${name}`;
  }

  @GetMapping(['/*/meta', '/*/*/meta'])
  anyMeta(): string {
    return 'anyMeta';
  }

  @GetMapping('/{id:\\d+}/versions/{major}.{minor}')
  version(
    @PathVariable({ name: 'id', type: 'int' }) id: number,
    @PathVariable('major') major: string,
    @PathVariable('minor') minor: string,
  ): string {
    return `version ${id} ${major} ${minor}`;
  }

  @GetMapping('/{name}')
  named(@PathVariable('name') file: string): string {
    return `named ${file}`;
  }

  @GetMapping('/log?')
  log(): string {
    return 'log';
  }

  @GetMapping(['', '/readme'])
  readme(): string {
    return 'readme';
  }

  @GetMapping('/clash/{a}/x')
  clashLeft(): string {
    return 'clashLeft';
  }

  @GetMapping('/clash/x/{b}')
  clashRight(): string {
    return 'clashRight';
  }
}

@RestController
export class Conditions {
  @GetMapping({ path: '/search', params: 'q' })
  search(): string {
    return 'search';
  }

  @GetMapping({ path: '/search', params: ['q', 'mode=exact'] })
  exactSearch(): string {
    return 'exactSearch';
  }

  @GetMapping({ path: '/search', params: 'q', headers: 'X-Version=2' })
  newSearch(): string {
    return 'newSearch';
  }

  @GetMapping({ path: '/report', produces: 'application/json' })
  jsonReport(): Map<string, number> {
    return new Map([['total', 3]]);
  }

  @GetMapping({ path: '/report', produces: 'text/csv' })
  csvReport(): string {
    return 'total,3';
  }

  @PostMapping({ path: '/report', consumes: 'application/json' })
  fromJson(): string {
    return 'fromJson';
  }

  @PostMapping({ path: '/report', consumes: 'text/*' })
  fromText(): string {
    return 'fromText';
  }
}

class Address {
  city = 'nowhere';
}

class Order {
  @FieldType(String) item: string | null = null;
  @FieldType('int') quantity = 1;
  gift = false;
  @FieldType([String]) tags: string[] = [];
  @FieldType(Address) address: Address | null = null;

  summary(): string {
    return `${this.quantity + 1} with the spare`;
  }
}

@RestController
@RequestMapping('/bind')
export class Binding {
  @GetMapping('/items/{id}')
  item(@PathVariable({ name: 'id', type: 'int' }) id: number): string {
    return `next=${id + 1}`;
  }

  @RequestMapping('/params')
  params(
    @RequestParam('name') name: string,
    @RequestParam({ name: 'page', defaultValue: '1', type: 'int' }) page: number,
    @RequestParam({ name: 'size', required: false, type: 'int' }) size: number | null,
    @RequestParam({ name: 'active', defaultValue: 'false' }) active: boolean,
    @RequestParam({ name: 'tag', required: false, type: [String] }) tags: string[] | null,
  ): string {
    return `name=[${name}] page=${page} size=${size} active=${active} tags=${tags === null ? null : tags.join('|')}`;
  }

  @GetMapping('/headers')
  headers(
    @RequestHeader('X-Key') key: string,
    @RequestHeader({ name: 'X-Limit', defaultValue: '10', type: 'int' }) limit: number,
  ): string {
    return `key=[${key}] limit=${limit}`;
  }

  @GetMapping('/cookies')
  cookies(
    @CookieValue('theme') theme: string,
    @CookieValue({ name: 'visits', defaultValue: '0', type: 'int' }) visits: number,
  ): string {
    return `theme=[${theme}] visits=${visits}`;
  }

  @PostMapping('/orders')
  order(@RequestBody order: Order): ResponseEntity<Order> {
    return ResponseEntity.created('/orders/1').header('X-Summary', order.summary()).body(order);
  }

  @PostMapping('/text')
  text(@RequestBody({ required: false, type: String }) text: string | null): string {
    return `text=[${text}]`;
  }
}

class ShopException extends RuntimeException {}

class StockException extends ShopException {}

class PaymentException extends ShopException {}

@ResponseStatus(HttpStatus.GONE)
class RetiredException extends RuntimeException {}

class Failures {
  static of(kind: string): RuntimeException {
    switch (kind) {
      case 'shop':
        return new ShopException('closed');
      case 'stock':
        return new StockException('sold out');
      case 'payment':
        return new PaymentException('declined');
      case 'retired':
        return new RetiredException();
      case 'status':
        return new ResponseStatusException(HttpStatus.FORBIDDEN, 'not yours');
      default:
        return kind.startsWith('wrapped-')
          ? new RuntimeException('wrapper', Failures.of(kind.substring(8)))
          : new IllegalStateException(kind);
    }
  }
}

@ControllerAdvice
export class Advice {
  @ExceptionHandler(ShopException)
  shop(exception: ShopException, request: HttpServletRequest): ResponseEntity<string> {
    return ResponseEntity.status(503)
      .header('Retry-After', '60')
      .body(`advice for shop: ${exception.getMessage()} at ${request.getRequestURI()}`);
  }

  @ExceptionHandler(StockException)
  @ResponseStatus(HttpStatus.CONFLICT)
  @ResponseBody
  stock(exception: StockException): Map<string, string> {
    return new Map([['stock', exception.getMessage()]]);
  }
}

@RestController
export class Checkout {
  @GetMapping('/checkout/{kind}')
  fail(@PathVariable('kind') kind: string): string {
    throw Failures.of(kind);
  }

  @ExceptionHandler(ShopException)
  local(exception: ShopException): string {
    return `local handler: ${exception.getMessage()}`;
  }
}

@RestController
export class Results {
  @GetMapping(['/fail/{kind}', '/guarded/fail/{kind}', '/logged/fail/{kind}'])
  fail(@PathVariable('kind') kind: string): string {
    throw Failures.of(kind);
  }

  @PostMapping('/jobs')
  @ResponseStatus(HttpStatus.ACCEPTED)
  accept(): void {}

  @DeleteMapping('/jobs')
  cancel(): ResponseEntity<void> {
    return ResponseEntity.noContent().build();
  }

  @GetMapping('/jobs')
  jobs(@RequestParam({ name: 'name', required: false, type: [String] }) name: string[] | null): string[] | null {
    return name;
  }

  @GetMapping('/guarded/**')
  guarded(request: HttpServletRequest): string {
    Noting.note(request, 'handler');
    return 'guarded';
  }

  @RequestMapping(['/say', '/etag/say', '/hidden/say', '/logged/say', '/cors/*/say'])
  say(
    request: HttpServletRequest,
    @RequestParam({ name: 'text', defaultValue: 'hello' }) text: string,
    @RequestParam({ name: 'status', defaultValue: '200', type: 'int' }) status: number,
    @RequestParam({ name: 'cache', required: false, type: String }) cache: string | null,
  ): ResponseEntity<string> {
    const builder = ResponseEntity.status(status);
    if (cache !== null) builder.header('Cache-Control', cache);
    return builder.body(`${request.getMethod()} ${text}`);
  }

  @DeleteMapping('/hidden/item')
  delete(): string {
    return 'deleted';
  }

  @PostMapping('/logged/upper')
  upper(@RequestBody text: string): string {
    return text.toUpperCase();
  }

  @GetMapping(['/user', '/debug/user'])
  user(
    @RequestHeader('X-User') user: string,
    @RequestHeader({ name: 'X-Tenant', required: false, type: String }) tenant: string | null,
  ): string {
    return `user=${user} tenant=${tenant}`;
  }

  @GetMapping(['/where', '/standard/where', '/proxied/where'])
  where(request: HttpServletRequest): string {
    return (
      `url=${request.getRequestURL()} contextPath=${request.getContextPath()} port=${request.getServerPort()}` +
      ` secure=${request.isSecure()} client=${request.getRemoteAddr()}` +
      `\nstill visible: ${request.getHeader('Forwarded')} ${request.getHeader('X-Forwarded-Proto')}`
    );
  }

  @GetMapping(['/standard/leave', '/proxied/leave'])
  leave(@RequestParam('to') to: string, response: HttpServletResponse): void {
    response.sendRedirect(to);
  }
}

/** The targets come from the request only so that many can be tried; a real application must not do this. */
@Controller
export class Navigation {
  @RequestMapping(['/redirect', '/proxied/redirect'])
  redirect(@RequestParam('to') to: string): string {
    return `redirect:${to}`;
  }

  @RequestMapping('/forward')
  forward(@RequestParam('to') to: string): string {
    return `forward:${to}`;
  }

  @GetMapping('/old/{name}')
  moved(): string {
    return 'redirect:/files/{name}';
  }

  @GetMapping('/literal')
  @ResponseBody
  literal(): string {
    return 'redirect:/not-followed';
  }
}

@RestController
@RequestMapping('/shared')
@CrossOrigin({ origins: 'https://app.example', maxAge: 60 })
export class Shared {
  @GetMapping('/news')
  news(): string {
    return 'news';
  }

  @PutMapping('/profile')
  @CrossOrigin({ origins: 'https://admin.example', allowCredentials: 'true', allowedHeaders: 'X-Token' })
  profile(): string {
    return 'profile';
  }
}

/** Reaches the request and the session without being handed either. */
@Service
export class Visits {
  count(): string {
    const attributes = RequestContextHolder.currentRequestAttributes() as ServletRequestAttributes;
    let visits = attributes.getAttribute<number>('visits', RequestAttributes.SCOPE_SESSION) ?? 0;
    if (attributes.getRequest().getMethod() === 'POST')
      attributes.setAttribute('visits', ++visits, RequestAttributes.SCOPE_SESSION);
    return `${attributes.getRequest().getRequestURI()} visits=${visits}`;
  }
}

@RestController
export class VisitPages {
  readonly #visits: Visits;

  constructor(visits: Visits) {
    this.#visits = visits;
  }

  @RequestMapping('/context/visits')
  count(): string {
    return this.#visits.count();
  }
}
