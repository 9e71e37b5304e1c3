import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { HighlightStyle, indentUnit, syntaxHighlighting } from '@codemirror/language'
import { lintKeymap } from '@codemirror/lint'
import { EditorState, type Extension } from '@codemirror/state'
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view'
import { tags } from '@lezer/highlight'

const COLOURS = HighlightStyle.define([
  { tag: [tags.propertyName, tags.heading], class: 'token-property' },
  { tag: [tags.string, tags.content], class: 'token-string' },
  { tag: tags.number, class: 'token-number' },
  { tag: [tags.bool, tags.null], class: 'token-keyword' },
  { tag: tags.comment, class: 'token-comment' },
])

/** Tab is left to the browser, so that the keyboard can always leave an editor. */
export function stateOf(
  doc: string,
  label: string,
  extensions: Extension,
  onChange?: () => void,
): EditorState {
  return EditorState.create({
    doc,
    extensions: [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      indentUnit.of('    '),
      syntaxHighlighting(COLOURS),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorState.readOnly.of(!onChange),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange?.()),
      extensions,
    ],
  })
}

export const textOf = (view: EditorView): string => view.state.doc.toString()

export function setText(view: EditorView, insert: string): void {
  if (insert !== textOf(view))
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } })
}
