import { testServedAsInProcess } from '../support/served-runs';

for (const verdict of ['passed', 'failed'] as const)
  for (const name of ['CUV trip threshold (cell 2)', 'protections OCD trip threshold', 'OTD trip threshold'])
    testServedAsInProcess(verdict, name);
