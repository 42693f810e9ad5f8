import { Account } from './Account.js';
import { Document, Documents } from './Documents.js';
import {
  AccessDeniedException,
  AuthenticationPrincipal,
  ControllerAdvice,
  CurrentSecurityContext,
  DeleteMapping,
  DenyAll,
  ExceptionHandler,
  GetMapping,
  HttpServletResponse,
  P,
  PathVariable,
  PermitAll,
  PostAuthorize,
  PostMapping,
  PreAuthorize,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  RestController,
  RolesAllowed,
  Secured,
  SecurityContext,
} from 'vernal';

@RestController
@RequestMapping('/rules')
export class Rules {
  @GetMapping('/user')
  @PreAuthorize("hasRole('USER')")
  user(): string {
    return 'user';
  }

  @GetMapping('/admin')
  @PreAuthorize("hasRole('ADMIN')")
  admin(): string {
    return 'admin';
  }

  @GetMapping('/reports')
  @PreAuthorize("hasAnyAuthority('report:read', 'report:export')")
  reports(): string {
    return 'reports';
  }

  @GetMapping('/paying')
  @PreAuthorize("hasRole('AUDITOR') or hasRole('USER') and not hasRole('TRIAL')")
  paying(): string {
    return 'paying';
  }

  @GetMapping('/signup')
  @PreAuthorize('isAnonymous()')
  signup(): string {
    return 'signup';
  }

  @GetMapping('/inbox/{name}')
  @PreAuthorize('#owner == authentication.name')
  inbox(@P('owner') @PathVariable('name') name: string): string {
    return 'inbox of ' + name;
  }

  @GetMapping('/profile/{name}')
  @PreAuthorize("isAuthenticated() && (principal.username == #name || principal.department == 'it')")
  profile(@P('name') @PathVariable('name') name: string): string {
    return 'profile of ' + name;
  }

  @GetMapping('/spend')
  @PreAuthorize("hasAnyRole('USER', 'AUDITOR') and #amount > 0 and #amount <= (hasRole('EDITOR') ? 1000 : 100)")
  spend(@P('amount') @RequestParam({ name: 'amount', type: 'int' }) amount: number): string {
    return 'spent ' + amount;
  }

  @GetMapping('/department/{name}')
  @PreAuthorize('@departments.includes(#name, authentication)')
  department(@P('name') @PathVariable('name') name: string): string {
    return 'department ' + name;
  }

  /** The header shows whether the method ran. */
  @GetMapping('/echo')
  @PreAuthorize('isFullyAuthenticated()')
  @PostAuthorize("returnObject != 'secret' or hasRole('ADMIN')")
  echo(@RequestParam('word') word: string, response: HttpServletResponse): string {
    response.setHeader('X-Ran', 'yes');
    return word;
  }

  @GetMapping('/secured')
  @Secured(['ROLE_EDITOR', 'report:export'])
  secured(): string {
    return 'secured';
  }

  @GetMapping('/both')
  @Secured('ROLE_USER')
  @PreAuthorize("hasAnyAuthority('report:read', 'report:export')")
  both(): string {
    return 'both';
  }
}

@RestController
@RequestMapping('/jsr250')
@RolesAllowed(['EDITOR', 'AUDITOR'])
export class Standard {
  @GetMapping('/class')
  byClass(): string {
    return 'class';
  }

  @GetMapping('/user')
  @RolesAllowed('USER')
  user(): string {
    return 'user';
  }

  @GetMapping('/open')
  @PermitAll
  open(): string {
    return 'open';
  }

  @GetMapping('/closed')
  @DenyAll
  closed(): string {
    return 'closed';
  }
}

@RestController
@RequestMapping('/office')
@PreAuthorize("hasRole('EDITOR')")
export class Office {
  @GetMapping('/desk')
  desk(): string {
    return 'desk';
  }

  @GetMapping('/lobby')
  @PreAuthorize('permitAll')
  lobby(): string {
    return 'lobby';
  }

  @GetMapping('/archive')
  @PreAuthorize("hasRole('AUDITOR')")
  archive(): string {
    return 'archive';
  }

  /** An annotation of another kind adds to the class's rule instead of replacing it. */
  @GetMapping('/safe')
  @Secured(['ROLE_ADMIN', 'ROLE_AUDITOR'])
  safe(): string {
    return 'safe';
  }
}

@PreAuthorize("hasRole('USER')")
abstract class Shop {
  @GetMapping('/browse')
  browse(): string {
    return 'browse';
  }

  @GetMapping('/stock')
  @PreAuthorize("hasRole('EDITOR')")
  stock(): string {
    return 'stock';
  }

  @GetMapping('/prices')
  @PreAuthorize("hasRole('ADMIN')")
  prices(): string {
    return 'prices';
  }

  @GetMapping('/books')
  @PreAuthorize("hasRole('ADMIN')")
  books(): string {
    return 'books';
  }
}

@RestController
@RequestMapping('/branch')
export class Branch extends Shop {
  override prices(): string {
    return 'branch prices';
  }

  @PreAuthorize("hasRole('AUDITOR')")
  override books(): string {
    return 'branch books';
  }

  @GetMapping('/hours')
  hours(): string {
    return 'branch hours';
  }
}

@RestController
@RequestMapping('/documents')
export class DocumentController {
  private readonly documents: Documents;

  constructor(documents: Documents) {
    this.documents = documents;
  }

  @GetMapping
  readable(): string {
    return 'readable ' + DocumentController.ids(this.documents.readable());
  }

  @GetMapping('/{id}')
  read(@PathVariable({ name: 'id', type: 'int' }) id: number): string {
    const document = this.documents.read(id);
    return document === null ? 'no such document' : 'document ' + id + ' of ' + document.owner;
  }

  @PostMapping('/{id}/{action}')
  act(@PathVariable({ name: 'id', type: 'int' }) id: number, @PathVariable('action') action: string): string {
    return this.documents.act(Document.find(id)!, action);
  }

  @DeleteMapping('/{id}')
  delete(@PathVariable({ name: 'id', type: 'int' }) id: number): string {
    return this.documents.delete(id);
  }

  @PostMapping('/publish')
  publish(@RequestParam('ids') ids: string): string {
    const chosen = DocumentController.split(ids).map((id) => Document.find(Number(id))!);
    return 'published ' + DocumentController.ids(this.documents.publish(chosen));
  }

  @PostMapping('/share')
  share(@RequestParam('ids') ids: string, @RequestParam('to') to: string): string {
    return this.documents.share(DocumentController.split(ids), DocumentController.split(to));
  }

  private static split(text: string): string[] {
    return text.split(',');
  }

  private static ids(list: Document[]): string {
    return '[' + list.map((document) => String(document.id)).join(',') + ']';
  }
}

@RestController
@RequestMapping('/billing')
export class Billing {
  private readonly documents: Documents;

  constructor(documents: Documents) {
    this.documents = documents;
  }

  @GetMapping
  @PreAuthorize("hasRole('AUDITOR')")
  summary(): string {
    return 'billing';
  }

  @GetMapping('/{id}')
  invoice(@PathVariable({ name: 'id', type: 'int' }) id: number): string {
    return 'invoice for ' + this.documents.read(id)!.owner;
  }
}

/** Answers refusals for Billing alone, so that they never reach ExceptionTranslationFilter. */
@ControllerAdvice({ assignableTypes: [Billing] })
export class BillingAdvice {
  @ExceptionHandler(AccessDeniedException)
  denied(exception: AccessDeniedException): ResponseEntity<string> {
    return ResponseEntity.status(404).body('nothing here (' + exception.constructor.name + ')');
  }
}

@RestController
@RequestMapping('/me')
export class Me {
  @GetMapping('/account')
  account(@AuthenticationPrincipal({ type: Account }) account: Account | null): string {
    return account === null ? 'no account' : account.getUsername() + ' in ' + account.getDepartment();
  }

  @GetMapping('/department')
  department(
    @AuthenticationPrincipal({ expression: "#this == 'anonymousUser' ? 'none' : department" }) department: string,
  ): string {
    return 'department ' + department;
  }

  @GetMapping('/context')
  context(
    @CurrentSecurityContext context: SecurityContext,
    @CurrentSecurityContext({ expression: 'authentication.name' }) name: string,
  ): string {
    const authorities = context
      .getAuthentication()!
      .getAuthorities()
      .map((each) => each.getAuthority())
      .sort();
    return context.getAuthentication()!.constructor.name + ' ' + name + ' ' + authorities.join(',');
  }
}
