export * from '@cfg/all'
