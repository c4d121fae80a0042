export const tablesChanges = {} as const;
