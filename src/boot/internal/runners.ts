import { Ordered } from '../../context/core/Ordered.js';
import type { GenericApplicationContext } from '../../context/support/GenericApplicationContext.js';
import type { ApplicationArguments } from '../ApplicationArguments.js';
import { ApplicationRunner } from '../ApplicationRunner.js';
import { CommandLineRunner } from '../CommandLineRunner.js';

/** Calls both kinds of runner, in one order. */
export async function callRunners(context: GenericApplicationContext, args: ApplicationArguments): Promise<void> {
  const factory = context.getDefaultListableBeanFactory();
  const parsing = factory.getBeanNamesForType(ApplicationRunner);
  const orderOf = (name: string): number => factory.getOrder(name) ?? Ordered.LOWEST_PRECEDENCE;
  const names = [...new Set([...parsing, ...factory.getBeanNamesForType(CommandLineRunner)])];
  for (const name of names.sort((left, right) => orderOf(left) - orderOf(right))) {
    const runner = await factory.getBeanAsync(name);
    if (parsing.includes(name)) await (runner as ApplicationRunner).run(args);
    else await (runner as CommandLineRunner).run(...args.getSourceArgs());
  }
}
