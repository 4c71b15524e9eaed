import { packedArchive, testInstall } from '../support/install';

// test/sweep installs from a git URL, which compiles the whole project.
describe('installed from npm pack', () => testInstall(packedArchive, 'commonjs'));
