/** A site file partitioned by non-maximum suppression into kept and suppressed sites. */
export interface SitePartition {
  /** One flag per scored site: 1 if suppressed, otherwise 0. */
  isSuppressed: Uint8Array;
  /** Yields the lines of `bestfeatures`. */
  generateKeptLines(): Iterable<string>;
  /** Yields the lines of `lowerfeatures`. */
  generateSuppressedLines(): Iterable<string>;
}
