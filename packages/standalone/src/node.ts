export * from '@cfg/all/node'
