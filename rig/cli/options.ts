import { Option } from 'commander';

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export const chipOption = (): Option => new Option('--chip <chip>', 'the gauge, such as bq3060');

export const setOption = (): Option =>
  new Option(
    '--set <name=value>',
    'a parameter that differs from the default or the golden file; may be repeated',
  ).argParser(collect);

export const goldenOption = (): Option =>
  new Option('--golden <file>', 'the expected configuration: a .gg.csv or .gg export, a flash image, or a dump');

export const chemistryOption = (): Option =>
  new Option('--chemistry <name>', 'the example pack of a bq2060 or a bq2060A: li-ion (the default) or nimh');

export const addressMapOption = (): Option =>
  new Option('--address-map <file>', 'where the parameters are, for a flash image or a chip whose manual does not say');

export const outOption = (): Option => new Option('--out <dir>', 'the run folder (default: a new one under runs/)');

export const noReportOption = (): Option => new Option('--no-report', 'skip the HTML report');

export function quickChamberOption(): Option {
  return new Option('--quick-chamber', 'a virtual chamber that settles within a minute, which halves the time');
}
