import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { EngineThread } from '../worker/index.js';

export const lspCommand = new Command('lsp')
  .description('serve the Language Server Protocol, for other editors')
  .option('--stdio', 'speak it on standard input and output, which is the only way')
  .option('--clientProcessId <pid>', 'end when that process does')
  .action(async () => {
    const engine = new EngineThread();
    const { serve } = await import('../lsp/index.js');
    await serve(process.stdin, process.stdout, engine, manifest.version);
  });
