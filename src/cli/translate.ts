import { Command } from 'commander';
import { Refusal, translation } from '../tasks/index.js';
import {
  type GenerationOptions,
  generateOptions,
  reportGeneration,
  withGenerationOptions,
} from './common/generation.js';
import { openGrammar } from './common/loading.js';
import { type TransferOptions, transfers, withTransferOptions } from './common/transfer.js';

export const translateCommand = withGenerationOptions(withTransferOptions(new Command('translate')))
  .description('parse sentences, rewrite their f-structures with transfer rules, and generate from those')
  .argument('<target>', 'the XLE grammar to generate with')
  .argument('[sentence...]', 'without any, each line of standard input')
  .action(
    async (
      path: string,
      rules: string,
      target: string,
      sentences: string[],
      options: GenerationOptions & TransferOptions,
    ) => {
      const grammar = await openGrammar(target);
      if (!grammar.xle) throw new Refusal(`the target must be an XLE grammar, which ${target} is not`);
      const listing = { ...options, select: options.select ?? 'allstrings' };
      for await (const result of transfers(path, rules, sentences, options)) {
        const { sentence } = result;
        await reportGeneration({ sentence }, sentence, translation(result, grammar, generateOptions(options)), listing);
      }
    },
  );
