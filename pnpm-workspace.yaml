packages:
  - packages/*
# Lets `pnpm test` set up a fresh clone by itself.
verifyDepsBeforeRun: install
onlyBuiltDependencies:
  - esbuild
