import { gitUrl, testInstall } from '../support/install';

describe('installed from a git URL', () => testInstall(gitUrl, 'module'));
