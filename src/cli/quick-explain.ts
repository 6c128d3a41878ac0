// `xale why` and `xale check` alone, which editors run again and again. They are bundled apart: see launch.ts.
import { checkCommand } from './check.js';
import { programWith, runProgram } from './common/program.js';
import { whyCommand } from './why.js';

void runProgram(programWith([whyCommand, checkCommand]), process.argv.slice(2));
