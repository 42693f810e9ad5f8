import { expect } from 'chai';
import { failureOf } from '../../../support/failureOf.js';
import {
  AccessDeniedException,
  AnnotationConfigApplicationContext,
  type AnyDecorator,
  ApplicationContext,
  Authentication,
  AuthenticationCredentialsNotFoundException,
  AuthorizationDecision,
  AuthorizationDeniedEvent,
  AuthorizationDeniedException,
  AuthorizationEventPublisher,
  Bean,
  type Class,
  Component,
  DefaultMethodSecurityExpressionHandler,
  DenyAll,
  EnableMethodSecurity,
  EventListener,
  GrantedAuthorityDefaults,
  HandleAuthorizationDenied,
  Implements,
  Lazy,
  MethodInvocation,
  MethodInvocationResult,
  MethodSecurityExpressionOperations,
  P,
  PermitAll,
  PostAuthorize,
  PostConstruct,
  PostFilter,
  PreAuthorize,
  PreDestroy,
  PreFilter,
  RoleHierarchy,
  RoleHierarchyImpl,
  RolesAllowed,
  Secured,
  SecurityContextHolder,
  SecurityExpressionRoot,
  SpringAuthorizationEventPublisher,
  TestingAuthenticationToken,
} from 'vernal';
import { withoutMethodSecurity } from 'vernal/test';

const as = <T>(name: string, authority: string, action: () => T) =>
  SecurityContextHolder.runAs(new TestingAuthenticationToken(name, null, authority), action);
const asAnn = <T>(action: () => T) => as('ann', 'ROLE_USER', action);

@EnableMethodSecurity({ securedEnabled: true, jsr250Enabled: true })
class Enabled {}

@Component('judge')
class Judge {
  async later(verdict: boolean) {
    return verdict;
  }
  forgets(_verdict: boolean) {}
  decides(verdict: boolean) {
    return new AuthorizationDecision(verdict);
  }
}

class Masking {
  handleDeniedInvocation(call: MethodInvocation) {
    return `no ${call.getMethod().getName()}`;
  }
  handleDeniedInvocationResult(result: MethodInvocationResult) {
    return `${String(result.getResult())[0]}***`;
  }
}

class Vault {
  readonly #secret = 'gold';
  readonly bound = this.open.bind(this);
  readonly names = ['ann', 'bob'];

  @PreAuthorize("hasRole('ADMIN')") open() {
    return this.#secret;
  }
  viaSelf() {
    return this.open();
  }
  @PreAuthorize('@judge.later(#p0)') async waits(_verdict: boolean) {
    return 'ran';
  }
  @PreAuthorize('@judge.later(true)') cannotWait() {
    return 'ran';
  }
  @PreAuthorize('@judge.forgets(false)') forgotten() {
    return 'ran';
  }
  @PreAuthorize('@judge.decides(#verdict)') decided(@P('verdict') _verdict: boolean) {
    return 'ran';
  }
  @PreAuthorize('denyAll') promised(): Promise<string> {
    return Promise.resolve('ran');
  }
  @PostAuthorize('returnObject.size() == 1') @PostFilter('filterObject == authentication.name') async mine() {
    return this.names;
  }
  @PostFilter('filterObject.key == authentication.name') byName() {
    return new Map([
      ['ann', 1],
      ['bob', 2],
    ]);
  }
  @PostFilter('filterObject > 1') async *streamed() {
    yield* [1, 2];
  }
  @PreFilter('filterObject > 1') @PreAuthorize('#p0.size() == 1') take(items: Set<number>) {
    return [...items];
  }
  @PreAuthorize('denyAll') @HandleAuthorizationDenied({ handlerClass: Masking }) hidden() {
    return 'ran';
  }
  @PostAuthorize('false') @HandleAuthorizationDenied({ handlerClass: Masking }) masked() {
    return 'secret';
  }
  @RolesAllowed('USER') forUsers() {
    return 'ran';
  }
}

describe('Method security', () => {
  const contexts: AnnotationConfigApplicationContext[] = [];
  afterEach(() => Promise.all(contexts.splice(0).map((each) => each.close())));
  async function start(...classes: Class[]) {
    const context = new AnnotationConfigApplicationContext(...classes);
    await context.refresh();
    contexts.push(context);
    return context;
  }
  const vault = async (...more: Class[]) => (await start(Enabled, Judge, Masking, Vault, ...more)).getBean(Vault);

  it("checks a bean's calls to itself, and leaves its private fields working", async () => {
    const bean = await vault();
    for (const call of [() => bean.open(), () => bean.viaSelf(), bean.bound]) {
      expect(as('root', 'ROLE_ADMIN', call)).to.equal('gold');
      expect(() => asAnn(call)).to.throw(AuthorizationDeniedException);
    }
    expect(() => bean.open()).to.throw(AuthenticationCredentialsNotFoundException);
  });

  it('awaits a check where it can, and never takes a promise or nothing for a grant', async () => {
    const bean = await vault();
    expect(await asAnn(() => bean.waits(true))).to.equal('ran');
    for (const denied of [bean.waits(false), bean.promised()].map((each) => failureOf(each)))
      expect(await denied).to.be.instanceOf(AccessDeniedException);
    expect(() => bean.cannotWait()).to.throw(/Make the method async/);
    expect(() => bean.forgotten()).to.throw(/must give a boolean/);
    expect(bean.decided(true)).to.equal('ran');
    expect(() => bean.decided(false)).to.throw(AccessDeniedException);
  });

  it('filters before it authorizes, and leaves the original whole', async () => {
    const bean = await vault();
    expect(await asAnn(() => bean.mine())).to.eql(['ann']);
    expect(bean.names).to.eql(['ann', 'bob']);
    expect(bean.take(new Set([1, 2]))).to.eql([2]);
    expect([...asAnn(() => bean.byName())]).to.eql([['ann', 1]]);
    expect((await bean.streamed().next()).value).to.equal(2);
  });

  it('lets a handler answer a denial, and tells a publisher bean', async () => {
    const denied: string[] = [];
    class Events {
      @Bean publisher(context: ApplicationContext): AuthorizationEventPublisher {
        return new SpringAuthorizationEventPublisher(context);
      }
      @EventListener(AuthorizationDeniedEvent) on(event: AuthorizationDeniedEvent) {
        denied.push(event.getAuthentication()().getName());
      }
    }
    const bean = await vault(Events);
    expect(asAnn(() => [bean.hidden(), bean.masked(), bean.forUsers()])).to.eql(['no hidden', 's***', 'ran']);
    expect(denied).to.eql(['ann', 'ann']);
  });

  it('gives two applications their own prefix and hierarchy', async () => {
    class Groups {
      @Bean static prefix(): GrantedAuthorityDefaults {
        return new GrantedAuthorityDefaults('G_');
      }
      @Bean static hierarchy(): RoleHierarchy {
        return RoleHierarchyImpl.fromHierarchy('G_BOSS > G_ADMIN > G_USER');
      }
    }
    const [plain, grouped] = [await vault(), await vault(Groups)];
    expect(as('b', 'G_BOSS', () => [grouped.open(), grouped.forUsers()])).to.eql(['gold', 'ran']);
    expect(() => as('b', 'G_BOSS', () => plain.open())).to.throw(AccessDeniedException);
  });

  it('applies the rule of an overridden or implemented method once, and no class rule to an inherited one', async () => {
    class Contract {
      @Secured('ROLE_ADMIN') sign() {
        return '';
      }
    }
    class Base {
      @PreAuthorize('denyAll') replaced() {
        return 'base';
      }
      plain() {
        return 'plain';
      }
    }
    @PreAuthorize("hasRole('USER')")
    @Implements(Contract)
    class Sub extends Base {
      @PreAuthorize('permitAll') override replaced() {
        return `sub ${super.replaced()}`;
      }
      sign() {
        return 'signed';
      }
    }
    const bean = (await start(Enabled, Sub)).getBean(Sub);
    expect([bean.replaced(), bean.plain()]).to.eql(['sub base', 'plain']);
    expect(() => asAnn(() => bean.sign())).to.throw(AccessDeniedException);
  });

  it("leaves a bean's construction and destruction unchecked", async () => {
    const calls: string[] = [];
    @PreAuthorize('denyAll')
    class Closed {
      constructor() {
        this.note('made');
      }
      note(text: string) {
        calls.push(text);
      }
      @PostConstruct async ready() {
        this.note(await Promise.resolve('ready'));
      }
      @PreDestroy end() {
        calls.push('ended');
      }
    }
    const context = await start(Enabled, Closed);
    expect(() => context.getBean(Closed).end()).to.throw(AccessDeniedException);
    await context.close();
    expect(calls).to.eql(['made', 'ready', 'ended']);
  });

  it('refuses to run on an instance that is no bean, unless a test says so', () => {
    expect(() => new Vault().open()).to.throw(/Vault.open\(\).*not a bean/);
    expect(withoutMethodSecurity(new Vault()).open()).to.equal('gold');
  });

  for (const [decorator, message, enabler = Enabled] of [
    [PreAuthorize("hasRol('A')"), '"hasRol" is unknown'],
    [PreAuthorize('#id == 1'), "@P('id')"],
    [PreAuthorize('#p2 == 1'), '#p2 names no parameter'],
    [PreAuthorize('@jury.decides(true)'), "no bean named 'jury'"],
    [PreAuthorize('@judge.decide(true)'), 'has no method "decide"'],
    [PreFilter('true'), 'several parameters'],
    [HandleAuthorizationDenied({ handlerClass: Masking }), 'exactly one bean of Masking'],
    [PreAuthorize('permitAll'), 'Add @EnableMethodSecurity', class Nothing {}],
    [Secured('ROLE_A'), 'securedEnabled: true', ((type) => (EnableMethodSecurity(type), type))(class Defaults {})],
  ] as [AnyDecorator, string, Class?][]) {
    it(`stops start-up with ${message}`, async () => {
      class Faulty {
        @decorator run(_a: number, _b: number) {}
      }
      class Maker {
        @Bean faulty(): Faulty {
          return new Faulty();
        }
      }
      expect((await failureOf(start(enabler, Judge, Maker))).message)
        .to.contain(message)
        .and.contain('Faulty.run()');
    });
  }

  it('checks the rules of a lazy bean whose class was not known, as it is made', async () => {
    class Late {
      @PreAuthorize("#id != 'root'") run(_id: string) {}
    }
    class Maker {
      @Bean @Lazy late(): object {
        return new Late();
      }
    }
    const context = await start(Enabled, Maker);
    expect(() => context.getBean('late')).to.throw("@P('id')");
  });

  it("takes checks from a root of the application's own, and shows an optimizer each list", async () => {
    const shown: unknown[] = [];
    class Root extends SecurityExpressionRoot<MethodInvocation> implements MethodSecurityExpressionOperations {
      item: unknown;
      isMine() {
        return this.item === this.getAuthentication().getName();
      }
      setFilterObject(item: unknown) {
        this.item = item;
      }
      getFilterObject() {
        return this.item;
      }
      setReturnObject(item: unknown) {
        this.item = item;
      }
      getReturnObject() {
        return this.item;
      }
      getThis() {
        return this;
      }
    }
    class Handler extends DefaultMethodSecurityExpressionHandler {
      protected override createSecurityExpressionRoot(who: Authentication, call: MethodInvocation) {
        return this.configureRoot(new Root(who, call));
      }
    }
    class Names {
      @PostFilter('isMine()') all() {
        return ['ann', 'bob'];
      }
    }
    const context = await start(Enabled, Handler, Names);
    context.getBean(Handler).setPermissionCacheOptimizer((_who, items) => void shown.push(...items));
    expect(asAnn(() => context.getBean(Names).all())).to.eql(['ann']);
    expect(shown).to.eql(['ann', 'bob']);
  });

  it('refuses a static method, a field and two rules of one kind', () => {
    expect(() => {
      class A {
        @DenyAll static run() {}
      }
      return A;
    }).to.throw(/static member/);
    expect(() => {
      class A {
        @DenyAll run = () => 1;
      }
      return A;
    }).to.throw(/field or an accessor/);
    expect(() => {
      class A {
        @DenyAll @PermitAll() run() {}
      }
      return A;
    }).to.throw(/only one of them/);
  });
});
