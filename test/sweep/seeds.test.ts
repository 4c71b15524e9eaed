import { CHIPS } from '../../model/chips';
import { start } from '../support/run';

test.each(CHIPS.map(({ name }) => name))(
  'three healthy %ss pass on the reference bench, with its slow chamber',
  async (chip) => {
    const { code, stdout } = await start(['selftest', '--chip', chip, '--sample', '0', '--seeds', '3']).ended;
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^0 false alarms in \d{3,} tests/m)]);
  },
);
