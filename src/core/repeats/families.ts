import type { Source } from './hits';
import type { MaximalMatch } from './maximal-matches';

/** A connected component of the graph whose nodes are sources and whose edges are matches. */
export interface Family {
  /** In ascending order of source number. */
  sources: Source[];
  matches: MaximalMatch[];
}

/** Finds the connected components by union-find. Families and their matches keep the order of `matches`. */
export function findRepeatFamilies(matches: readonly MaximalMatch[]): Family[] {
  const parents = new Map<Source, Source>();
  const findRoot = (source: Source): Source => {
    let root = source;
    for (let parent = parents.get(root); parent; parent = parents.get(root)) {
      // Path halving keeps the trees shallow.
      const grandparent = parents.get(parent) ?? parent;
      parents.set(root, grandparent);
      root = grandparent;
    }
    return root;
  };
  for (const { left, right } of matches) {
    const [one, other] = [findRoot(left.member.source), findRoot(right.member.source)];
    if (one !== other) parents.set(other, one);
  }
  return groupMatches(matches, ({ left }) => findRoot(left.member.source)).map((members) => {
    const sources = new Set(members.flatMap(({ left, right }) => [left.member.source, right.member.source]));
    return { sources: [...sources].sort((a, b) => a.number - b.number), matches: members };
  });
}

/** Groups `matches` by the piece and strand of both copies. */
export function groupByPiecePair(matches: readonly MaximalMatch[]): MaximalMatch[][] {
  return groupMatches(
    matches,
    ({ left, right }) => `${left.member.order} ${left.strand} ${right.member.order} ${right.strand}`,
  );
}

function groupMatches(matches: readonly MaximalMatch[], getKey: (match: MaximalMatch) => unknown): MaximalMatch[][] {
  return [...Map.groupBy(matches, getKey).values()];
}
