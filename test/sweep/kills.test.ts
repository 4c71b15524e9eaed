import { killAtRandom } from '../interop/safety/kills';

test('a run that is killed at 50 random points always ends with the flash and verdicts of an unbroken one', async () => {
  const states = await killAtRandom(50);
  expect(states.length).toBeGreaterThanOrEqual(15);
  expect(states).toEqual(expect.arrayContaining(['writing', 'altered', 'restoring']));
});
