export const numbersChanges = {} as const;
