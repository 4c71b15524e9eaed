import { testHealthy } from '../support/whole-runs';

for (const chip of ['bq3050', 'bq20z60', 'bq20z65', 'bq40z60', 'bq2060a']) testHealthy(chip);
testHealthy('bq2060', '--chemistry', 'nimh');
