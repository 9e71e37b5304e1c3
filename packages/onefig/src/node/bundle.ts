// The format is described in docs/stored-formats.md. Versions 1 and 2 must stay readable for good.

import { dirname, relative, sep } from 'node:path'
import { CfgError } from '@cfg/core'
import type { Statement } from '../types.js'
import { MAX_CONTENT, type Plan, type PlannedFile } from './plan.js'
import {
  fields,
  isCount,
  isSharedFormat,
  isText,
  listOf,
  optional,
  readJson,
  sha256,
} from './stored.js'

const MAGIC = Buffer.from('\x89onefig\n', 'latin1')
/** A bundle with no shared file has version 1, which earlier releases can run. */
const VERSION = 2
const VERSION_AT = 8
const CHECKSUM_AT = 12
const BODY_AT = 44
const MANIFEST_AT = 48
const MAX_MANIFEST = 2 ** 25

export const MAX_BUNDLE = MANIFEST_AT + MAX_MANIFEST + MAX_CONTENT

interface Manifest extends Omit<Plan, 'files'> {
  files: (Omit<PlannedFile, 'content' | 'gid'> & { size: number })[]
}

const place = {
  source: isText,
  location: fields({ line: isCount, column: isCount, offset: isCount }),
}
const isMode = (value: unknown): boolean => isCount(value) && (value as number) <= 0o777
const isManifest = fields({
  files: listOf(
    fields({
      ...place,
      path: isText,
      size: isCount,
      mode: optional(isMode),
      readers: optional(isMode),
      merge: optional(isSharedFormat),
    }),
  ),
  folders: listOf(fields({ ...place, path: isText, mode: isMode })),
  commands: listOf(fields({ ...place, name: (name) => typeof name === 'string', command: isText })),
})

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4)
  bytes.writeUInt32BE(value)
  return bytes
}

/** Whether the bytes begin like a bundle, even one that is cut off inside its mark. */
export function startsLikeBundle(bytes: Buffer): boolean {
  return bytes.length > 0 && MAGIC.subarray(0, bytes.length).equals(bytes.subarray(0, MAGIC.length))
}

/** Script names are stored relative to `script`, so the bytes do not depend on where it stands. */
export function pack(plan: Plan, script: string): Buffer {
  const portable = <T extends Statement>(statement: T): T => ({
    ...statement,
    source: relative(dirname(script), statement.source ?? script).replaceAll(sep, '/'),
  })
  const manifest: Manifest = {
    files: plan.files.map(({ content, gid: _, ...file }) =>
      portable({ ...file, size: content.length }),
    ),
    folders: plan.folders.map(portable),
    commands: plan.commands.map(portable),
  }
  const json = Buffer.from(JSON.stringify(manifest))
  if (json.length > MAX_MANIFEST) {
    throw new CfgError({
      code: 'too-large',
      reason: 'too many files for a bundle.',
      source: script,
    })
  }
  const body = Buffer.concat([uint32(json.length), json, ...plan.files.map((file) => file.content)])
  return Buffer.concat([
    MAGIC,
    uint32(plan.files.some(({ merge }) => merge) ? VERSION : 1),
    sha256(body),
    body,
  ])
}

/** Contents are views of `bytes`, so unpacking takes no more room than the bundle does. */
export function unpack(bytes: Buffer, source?: string): Plan {
  const refuse = (problem: string): never => {
    const reason = `${problem}: recompile it from the script.`
    throw new CfgError({ code: 'bad-bundle', reason, source })
  }
  const DAMAGED = 'this bundle is truncated or damaged'
  if (!startsLikeBundle(bytes)) refuse('this is not a bundle that this onefig made')
  if (bytes.length < MANIFEST_AT) refuse(DAMAGED)
  const version = bytes.readUInt32BE(VERSION_AT)
  if (version < 1 || version > VERSION)
    refuse(`this bundle has format version ${version}, from a later onefig`)
  if (!sha256(bytes.subarray(BODY_AT)).equals(bytes.subarray(CHECKSUM_AT, BODY_AT))) refuse(DAMAGED)

  const length = bytes.readUInt32BE(BODY_AT)
  let offset = MANIFEST_AT + length
  const manifest = length <= MAX_MANIFEST && readJson(bytes.subarray(MANIFEST_AT, offset))
  if (!isManifest(manifest)) refuse(DAMAGED)
  const { files, folders, commands } = manifest as Manifest
  const unpacked = files.map(({ size, ...file }) => {
    offset += size
    return { ...file, content: bytes.subarray(offset - size, offset) }
  })
  return offset === bytes.length ? { files: unpacked, folders, commands } : refuse(DAMAGED)
}
