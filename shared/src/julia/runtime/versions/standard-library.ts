export const standardLibraryChanges = {} as const;
