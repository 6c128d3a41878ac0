// The answers to a query or a look-up, as a prompt's output.
import type { Answers, Description, Structure } from '../../engine/index.js';
import type { Output } from './output.js';
import type { StructureOptions } from './structure.js';
import { unknownWordText } from './summary.js';

export function textOutput(content: string): Output {
  return { kind: 'text', text: content };
}

function untyped(structure: Structure, types?: ReadonlySet<string>): Structure {
  if (!types?.size) return structure;
  return { ...structure, nodes: structure.nodes.map((node) => (types.has(node.type) ? { ...node, type: '' } : node)) };
}

/** `hiddenTypes` are those that `no_write_type` keeps out of sight. */
export function descriptionOutput(
  { title, text: body, structure }: Description,
  options?: StructureOptions,
  hiddenTypes?: ReadonlySet<string>,
): Output[] {
  const output = [title, body].flatMap((content) => (content ? textOutput(content) : []));
  if (!structure?.roots.length) return output;
  return [...output, { kind: 'structure', structure: untyped(structure, hiddenTypes), options }];
}

/** A query's error, unknown words or reason for stopping. */
export function remarkOutput({ error, message, status, parse }: Answers): Output[] {
  if (error) return [{ kind: 'diagnostic', diagnostic: error }];
  const unknown = (parse?.unknownWords ?? []).map((word): Output => ({ kind: 'error', text: unknownWordText(word) }));
  if (status !== 'ok') return [...unknown, { kind: 'error', text: `stopped: ${message ?? status}` }];
  return message ? [...unknown, textOutput(message)] : unknown;
}
