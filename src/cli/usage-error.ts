/** Invalid command-line usage; causes exit status 2. */
export class UsageError extends Error {}
