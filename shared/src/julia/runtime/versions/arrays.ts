export const arraysChanges = {} as const;
