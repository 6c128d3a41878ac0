// `xale parse` alone, which scripts run again and again. It is bundled apart: see launch.ts.
import { programWith, runProgram } from './common/program.js';
import { parseCommand } from './parse.js';

void runProgram(programWith([parseCommand]), process.argv.slice(2));
