const { default: Sequencer } = require('@jest/test-sequencer');

/** Longest first. Jest would go by file size on a new machine, and leave the longest to run alone at the end. */
const FIRST = [
  'safety/real-time',
  'chips',
  'interop/bq40z60',
  'main-job',
  'safety/endings',
  'served-bench',
  'kills',
  'seeds',
  'configurations',
  'safety/dead-instrument',
  'safety/unit',
  'interop/link-faults',
  'install',
  'report-in-browser',
  'interrupted',
  'host-stalls',
  'e2e/faults',
  'e2e/usage',
  'e2e/campaign',
];

function rankOf({ path }) {
  const rank = FIRST.findIndex((name) => path.endsWith(`/${name}.test.ts`));
  return rank < 0 ? FIRST.length : rank;
}

module.exports = class extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).toSorted((first, second) => rankOf(first) - rankOf(second));
  }
};
