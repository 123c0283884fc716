export const getEnvironmentVariable = (_name: string): string | undefined => undefined;

export function applyEnvironment(): void {}
