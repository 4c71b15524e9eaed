import { covered, rowOf, type Coverage } from '../description/topic';

const MEASURED = 'Threshold, delay, effects and recovery are measured, and the model follows in lockstep.';
const INSIDE = 'It arises inside the chip. It is tested on the model; on a unit, its flag must stay clear.';

type Sections<Name extends string> = Readonly<Record<Name, string>>;

export function firstLevelCoverage(
  sections: Sections<'ranges' | 'voltage' | 'current' | 'short' | 'temperature' | 'watchdog'>,
): Coverage[] {
  return [
    covered(sections.ranges, 'Temperature ranges', 'judged', 'Each boundary is measured, warming and cooling.'),
    covered(sections.voltage, 'Cell overvoltage and undervoltage', 'judged', MEASURED),
    covered(sections.current, 'Overcurrent', 'judged', MEASURED),
    covered(sections.short, 'Short circuit', 'judged', 'Amplitude and width are bracketed with pulses.'),
    covered(sections.temperature, 'Overtemperature', 'judged', MEASURED),
    covered(sections.watchdog, 'Front-end watchdog', 'not reachable', INSIDE),
    ...['A.9 Temperature', 'A.10 Voltage', 'A.11 Current', 'A.35 Cell voltages'].map((each) =>
      row(each, "It is compared with the bench's meter."),
    ),
    row('A.12 AverageCurrent', 'It must follow from Current by the filter.'),
    ...['A.21 ChargingCurrent', 'A.22 ChargingVoltage', 'A.23 BatteryStatus'].map((each) => row(each)),
  ];
}

/** Such as `B.6 SafetyStatus`. */
export function row(heading: string, reason = 'It is compared with the model at every decision.'): Coverage {
  return rowOf(heading, 'judged', reason);
}

/** `chapter` is the section whose four subsections these are. */
export function secondLevelCoverage(chapter: string): Coverage[] {
  return [
    covered(
      `${chapter}.1`,
      'Permanent fail actions',
      'judged',
      'The FETs, the request, the fuse output, the log, the snapshot and the flash lock are checked.',
    ),
    covered(
      `${chapter}.2`,
      'Timed permanent fails',
      'judged',
      'Each is armed in turn, and its threshold and delay are measured.',
    ),
    covered(`${chapter}.3`, 'Permanent fails by error count', 'not reachable', INSIDE),
    covered(`${chapter}.4`, 'Clearing a permanent fail', 'judged', 'Each is cleared by the key.'),
  ];
}

export function chargingCoverage(
  sections: Sections<'table' | 'inhibit' | 'suspend' | 'precharge' | 'termination' | 'alarms' | 'faults'>,
): Coverage[] {
  return [
    covered(
      sections.table,
      'Charging current and voltage',
      'judged',
      'Each cell of the table is read with a value of its own.',
    ),
    covered(sections.inhibit, 'Charge inhibit', 'judged', 'Entry, exit and the FET are measured, hot and cold.'),
    covered(sections.suspend, 'Charge suspend', 'judged', 'Entry, exit and the FET are measured, hot and cold.'),
    covered(sections.precharge, 'Precharge', 'judged', 'Entry, exit, the request and the FETs are measured.'),
    covered(
      sections.termination,
      'Charge termination',
      'ambiguous',
      'Taper current, taper voltage and effects are measured. The time is held to between one and three windows.',
    ),
    covered(
      sections.alarms,
      'Discharge and charge alarms',
      'judged',
      'Each is set and cleared by charge level, and by voltage where it can be.',
    ),
    covered(sections.faults, 'Charging faults', 'judged', MEASURED),
  ];
}
