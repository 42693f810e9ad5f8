import { expect } from 'chai';
import * as v from 'vernal';
import { bareApplication, useBoot } from '../support/bootApplication.js';
import { failureOf } from '../support/failureOf.js';

describe('Auto-configuration', () => {
  const { boot } = useBoot();
  class Engine {}
  class Wheel {}

  @v.AutoConfiguration({ after: 'Engines' })
  class Cars {
    @v.Bean
    @v.ConditionalOnBean(Engine)
    @v.ConditionalOnProperty({ prefix: 'car', name: 'wheels', matchIfMissing: true })
    wheel(): Wheel {
      return new Wheel();
    }

    @v.Bean
    @v.ConditionalOnMissingBean({ name: 'engine' })
    @v.ConditionalOnProperty({ name: 'car.mode', havingValue: 'Towed' })
    rope(): string {
      return 'rope';
    }
  }

  @v.AutoConfiguration()
  class Engines {
    @v.Bean
    @v.ConditionalOnMissingBean
    engine(): Engine {
      return new Engine();
    }
  }

  async function beans(components, ...args) {
    const { context } = await boot(bareApplication(...components), '--server.port=-1', ...args);
    return ['engine', 'own', 'wheel', 'rope'].filter((name) => context.containsBean(name));
  }

  it('applies them in the order that they ask for', async () => {
    expect(await beans([Cars, Engines])).to.eql(['engine', 'wheel']);
  });

  it('gives way to a bean of the application, wherever that is listed', async () => {
    @v.Component('own')
    class Own extends Engine {}
    expect(await beans([Cars, Engines, Own], '--car.mode=towed')).to.eql(['own', 'wheel', 'rope']);
  });

  it('obeys properties and spring.autoconfigure.exclude', async () => {
    expect(await beans([Cars, Engines], '--car.wheels=FALSE')).to.eql(['engine']);
    expect(await beans([Cars, Engines], '--spring.autoconfigure.exclude=com.example.Engines')).to.eql([]);
  });

  it('refuses a circle, and the exclusion of an ordinary class', async () => {
    @v.AutoConfiguration({ before: Engines, after: Cars })
    class Knot {}
    expect((await failureOf(beans([Cars, Engines, Knot]))).message).to.include('Cars -> Engines -> Knot -> Cars');
    expect(() => v.SpringBootApplication({ exclude: [Wheel] })(class {})).to.throw('Wheel cannot be excluded');
  });
});
