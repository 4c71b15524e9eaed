import { join } from 'node:path';
import { testHealthy } from '../support/whole-runs';

testHealthy('bq40z60', '--golden', join(__dirname, '../../../shared/data/bq40z60-flash.bin'));
