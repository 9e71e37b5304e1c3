import { LSPPlugin } from '@codemirror/lsp-client'
import { type Extension, RangeSetBuilder, StateEffect, StateField } from '@codemirror/state'
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from '@codemirror/view'

const PAUSE_MS = 60

const setTokens = StateEffect.define<DecorationSet>()

const tokens = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setTokens))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
})

async function refresh(view: EditorView): Promise<void> {
  const plugin = LSPPlugin.get(view)
  if (!plugin) return
  const { client, uri } = plugin
  await client.initializing
  client.sync()
  const { doc } = view.state
  const answer = await client.request<object, { data: number[] } | null>(
    'textDocument/semanticTokens/full',
    { textDocument: { uri } },
  )
  if (!answer || view.state.doc !== doc) return
  const types = client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes ?? []
  const marks = types.map((type) => Decoration.mark({ class: `token-${type}` }))
  const builder = new RangeSetBuilder<Decoration>()
  for (let index = 0, line = 0, column = 0; index < answer.data.length; index += 5) {
    const [down = 0, right = 0, length = 0, type = 0] = answer.data.slice(index, index + 4)
    line += down
    column = down ? right : column + right
    const from = doc.line(line + 1).from + column
    builder.add(from, from + length, marks[type] as Decoration)
  }
  view.dispatch({ effects: setTokens.of(builder.finish()) })
}

/** Colours by the server's semantic tokens, which the client library has no support for. */
export const serverColours: Extension = [
  tokens,
  ViewPlugin.define((view) => {
    const later = (): ReturnType<typeof setTimeout> =>
      setTimeout(() => refresh(view).catch(console.error), PAUSE_MS)
    let timer = later()
    return {
      update({ docChanged }): void {
        if (!docChanged) return
        clearTimeout(timer)
        timer = later()
      },
      destroy: () => clearTimeout(timer),
    }
  }),
]
