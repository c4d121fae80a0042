export const syntaxChanges = {} as const;
