// File paths, without Node's own module, which a browser lacks. They use / on every system.

import { starCredentials } from '@cfg/core/internal'

export const slashed = (path: string): string =>
  /^[a-z]:\\|^\\\\/i.test(path) ? path.replaceAll('\\', '/') : path

/** A drive or a network share, above which there is no folder. */
const WINDOWS_ROOT = /^(\/?[a-z]:|\/\/[^/]+\/[^/]+)(?=\/|$)/i

export const isRoot = (path: string): boolean => WINDOWS_ROOT.exec(path)?.[0] === path

/** A path or glob that is written in `file`. On Windows, its backslashes part folders. */
export const writtenIn = (file: string, path: string): string =>
  WINDOWS_ROOT.test(file) ? path.replaceAll('\\', '/') : slashed(path)

export const isUrl = (text: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(text)

export const isWebUrl = (text: string): boolean => /^https?:\/\//i.test(text)

/** A URL as it may be shown or stored: without its credentials. */
export const shownUrl = (url: string): string =>
  starCredentials(url.replace(/(?<=:\/\/)[^/]*@/, ''))

export function unescaped(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}

/** The path of a `file:` URL of this machine. Any other text stays as it is. */
export function localPath(text: string): string {
  const path = /^file:(?:\/\/(?:localhost)?(?=\/)|(?=\/(?!\/)))(.*)/is.exec(text)?.[1]
  return path === undefined ? text : unescaped(path).replace(/^\/(?=[a-z]:\/)/i, '')
}

/** The folder of a path, with its last slash. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1)

/** Where `relative` leads from the folder that `file` is in. */
export function beside(file: string, relative: string): string {
  const path = writtenIn(file, relative)
  const whole = /^(\/|[a-z]:\/)/i.test(path) ? path : folderOf(file) + path
  const [root = ''] = WINDOWS_ROOT.exec(whole) ?? []
  const steps: string[] = []
  for (const step of whole.slice(root.length).split('/')) {
    const last = steps.at(-1)
    if (step === '..' && last !== undefined && last !== '..') {
      if (last) steps.pop()
    } else if (step !== '.' && (step || !steps.length)) steps.push(step)
  }
  return root + steps.join('/')
}

/** Gives a file's content, or `undefined` if there is none. For a URL, see `schema/download.ts`. */
export type ReadFile = (path: string) => Promise<string | Uint8Array | undefined>
