export const stringsChanges = {} as const;
