import type { SuiteContext, TestDefinition } from '../../rig/testing/context';

// Jest cannot run inside Jest, so the built-in suites declare their tests to a list, and are run from that.
jest.mock('../../rig/jest/declare', () => ({
  rigSuite: (name: string, declare: (context: SuiteContext) => void) => declarers.set(name, declare),
  rigTest: (title: string, options: object, body: unknown) => declared.push({ ...options, title, body }),
}));

const declarers = new Map<string, (context: SuiteContext) => void>();
const declared: { title: string; body: unknown }[] = [];

/** Of `suites`, and of those that the test file has imported itself. */
export function builtInTests(context: SuiteContext, suites = ['measurement', 'protections']): TestDefinition[] {
  for (const suite of suites) jest.requireActual(`../../suites/${suite}.suite`);
  return [...declarers].flatMap(([suite, declare]) => {
    declare(context);
    return declared.splice(0).map((test) => ({ ...test, suite, name: `${suite} ${test.title}` }) as TestDefinition);
  });
}
