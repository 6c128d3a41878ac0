// Runs the whole command line. launch.ts comes here for every subcommand that has no script of its own.
import v8 from 'node:v8';
import { tuneV8 } from '../tasks/index.js';
import { runProgram } from './common/program.js';
import { withLongOptions } from './common/startup.js';
import { program } from './subcommands.js';

// The workbench parses in its worker, which tunes V8 when it has started.
program.hook('preSubcommand', () => tuneV8(v8));

const subcommands = program.commands.map((command) => command.name());
await runProgram(program, withLongOptions(process.argv.slice(2), subcommands));
