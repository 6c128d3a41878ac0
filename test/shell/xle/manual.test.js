// Every command and variable that XLE's manual names either exists, or is refused by name and listed as missing.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../../screens/grammars.js';
import { prompt, xale } from '../support.js';

const names = (text) => text.trim().split(/\s+/);

const COMMANDS =
  names(`create-parser parse help xle_flush xle-version documentation poll to_xml fs xml-fs triples xml-triples
  create-generator generate-from-file generate-from-directory generate-all-from-file set-gen-outputs set-gen-adds
  debug-gen-input regenerate regenerate-testfile regenerate-morphemes generate-test-sentences show-solutions show-subtree
  tokens morphemes create-testsuite-dir add-to-testsuite set-testsuite run-syn-testsuite set-testsuite-most-probable
  set-testsuite-partial-benchmark parse-testfile defaultParseProc defaultParserProc defaultParseFileProc parse-file
  make-testfile diff-testfiles sort-stats print-unused-grammar-choices print-ambiguity-sources set_xle_switch
  sum-print-subtrees chart-statistics count-subtree-features print_subtree_features clear_subtree_features
  read_subtree_features suppress_pruning_statistics set_phrase_confidence setx set-OT-rank add-OT-condition
  print-performance-vars set-performance-vars prepend-tokenizer pop-tokenizer prepend-analyzer prepend-priority-analyzer
  print-most-probable-structure print-feature-forest count_statistical_features print_statistical_features
  read_statistical_features cometc identify_sparse_features select-best-parse approx-rand-sigtest get_lexical_edges
  get_field print-tree print-fs-as-lex print-fs-as-prolog print-chart-graph print-prolog-chart-graph normalize_graph
  print-rule print-lex-entry get_templates template_calls_of_template print-prolog-grammar set-character-encoding
  encoding make-release-grammar make-bug-grammar run-sem-testsuite run-synsem-testsuite run-kr-testsuite run-semkr-testsuite
  run-xfs-testsuite run-xfr-testsuite run-synxfs-testsuite run-synxfr-testsuite run-multi-xfr-testsuite
  run-syn-multi-xfr-testsuite run-testsuite transfer-seq create-transfer add-benchmark-menu benchmark
  set-current-xfr-sequence benchmark-abbreviation discriminant-check`);

const MISSING_COMMANDS = names(`show-chart-nav show-input winfo patterns
  encrypt-lexicon-file`);

const VARIABLES = names(`defaultparser defaultchart defaultgenerator gen_out_strings gen_out_msgs gen_selector timeout
  max_xle_events max_xle_scratch_storage input_position_type outputStructures ignoreUnoptimal version-control
  parse_testfile_resource1 parse_testfile_resource2 max_medial_constituent_weight max_medial2_constituent_weight heavy_only
  max_raw_subtrees start_skimming_when_total_events_exceed start_skimming_when_scratch_storage_exceeds
  max_new_events_per_graph_when_skimming skimming_nogoods prune_subtree_file prune_subtree_cutoff left_markup right_markup
  replace_markup property_weights_file property_weights_file_reranking max_solutions max_solutions_reranking
  dnf_chart_graphs max_selection_additional_storage normalize_chart_graphs morphOnly print_subtrees print_subtrees_file
  sum-print-subtrees abbrevAttributes`);

const MISSING_VARIABLES =
  names(`window_width window_height xleuifont xletextfont xletreefont xlefsfont CSTRUCTUREMOTHERD
  CSTRUCTUREPERSONALD prune_subtree_location dnf_chart_graph prune_subtrees_cutoff`);

test('each command exists, or is refused by name', async () => {
  const { type } = await prompt();
  expect(names(await type('join [info commands]'))).toEqual(expect.arrayContaining(COMMANDS));
  for (const name of MISSING_COMMANDS) expect(await type(name)).toContain(`does not have XLE's command "${name}": `);
});

test('each variable can be read before it is set, and takes that value back; or setting it gives a warning', async () => {
  const { type, last } = await prompt();
  const before = await type('print-performance-vars');
  expect(await last('list $max_raw_subtrees $max_new_events_per_graph_when_skimming $skimming_nogoods')).toBe(
    '0 500 {}',
  );
  expect(before).not.toContain('skimming');
  for (const name of VARIABLES) expect(await type(`setx ${name} [set ${name}]; list`), name).toBe('');
  expect(await last('parse {Kim sees Lee with Kim}')).toBe('2');
  for (const name of MISSING_VARIABLES)
    for (const line of [`set ${name} 2`, `setx ${name} 2 $defaultparser`])
      expect(await type(line)).toContain(`${name} is not supported, so it has no effect: `);
});

test('docs/differences.md names all that is missing', () => {
  const page = readFileSync(new URL('../../../docs/differences.md', import.meta.url), 'utf8');
  expect([...MISSING_COMMANDS, ...MISSING_VARIABLES].filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

test('documentation lists the pages and shows one, or hands them to WEB_BROWSER', async () => {
  const folder = scratch();
  const script =
    'documentation; documentation limits; catch {documentation ../README} fault; puts $fault; documentation ranking';
  const { stdout, stderr } = xale(['run', '-e', script]);
  expect(stdout).toMatch(/^reference\/shell +XLE's shell$.*^# Limits.*^there is no page/ms);
  expect(stderr).toContain('say which: guides/ranking or reference/ranking');
  xale(['run', '-e', 'documentation shell'], { folder, env: { WEB_BROWSER: 'sh -c {echo "$0" >opened}' } });
  await expect.poll(() => folder.read('opened'), { timeout: 10_000 }).toMatch(/docs\/reference\/shell.md\n$/);
});
