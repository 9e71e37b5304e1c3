// A plugin for typedoc: a page is named as its module is imported, not as its built file is.

import { Converter } from 'typedoc'

export function load({ converter }) {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.children) module.name = `@cfg/${module.name.replace('/dist', '')}`
  })
}
