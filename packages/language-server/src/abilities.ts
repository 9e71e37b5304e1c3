import {
  type ClientCapabilities,
  CompletionItemTag,
  InsertTextMode,
  type SymbolKind,
} from 'vscode-languageserver'

/** What the editor has said that it can do. */
export interface Abilities {
  snippets: boolean
  /** It can be told not to indent a completion's lines itself. */
  keepsIndentation: boolean
  strikesOut: boolean
  markdownInCompletion: boolean
  markdownInHover: boolean
  relatedInformation: boolean
  /** A quick fix may hold its edit. Otherwise it must be a command. */
  editsInActions: boolean
  appliesEdits: boolean
  nestedSymbols: boolean
  symbolKinds: readonly SymbolKind[] | undefined
  mostFolds: number | undefined
}

export function abilitiesOf({ textDocument = {}, workspace }: ClientCapabilities): Abilities {
  const { completion, hover, publishDiagnostics, codeAction, documentSymbol, foldingRange } =
    textDocument
  const item = completion?.completionItem
  return {
    snippets: !!item?.snippetSupport,
    keepsIndentation: !!item?.insertTextModeSupport?.valueSet.includes(InsertTextMode.asIs),
    strikesOut: !!item?.tagSupport?.valueSet.includes(CompletionItemTag.Deprecated),
    markdownInCompletion: !!item?.documentationFormat?.includes('markdown'),
    markdownInHover: !!hover?.contentFormat?.includes('markdown'),
    relatedInformation: !!publishDiagnostics?.relatedInformation,
    editsInActions: !!codeAction?.codeActionLiteralSupport,
    appliesEdits: !!workspace?.applyEdit,
    nestedSymbols: !!documentSymbol?.hierarchicalDocumentSymbolSupport,
    symbolKinds: documentSymbol?.symbolKind?.valueSet,
    mostFolds: foldingRange?.rangeLimit,
  }
}
