import { type Note, Notes } from './Notes.js';
import {
  AuthenticationPrincipal,
  CsrfToken,
  GetMapping,
  HtmlUtils,
  HttpServletResponse,
  HttpStatus,
  JwtClaimsSet,
  JwtEncoder,
  JwtEncoderParameters,
  PathVariable,
  PostMapping,
  RequestMapping,
  RequestParam,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  UserDetails,
} from 'vernal';

@RestController
@RequestMapping('/api/notes')
export class NotesApi {
  constructor(private readonly notes: Notes) {}

  @GetMapping
  list(): Note[] {
    return this.notes.list();
  }

  @GetMapping('/{id}')
  find(@PathVariable({ name: 'id', type: 'int' }) id: number): Note {
    const note = this.notes.find(id);
    if (note === null) throw new ResponseStatusException(HttpStatus.NOT_FOUND);
    return note;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  add(@AuthenticationPrincipal({ expression: 'subject' }) owner: string, @RequestParam('text') text: string): Note {
    if (text.length > 500) throw new ResponseStatusException(HttpStatus.BAD_REQUEST, 'A note has at most 500 characters');
    return this.notes.add(owner, text);
  }
}

@RestController
export class Pages {
  constructor(
    private readonly notes: Notes,
    private readonly encoder: JwtEncoder,
  ) {}

  @GetMapping({ path: '/', produces: 'text/html' })
  home(@AuthenticationPrincipal user: UserDetails, csrf: CsrfToken): string {
    const button = (action: string, label: string): string =>
      `<form method="post" action="${action}"><input type="hidden" name="_csrf" value="${csrf.getToken()}"><button>${label}</button></form>`;
    const items = this.notes.list().map(({ text }) => `<li>${HtmlUtils.htmlEscape(text)}</li>`);
    return `<!doctype html><html lang="en"><title>Notes</title><h1>Notes for ${HtmlUtils.htmlEscape(user.getUsername())}</h1>
      <ul>${items.join('')}</ul>${button('/token', 'Get a token')}${button('/clear', 'Remove all notes')}${button('/logout', 'Log out')}`;
  }

  @PostMapping({ path: '/token', produces: 'text/plain' })
  async token(@AuthenticationPrincipal user: UserDetails): Promise<string> {
    const claims = JwtClaimsSet.builder()
      .subject(user.getUsername())
      .expiresAt(new Date(Date.now() + 15 * 60_000))
      .claim('scope', 'read write')
      .build();
    return (await this.encoder.encode(JwtEncoderParameters.from(claims))).getTokenValue();
  }

  @PostMapping('/clear')
  clear(response: HttpServletResponse): void {
    this.notes.clear();
    response.sendRedirect('/');
  }
}
