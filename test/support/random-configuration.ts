import { Random } from '../../common/random';
import { Configuration } from '../../model/configuration';
import type { Chip } from '../../model/description/chip';
import { qualifiedName } from '../../model/description/parameter';

const RANGES = ['LT', 'ST1', 'ST2', 'HT'];
const FREE_BITS = [
  ...['SLEEP', 'ZVCHG0', 'TEMP1', 'LED0', 'LED1', 'DMODE', 'CHGLED', 'LEDR', 'LEDRCA'].map(
    (bit) => `Operation Cfg A[${bit}]`,
  ),
  ...['NRCHG', 'CSYNC', 'CCT', 'CHGSUSP', 'OTFET', 'CHGFET', 'CHGIN', 'CPE', 'HPE', 'BCAST'].map(
    (bit) => `Operation Cfg B[${bit}]`,
  ),
  ...['CUV_RECOV_CHG', 'SHUTV', 'RSOCL', 'CELL_TAPER', 'PROD_LTPF_EN', 'PRE_ZT_PF_En'].map(
    (bit) => `Operation Cfg C[${bit}]`,
  ),
  ...['OCD', 'OCC', 'AOCD', 'SCC', 'SCD', 'ASCC', 'ASCD'].map((bit) => `Non-Removable Cfg[${bit}]`),
  ...['PCMTO', 'FCMTO', 'CMTO', 'OCHGV', 'OC', 'XCHGLV'].map((bit) => `Charge Fault Cfg[${bit}]`),
  ...['XSOV', 'XSOCC', 'XSOCD', 'XPFIN'].map((bit) => `Permanent Fail Cfg[${bit}]`),
  'CEDV Config[SC]',
];

/** A flash that is being drawn at random. */
function draftOf(chip: Chip, seed: number, cells: number) {
  const random = new Random(seed);
  const between = (low, high) => Math.round((low + high) / 2 + random.within((high - low) / 2));
  let configuration = chip.withCellCount(new Configuration(chip), cells);
  /** Sets whichever of `names` the chip has. */
  const set = (names, value) => {
    for (const name of [names].flat())
      if (chip.names.parameters.find(name)) configuration = configuration.with(name, Math.round(value));
    return value;
  };
  const setBit = (bit, value) => void (configuration = configuration.withBit(bit, value));
  return {
    ...{ chip, cells, random, between, set, setBit },
    pair: (threshold, recovery, level, gap) => [set(threshold, level), set(recovery, level + gap)][0],
    toss: (bits) => bits.filter((bit) => chip.names.bits.find(bit)).forEach((bit) => setBit(bit, random.chance(0.5))),
    setEach: (ranges) => ranges.forEach(([name, low, high]) => set(name, between(low, high))),
    done: () => configuration,
  };
}

function drawOlderChip({ chip, cells, random, between, set, setBit, pair, toss, setEach }, nonRemovable) {
  const defaults = new Configuration(chip);
  setBit('Operation Cfg B[NR]', nonRemovable);
  for (const name of chip.stackParameters) set(name, (defaults.number(name) * cells) / chip.cellCount(defaults));
  toss(FREE_BITS);

  const full = between(4100, 4250);
  for (const range of RANGES) {
    set(`${range} Chg Voltage`, cells * (full - (range === 'ST1' ? 0 : between(0, 30))));
    for (const step of [1, 2, 3]) set(`${range} Chg Current ${step}`, between(800, 2500));
  }
  for (const band of ['LT', 'ST', 'HT']) {
    const overvoltage = pair(
      `${band} COV Threshold`,
      `${band} COV Recovery`,
      full + between(120, 250),
      -between(80, 200),
    );
    set(`${band} SOV Threshold`, overvoltage + between(150, 200));
  }
  const undervoltage = pair('CUV Threshold', 'CUV Recovery', between(2300, 2750), between(250, 500));
  pair('Pre-chg Voltage', 'Recovery Voltage', undervoltage + between(250, 400), between(60, 150));
  pair('Cell Voltage Threshold 1', 'Cell Voltage Threshold 2', between(3700, 3850), between(120, 180));
  for (const flow of ['Chg', 'Dsg']) {
    set(`OC (2nd Tier) ${flow}`, set(`OC (1st Tier) ${flow}`, between(3500, 6000)) + between(800, 1500));
    set(`OC ${flow} Recovery`, between(50, 300));
    set(`SOC ${flow}`, between(8000, 12_000));
    for (const sensor of ['', '1', '2']) {
      const threshold = sensor === '' ? `Over Temp ${flow}` : `OT${sensor} ${flow} Threshold`;
      pair(
        threshold,
        `OT${sensor} ${flow} Recovery`,
        flow === 'Chg' ? between(500, 560) : between(570, 620),
        -between(30, 80),
      );
    }
  }
  const times = chip.parameters.filter(
    ({ name, class: className }) => className.startsWith('1st') && /^(C[OU]V|OC|OT).* Time$/.test(name),
  );
  for (const { name } of times) set(name, between(2, 6));
  for (const name of ['SOV Time', 'SOC Chg Time', 'SOC Dsg Time', 'PFIN Detect Time'])
    set(name, random.chance(0.5) ? between(2, 8) : 0);
  set('Current Recovery Time', between(6, 15));
  set('AFE OC Dsg', between(8, 15));
  set('AFE OC Dsg Time', between(2, 15));
  set('Host Watchdog Timeout', random.chance(0.5) ? between(30, 60) : 0);
  set('Hi Dsg Start Temp', between(550, 640));

  setEach([
    ['JT1', 0, 40],
    ['JT2', 100, 150],
    ['JT2a', 300, 340],
    ['JT3', 400, 440],
    ['JT4', 500, 550],
    ['Temp Hys', 5, 20],
    ['Pre-chg Current', 100, 400],
    ['Taper Current', 120, 350],
    ['Taper Voltage', 60, 250],
    ['Current Taper Window', 20, 50],
    ['Over Charging Voltage', 250, 500],
    ['Over Charging Volt Time', 2, 5],
    ['Over Charging Current', 400, 900],
    ['Over Charging Curr Time', 2, 5],
    ['Over Charging Curr Recov', 60, 200],
    ['Depleted Voltage Time', 2, 5],
    ['TDA Set %', 4, 7],
    ['TDA Clear %', 8, 12],
    ['TCA Clear %', 90, 95],
    ['FC Clear %', 96, 98],
    ['Cell Balance Threshold', 3850, 3950],
    ['Cell Balance Min', 30, 80],
    ['Dsg Current Threshold', 60, 140],
    ['Chg Current Threshold', 40, 80],
    ['Quit Current', 10, 30],
    ['Chg Relax Time', 20, 60],
    ['Filter', 215, 240],
    ['Deadband', 2, 4],
    ['Rem Cap Alarm', 100, 400],
    ['Rem Time Alarm', 5, 15],
    ['Sleep Current', 10, 40],
    ['Bus Low Time', 3, 8],
    ['Shutdown Time', 6, 14],
    ['Cell Shutdown Time', 6, 14],
  ]);
  set(['Design Capacity', 'Full Charge Capacity', 'Qmax Pack', 'CC Threshold'], between(2000, 6000));
}

const bitsOf = (parameter, names) => names.split(' ').map((name) => `${parameter}[${name}]`);

/** The permanent fails that are armed are those that no other suite has to come near. */
const BQ40Z60_BITS = [
  ...['CRATE', 'LCHGM', 'CVRD_EN'].map((bit) => `Charging Configuration[${bit}]`),
  ...['TCSETV', 'TCCLEARV', 'TDSETV', 'TDCLEARV'].map((bit) => `SOC Flag Config A[${bit}]`),
  ...['FCSETV', 'FCCLEARV', 'FDSETV', 'FDCLEARV'].map((bit) => `SOC Flag Config B[${bit}]`),
  ...['SLEEP', 'IN_SYSTEM_SLEEP', 'EMSHUT_EN'].map((bit) => `DA Configuration[${bit}]`),
  ...['PCHGBTP', 'ESHUTBUT', 'BTP_POL', 'BTP_EN'].map((bit) => `IO Config[${bit}]`),
  ...['LEDMODE', 'LEDCHG', 'LEDR'].map((bit) => `LED Configuration[${bit}]`),
  ...bitsOf('IT Gauging Configuration', 'CCT CSYNC CELL_TERM SMOOTH RELAX_JUMP_OK'),
  ...bitsOf('Sbs Gauging Configuration', 'RSOCL RSOC_HOLD'),
  'Power Config[AUTO_SHIP_EN]',
  'Wake Comparator[WK0]',
  ...bitsOf('Mfg Status init', 'FET_EN GAUGE_EN LF_EN PF_EN BBR_EN FUSE_EN LED_EN'),
  ...bitsOf('DA Configuration', 'CTEMP FTEMP'),
  ...['Protection Configuration[CUV_RECOV_CHG]', 'FET Options[OTFET]', 'Enabled Protections C[HWDF]'],
  ...['AFE:AFE Protection Control[SCDDx2]', 'FET Options[PACK_FUSE]'],
  ...['Enabled PF', 'PF Fuse'].flatMap((prefix) => [
    ...bitsOf(`${prefix} A`, 'SUV SOV SOCC SOCD SOTF'),
    ...bitsOf(`${prefix} C`, '2LVL AFEC AFER FUSE'),
    ...bitsOf(`${prefix} D`, 'OPNCELL TS1 TS2'),
  ]),
];

/** Name, least and most, for what depends on nothing else. */
const BQ40Z60_RANGES = [
  ...[
    'CUV',
    'CUVC',
    'COV',
    'OCC1',
    'OCC2',
    'OCD1',
    'OCD2',
    'OTC',
    'OTD',
    'OTF',
    'UTC',
    'UTD',
    'PCHGC',
    'CHGC',
    'CHGV',
  ].map((name) => [`${name}:Delay`, 2, 8]),
  ...['SUV', 'SOV', 'SOCC', 'SOCD', 'SOT', 'SOTF', 'VIMA', 'FUSE', '2LVL', 'Open Thermistor'].map((name) => [
    `${name}:Delay`,
    3,
    9,
  ]),
  ...['OCC', 'OCD', 'CHGC', 'PCHGC'].map((name) => [`${name}:Recovery Delay`, 2, 8]),
  ...['AOLD', 'ASCC', 'ASCD'].flatMap((name) => [
    [`${name}:Latch Limit`, 2, 4],
    [`${name}:Counter Dec Delay`, 15, 30],
    [`${name}:Recovery`, 3, 8],
    [`${name}:Reset`, 10, 25],
  ]),
  ['OCC:Recovery Threshold', -400, -150],
  ['OCD:Recovery Threshold', 150, 400],
  ['CHGV:Threshold', 300, 500],
  ['CHGC:Threshold', 400, 900],
  ['PCHGC:Threshold', 50, 150],
  ['HWD:Delay', 20, 60],
  ['PTO:Reset', 2, 5],
  ['CTO:Reset', 2, 5],
  ['SUV:Threshold', 1950, 2100],
  ['SOCC:Threshold', 9000, 12_000],
  ['SOCD:Threshold', -12_000, -9000],
  ['SOT:Threshold', 640, 700],
  ['VIMR:Delta Threshold', 300, 600],
  ['VIMR:Delta Delay', 3, 9],
  ['VIMA:Delta Threshold', 150, 300],
  ['CFET:OFF Threshold', 5, 100],
  ['DFET:OFF Threshold', -100, -20],
  ['Fuse Blow Timeout', 10, 40],
  ['T1 Temp', 0, 4],
  ['T2 Temp', 10, 12],
  ['T5 Temp', 18, 20],
  ['T6 Temp', 26, 28],
  ['T3 Temp', 35, 42],
  ['T4 Temp', 50, 55],
  ['Hysteresis Temp', 1, 2],
  ['Charging Voltage Med', 3500, 3650],
  ['Charging Voltage High', 3950, 4020],
  ['Pre-Charging:Current', 150, 400],
  ['Maintenance Charging:Current', 0, 100],
  ['Charging Voltage Hysteresis', 0, 30],
  ['Charge Term Taper Current', 150, 350],
  ['Charge Term Voltage', 50, 120],
  ['Current Rate', 1, 3],
  ['Voltage Rate', 1, 3],
  ['Current Resolution', 20, 39],
  ['Vacp Hysteresis', 0, 300],
  ['ACOV:Threshold', 20_000, 20_400],
  ['ACOV:Recovery', 19_000, 19_600],
  ['Dsg Current Threshold', 60, 140],
  ['Chg Current Threshold', 40, 80],
  ['Quit Current', 10, 30],
  ['Chg Relax Time', 20, 60],
  ['Dsg Relax Time', 1, 8],
  ['Term V Hold Time', 0, 4],
  ['Term Min Cell V', 2800, 3100],
  ['Load Mode', 0, 1],
  ['Cycle Count Percentage', 50, 100],
  ['Max Error Limit', 5, 100],
  ['Remaining AH Cap. Alarm', 100, 400],
  ['Remaining Time Alarm', 5, 15],
  ['Init Discharge Set', 100, 1500],
  ['Init Charge Set', 100, 6000],
  ['Max C Rate', -6, -1],
  ['OC:Threshold', 10, 400],
  ['OC:Recovery', 2, 6],
  ['OC:RSOC Recovery', 80, 95],
  ['Sleep Current', 5, 40],
  ['Bus Timeout', 2, 12],
  ['Voltage Time', 2, 10],
  ['Current Time', 5, 25],
  ['Shutdown Voltage', 1600, 1800],
  ['Shutdown Time', 3, 15],
  ['Charger Present Threshold', 2500, 6000],
  ['FET Off Time', 2, 12],
  ['Ship:Delay', 13, 30],
  ['Auto Ship Time', 30, 3000],
  ['Debounce', 1, 7],
  ['Timeout', 1, 60],
  ['MFC Delay', 0, 60],
  ['LED Delay', 16, 1500],
  ['LED Hold Time', 4, 40],
  ...['CHG', 'DSG'].flatMap((mode) => [1, 2, 3, 4].map((led) => [`${mode} Thresh ${led}`, 25 * led - 25, 25 * led])),
];

function drawBq40z60({ between, set, setBit, pair, toss, setEach }, nonRemovable, cells) {
  setBit('DA Configuration[NR]', nonRemovable);
  toss(BQ40Z60_BITS);
  const full = between(4100, 4200);
  for (const band of ['Low', 'Standard', 'Rec', 'High']) {
    set(`${band} Temp Charging:Voltage`, full - between(0, 30));
    for (const range of ['Low', 'Med', 'High']) set(`${band} Temp Charging:Current ${range}`, between(800, 2500));
    pair(`COV:Threshold ${band} Temp`, `COV:Recovery ${band} Temp`, full + between(100, 170), -between(150, 300));
  }
  // Clear of CHGV too, whose 500 mV may fall on two cells.
  set('SOV:Threshold', full + between(380, 450));
  const undervoltage = pair('CUV:Threshold', 'CUV:Recovery', between(2450, 2750), between(250, 500));
  pair('CUVC:Threshold', 'CUVC:Recovery', undervoltage - between(50, 150), between(300, 500));
  pair('Precharge Start Voltage', 'Charging Voltage Low', undervoltage + between(0, 200), between(150, 400));
  for (const [name, sign] of [
    ['OCC', 1],
    ['OCD', -1],
  ] as const)
    pair(`${name}1:Threshold`, `${name}2:Threshold`, sign * between(3500, 6000), sign * between(800, 1800));
  for (const [name, low, high] of [
    ['OTC', 500, 560],
    ['OTD', 570, 620],
    ['OTF', 700, 850],
  ])
    pair(`${name}:Threshold`, `${name}:Recovery`, between(low, high), -between(40, 80));
  for (const name of ['UTC', 'UTD']) pair(`${name}:Threshold`, `${name}:Recovery`, between(-50, 0), between(40, 70));
  // The high nibble is the delay.
  set('AOLD:Threshold', 16 * between(6, 15) + between(3, 8));
  for (const name of ['ASCC:Threshold', 'ASCD:Threshold 1']) set(name, 16 * between(4, 9) + between(2, 4));
  set('ASCD:Threshold 2', 16 * between(6, 9) + 7);
  setEach(BQ40Z60_RANGES);
  set('Term Voltage', cells * between(2800, 3200));
  set(['Design Capacity mAh', 'Qmax Pack'], between(2000, 6000));
  // The board's divider goes with the number of cells.
  set('Voltage Resolution', set('Minimum Voltage Output', cells * between(2400, 2800)) / 256);
}

function drawBq2060({ between, set, toss, setEach }, _nonRemovable, cells) {
  toss([...bitsOf('Pack Configuration', 'CSYNC VCOR'), ...bitsOf('Control Mode', 'NDF SC'), 'Misc Options[NE1]']);
  set(['Pack Capacity', 'Last Measured Discharge'], between(2000, 6000));
  const [edv0, voc25] = [between(3000, 3100), between(3600, 3700)];
  for (const step of [0, 1, 2]) {
    set(`EDV${step}`, cells * (edv0 + step * 150));
    set(`VOC${25 + 25 * step}`, cells * (voc25 + step * 120));
  }
  setEach([
    ['Fast Charging Current', 1200, 2800],
    ['Pre-Charge Current', 100, 400],
    ['Maintenance Charging Current', 0, 80],
    ['Maximum Overcharge', 100, 400],
    ['Current Taper Threshold', 150, 350],
    ['Current Taper Qual Voltage', 150, 300],
    ['Fast Charge Termination %', 96, 100],
    ['Fully Charged Clear %', 85, 95],
    ['Battery Low %', 4, 14],
    ['Near Full', 60, 500],
    ['Overload Current', 2500, 6000],
    ['Cycle Count Threshold', 1500, 4000],
    ['High Charge Efficiency', 92, 100],
    ['Digital Filter', 40, 120],
    ['Self-Discharge Rate', 1, 3],
    ['Light Discharge Current', 0, 3],
    ['Remaining Capacity Alarm', 100, 400],
    ['Remaining Time Alarm', 5, 15],
  ]);
}

/** The flash of a pack that somebody might have designed: each recovery on the right side, each level in its order. */
export function randomConfiguration(chip: Chip, seed: number, { cells, nonRemovable }) {
  const draft = draftOf(chip, seed, cells);
  const draw = { bq40z60: drawBq40z60, bq2060: drawBq2060, bq2060a: drawBq2060 }[chip.name] ?? drawOlderChip;
  draw(draft, nonRemovable, cells);
  return draft.done();
}

export function asSetOptions(configuration: Configuration): string[] {
  const changed = configuration.differingFrom(new Configuration(configuration.chip));
  return changed.flatMap((each) => ['--set', `${qualifiedName(each)}=${configuration.valueOf(each)}`]);
}
