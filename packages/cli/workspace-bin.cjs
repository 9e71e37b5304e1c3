#!/usr/bin/env node
// pnpm links this before anything is built. The published package points straight at the build.
require('./dist/bin.cjs')
