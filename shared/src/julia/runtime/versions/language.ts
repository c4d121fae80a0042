export const languageChanges = {} as const;
