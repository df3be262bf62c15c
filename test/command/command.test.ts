import { describe } from 'vitest';
import { benchTests } from './bench.js';
import { convertTests } from './convert.js';
import { editTests } from './edit.js';
import { installPackage } from './installed.js';
import { serverTests } from './server.js';

// One file, so that the package is packed and installed once.
installPackage();
describe('convert', convertTests);
describe('bench', benchTests);
describe("edit's server", serverTests);
describe('edit, in a browser', editTests);
