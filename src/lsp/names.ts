// The requests about the name at a position.
import { basename } from 'node:path';
import {
  type ClientCapabilities,
  type Connection,
  DocumentHighlightKind,
  type Hover,
  type Location,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Replacement, Use } from '../../engine/internal.js';
import { callLabel } from '../views/index.js';
import { KINDS } from './kinds.js';
import type { OpenFiles } from './open-files.js';

const MOST_CHOICES = 500;
const MOST_CAVEATS = 5;

/** Asking for a URI looks at the disk, and a name may have thousands of uses in one file. */
function byFile<T extends { file: string }>(all: T[]): [string, T[]][] {
  return [...new Set(all.map(({ file }) => file))].map((file) => [file, all.filter((each) => each.file === file)]);
}

/** One for each place. */
function distinct(uses: Use[]): Use[] {
  return [...new Map(uses.map((use) => [`${use.file}:${use.from.line}:${use.from.column}`, use])).values()];
}

export function locationsOf(uses: Use[], files: OpenFiles): Location[] {
  return byFile(distinct(uses)).flatMap(([file, own]) => {
    const uri = files.uriOf(file);
    return own.map((use) => ({ uri, range: files.positions.rangeOn(use) }));
  });
}

export function workspaceEdit(edits: Replacement[], files: OpenFiles): WorkspaceEdit {
  const textEdit = (edit: Replacement): TextEdit => ({ range: files.positions.rangeOn(edit), newText: edit.new });
  return { changes: Object.fromEntries(byFile(edits).map(([file, own]) => [files.uriOf(file), own.map(textEdit)])) };
}

/** A grammar's text goes into a fence that nothing in it can close. */
export function hoverOf(text: string, { textDocument }: ClientCapabilities): Hover {
  if (textDocument?.hover?.contentFormat?.[0] !== 'markdown') return { contents: { kind: 'plaintext', value: text } };
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return { contents: { kind: 'markdown', value: `${fence}text\n${text}\n${fence}` } };
}

export function describeName(
  files: OpenFiles,
  ...[document, position]: Parameters<OpenFiles['placeOf']>
): { text: string; use: Use } | undefined {
  const place = files.placeOf(document, position);
  const found = place?.index.describe(place.path, place.point);
  return found && { use: found.use, text: `${found.use.kind} ${found.use.name}\n\n${found.text}`.trim() };
}

export function answerAboutNames(connection: Connection, files: OpenFiles): void {
  const { positions } = files;

  connection.onDefinition(({ textDocument, position }) => {
    const place = files.placeOf(textDocument, position);
    return place && locationsOf(place.index.definitions(place.path, place.point), files);
  });

  connection.onReferences(({ textDocument, position, context }) => {
    const place = files.placeOf(textDocument, position);
    const uses = place?.index.uses(place.path, place.point) ?? [];
    return locationsOf(
      uses.filter(({ role }) => context?.includeDeclaration || role !== 'defines'),
      files,
    );
  });

  connection.onDocumentHighlight(({ textDocument, position }) => {
    const place = files.placeOf(textDocument, position);
    const own = place?.index.file(place.path)?.path;
    const uses = place?.index.uses(place.path, place.point).filter(({ file }) => file === own) ?? [];
    const { Read, Write } = DocumentHighlightKind;
    return distinct(uses).map((use) => ({
      range: positions.rangeOn(use),
      kind: use.role === 'sets' || use.role === 'defines' ? Write : Read,
    }));
  });

  connection.onCompletion(({ textDocument, position }) => {
    const place = files.placeOf(textDocument, position);
    const completion = place?.index.complete(place.path, place.point);
    if (!place || !completion) return null;
    const range = positions.range({ from: completion.from, to: place.point }, place.lines);
    const items = completion.choices.slice(0, MOST_CHOICES).map(({ text, kind, note }, i) => ({
      label: text,
      kind: KINDS[kind].item,
      detail: note ? `${kind}: ${note}` : kind,
      sortText: String(i).padStart(4, '0'),
      textEdit: { range, newText: text },
    }));
    return { isIncomplete: completion.choices.length > MOST_CHOICES, items };
  });

  connection.onSignatureHelp(({ textDocument, position }) => {
    const place = files.placeOf(textDocument, position);
    const call = place?.index.callAt(place.path, place.point);
    if (!call) return null;
    const { label, spans } = callLabel(call);
    // Offsets into the label, since one parameter's name may be part of another's.
    const parameters = spans.map((span) => ({
      label: span.map((column) => positions.position({ line: 0, column }, label).character) as [number, number],
    }));
    return { signatures: [{ label, parameters }], activeSignature: 0, activeParameter: call.argument };
  });

  connection.onPrepareRename(({ textDocument, position }) => {
    const place = files.placeOf(textDocument, position);
    const use = place?.index.nameAt(place.path, place.point);
    return use && { range: positions.rangeOn(use), placeholder: use.text.slice(use.from.column, use.to.column) };
  });

  connection.onRenameRequest(({ textDocument, position, newName }) => {
    const place = files.placeOf(textDocument, position);
    const plan = place
      ? files.workspace.rename(place.index.main, place.path, place.point, newName)
      : { refusal: 'this is no grammar file' };
    if ('refusal' in plan) return new ResponseError(LSPErrorCodes.RequestFailed, `Not renamed: ${plan.refusal}`);
    const { names, edits, caveats } = plan;
    const remarks = [
      ...names.slice(1).map(({ kind, name }) => `The ${kind} ${name} is renamed with it.`),
      ...caveats
        .slice(0, MOST_CAVEATS)
        .map(({ file, from, message }) => `Not followed: ${basename(file)}:${from.line + 1}: ${message}.`),
      ...(caveats.length > MOST_CAVEATS ? [`There are ${caveats.length - MOST_CAVEATS} more such places.`] : []),
    ];
    if (remarks.length > 0)
      void connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message: remarks.join('\n'),
      });
    return workspaceEdit(edits, files);
  });
}
