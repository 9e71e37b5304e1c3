import { type Editor, outlineEditor } from '@cfg/core/internal-kit'
import { dialect } from './dialect.js'

export const editor: Editor = /* @__PURE__ */ outlineEditor(dialect)
