export default {
  entry: ['src/main.ts', 'src/probe.ts', 'src/duel.ts'],
  format: 'esm',
  target: 'node20',
  clean: true,
}
