// The protocol's kinds are those of programming languages. These are the nearest for each kind of name.
import { CompletionItemKind as Item, SymbolKind } from 'vscode-languageserver';
import type { NameKind } from '../../engine/internal.js';

export const KINDS: Record<NameKind, { token: string; symbol: SymbolKind; item: Item }> = {
  category: { token: 'class', symbol: SymbolKind.Class, item: Item.Class },
  rule: { token: 'class', symbol: SymbolKind.Class, item: Item.Class },
  type: { token: 'type', symbol: SymbolKind.Struct, item: Item.Struct },
  template: { token: 'function', symbol: SymbolKind.Function, item: Item.Function },
  function: { token: 'function', symbol: SymbolKind.Function, item: Item.Function },
  macro: { token: 'macro', symbol: SymbolKind.Function, item: Item.Function },
  relation: { token: 'method', symbol: SymbolKind.Method, item: Item.Method },
  attribute: { token: 'property', symbol: SymbolKind.Property, item: Item.Property },
  feature: { token: 'property', symbol: SymbolKind.Property, item: Item.Property },
  value: { token: 'enumMember', symbol: SymbolKind.EnumMember, item: Item.EnumMember },
  mark: { token: 'event', symbol: SymbolKind.Event, item: Item.Event },
  word: { token: 'string', symbol: SymbolKind.String, item: Item.Text },
  parameter: { token: 'parameter', symbol: SymbolKind.Variable, item: Item.Variable },
  variable: { token: 'variable', symbol: SymbolKind.Variable, item: Item.Variable },
  'local name': { token: 'variable', symbol: SymbolKind.Variable, item: Item.Variable },
};
