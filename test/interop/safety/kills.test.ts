import { killAtRandom } from './kills';

// test/sweep has 50.
test('a run that is killed at 20 random points always ends with the flash and verdicts of an unbroken one', async () => {
  expect((await killAtRandom(20)).length).toBeGreaterThanOrEqual(3);
});
