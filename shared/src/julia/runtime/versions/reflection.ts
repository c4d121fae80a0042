export const reflectionChanges = {} as const;
