/**
 * Colour quantization by median cut (Heckbert 1982), splitting the cluster with the largest squared error at its mean.
 */

/** Red in the low byte, then green and blue. */
export type PackedColour = number;

export interface Palette {
  colours: PackedColour[];
  /** For each input colour, the index of its replacement in `colours`. */
  paletteIndexes: Uint8Array;
}

interface Cluster {
  /** Indexes into the input colours. */
  members: number[];
  pixelCount: number;
  mean: number[];
  /** The channel with the largest variance; `error` is its sum of squared deviations. */
  channel: number;
  error: number;
}

const CHANNELS = [0, 1, 2];
const getChannelValue = (colour: PackedColour, channel: number): number => (colour >> (8 * channel)) & 255;

/** `counts` holds the pixel count of each colour. Up to `maxColourCount` colours are preserved exactly. */
export function quantizeColours(colours: PackedColour[], counts: number[], maxColourCount: number): Palette {
  if (colours.length <= maxColourCount) return { colours, paletteIndexes: Uint8Array.from(colours.keys()) };
  const clusters = [createCluster([...colours.keys()], colours, counts)];
  while (clusters.length < maxColourCount) {
    let worstIndex = 0;
    for (let i = 1; i < clusters.length; i++) if (clusters[i].error > clusters[worstIndex].error) worstIndex = i;
    const { members, channel, mean } = clusters[worstIndex];
    const [low, high]: number[][] = [[], []];
    for (const member of members) (getChannelValue(colours[member], channel) > mean[channel] ? high : low).push(member);
    clusters[worstIndex] = createCluster(low, colours, counts);
    clusters.push(createCluster(high, colours, counts));
  }
  const paletteIndexes = new Uint8Array(colours.length);
  for (const [index, { members }] of clusters.entries()) for (const member of members) paletteIndexes[member] = index;
  return { colours: clusters.map((cluster) => selectClusterColour(cluster, colours, counts)), paletteIndexes };
}

function createCluster(members: number[], colours: PackedColour[], counts: number[]): Cluster {
  const cluster: Cluster = { members, pixelCount: 0, mean: [], channel: 0, error: 0 };
  for (const member of members) cluster.pixelCount += counts[member];
  for (const channel of CHANNELS) {
    let sum = 0;
    let sumOfSquares = 0;
    for (const member of members) {
      const value = getChannelValue(colours[member], channel);
      sum += counts[member] * value;
      sumOfSquares += counts[member] * value * value;
    }
    const mean = sum / cluster.pixelCount;
    const error = sumOfSquares - sum * mean;
    cluster.mean.push(mean);
    if (error > cluster.error) [cluster.channel, cluster.error] = [channel, error];
  }
  return cluster;
}

/**
 * Returns the majority colour if there is one, so that flat areas do not flicker between frames; otherwise the mean.
 */
function selectClusterColour(
  { members, pixelCount, mean }: Cluster,
  colours: PackedColour[],
  counts: number[],
): PackedColour {
  const dominant = members.find((member) => 2 * counts[member] > pixelCount);
  if (dominant !== undefined) return colours[dominant];
  const [red, green, blue] = mean.map(Math.round);
  return red | (green << 8) | (blue << 16);
}
