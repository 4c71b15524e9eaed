import { spawnSync } from 'node:child_process';
import { RealClock } from '../common/clock';
import { Connection } from '../instruments/links/connection';
import { lan } from '../instruments/links/transport';
import { Conversation, type Reply } from '../instruments/scpi/conversation';
import { lines } from '../instruments/scpi/lines';
import { anyNumber, theBoolean, theNumber } from '../instruments/scpi/replies';
import type { Benchmark, Figure } from './benchmark';
import { LOOPBACK, microsecondsOf, withLoopback } from './loopback';

const TIMEOUT_MS = 5000;
const PYVISA_PAIRS = 100;
const PYVISA = `
import sys, time, pyvisa
with pyvisa.ResourceManager("@py").open_resource(sys.argv[1], read_termination="\\n", write_termination="\\n") as load:
    start = time.perf_counter()
    for _ in range(${PYVISA_PAIRS}):
        load.write("CURR 1.5")
        load.query("CURR?")
    print(1e6 * (time.perf_counter() - start) / ${PYVISA_PAIRS})
`;

/** With its own defaults. NaN without Debian's python3-pyvisa-py. */
function pyvisaMicroseconds(port: number): number {
  const resource = `TCPIP0::${LOOPBACK}::${port}::SOCKET`;
  const { status, stdout } = spawnSync('/usr/bin/python3', ['-c', PYVISA, resource], { encoding: 'utf8' });
  return status === 0 ? Number(stdout) : NaN;
}

/** A setting and its read-back, as the drivers send them, against a bare socket. */
export const benchmark: Benchmark = () =>
  withLoopback(async ({ port, bare }) => {
    const clock = new RealClock();
    const hookup = { name: 'loopback', link: lan.linkTo(`tcp://${LOOPBACK}:${port}`), clock };
    const connection = new Connection(hookup, { framing: lines, timeoutMs: TIMEOUT_MS });
    const dialect = { model: 'the server', timeoutMs: TIMEOUT_MS, hasErrorQueue: false, isModel: () => true };
    const scpi = new Conversation(connection, clock, dialect);
    const pair = (header: string, value: string, reply: Reply<unknown>): Promise<unknown> =>
      connection.exchange(() => {
        scpi.send(`${header} ${value}`);
        return scpi.query(`${header}?`, reply);
      });
    await connection.open();
    await scpi.identify();
    const took = await microsecondsOf({
      bare: () => bare('CURR 1.5', 'CURR?'),
      word: () => pair('OUTP', 'ON', theBoolean(true)),
      number: () => pair('CURR', '1.5', theNumber(1.5)),
      measurement: () => connection.exchange(() => scpi.query('MEAS:CURR?', anyNumber)),
    }).finally(() => connection.close());

    const rate = (name: string, microseconds: number): Figure => ({
      name,
      value: took.bare / microseconds,
      unit: 'times',
    });
    return [
      { name: 'A bare socket', value: 1e6 / took.bare, unit: 'pairs/s' },
      { ...rate('gaugerig, setting a word', took.word), atLeast: 0.7 },
      { ...rate('gaugerig, setting a number', took.number), atLeast: 0.7 },
      rate('gaugerig, a measurement and its marker', took.measurement),
      rate('pyvisa-py', pyvisaMicroseconds(port)),
    ];
  });
