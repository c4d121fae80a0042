export const isUnsettled = (code: number): boolean => code >= 0x1fa00 && code < 0x1fb00;
