export const collectionsChanges = {} as const;
