import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { HighlightStyle, indentUnit, syntaxHighlighting } from '@codemirror/language'
import { lintKeymap } from '@codemirror/lint'
import { Annotation, EditorState, type Extension, Transaction } from '@codemirror/state'
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view'
import { tags } from '@lezer/highlight'

const COLOURS = HighlightStyle.define([
  { tag: [tags.propertyName, tags.heading], class: 'token-property' },
  { tag: [tags.string, tags.content], class: 'token-string' },
  { tag: tags.number, class: 'token-number' },
  { tag: [tags.bool, tags.null], class: 'token-keyword' },
  { tag: tags.comment, class: 'token-comment' },
])

/** Marks a change that the page made, and not the user. */
const byPage = Annotation.define<true>()

/** Tab is left to the browser, so that the keyboard can always leave an editor. */
export function stateOf(
  label: string,
  extensions: Extension,
  onTyped?: (text: string) => void,
): EditorState {
  return EditorState.create({
    extensions: [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      indentUnit.of('    '),
      syntaxHighlighting(COLOURS),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorState.readOnly.of(!onTyped),
      EditorView.updateListener.of(({ transactions, view }) => {
        if (transactions.some((one) => one.docChanged && !one.annotation(byPage)))
          onTyped?.(textOf(view))
      }),
      extensions,
    ],
  })
}

export const textOf = (view: EditorView): string => view.state.doc.toString()

export function setText(view: EditorView, insert: string): void {
  if (insert.replace(/\r\n?/g, '\n') === textOf(view)) return
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert },
    // Undoing the first text would only empty the pane.
    annotations: [byPage.of(true), Transaction.addToHistory.of(view.state.doc.length > 0)],
  })
}
