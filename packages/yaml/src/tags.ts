import type { DocumentEvent } from 'js-yaml'

const STANDARD =
  /^tag:yaml\.org,2002:(str|int|float|bool|null|seq|map|binary|merge|omap|pairs|set|timestamp)$/

export interface Tag {
  /** Of a standard tag, its last word. Of an application's own, all of it. */
  name: string
  isOwn: boolean
}

/** What a tag stands for under the `%TAG` lines of its document. */
export function tagOf(written: string, { directives }: Pick<DocumentEvent, 'directives'>): Tag {
  if (written === '!') return { name: 'str', isOwn: false }
  const [handle = '!'] = /^![\w-]*!/.exec(written) ?? []
  const declared = directives.find((one) => one.kind === 'tag' && one.handle === handle)
  const prefix =
    declared?.kind === 'tag' ? declared.prefix : handle.replace(/^!!$/, 'tag:yaml.org,2002:')
  const whole = written.startsWith('!<')
    ? written.slice(2, -1)
    : prefix + written.slice(handle.length)
  const standard = STANDARD.exec(whole)?.[1]
  // A handle means nothing in another document.
  return standard
    ? { name: standard, isOwn: false }
    : { name: declared ? `!<${whole}>` : written, isOwn: true }
}
