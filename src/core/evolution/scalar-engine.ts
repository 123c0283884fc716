import type { Bases } from '../sequence/bases';
import { Random, scaleDraw } from '../stats/random';
import { Creature, type SharedState } from './creature';
import type { HitDistribution } from './hits';
import type { TieRule } from './model';

export interface EngineSetup {
  sharedState: SharedState;
  /** Genomes with equal mistake counts keep their order in the initial ranking. */
  genomes: readonly Bases[];
  hits: HitDistribution;
  ties: TieRule;
  randomState: Uint32Array;
}

/** The generation loop. It stops after ranking and before selection, so that all creatures can be inspected. */
export interface Engine {
  /** Returns the number of generations run. With `untilPerfect`, it stops when the best creature has no mistakes. */
  advance(generationCount: number, selection: boolean, untilPerfect: boolean): number;
  /** `rank` is 0-based. The result is valid until the next `advance`. */
  genome(rank: number): Bases;
  mistakes(rank: number): number;
  readonly randomState: Uint32Array;
}

const compareByMistakes = (a: Creature, b: Creature): number => a.mistakes - b.mistakes;

/** The scalar fallback for wasm/kernels/evolution.ts. Both consume the same random draws in the same order. */
export function createScalarEngine({ sharedState, genomes, hits, ties, randomState }: EngineSetup): Engine {
  const ranking = genomes.map((genome) => new Creature(sharedState, genome)).sort(compareByMistakes);
  const random = new Random(randomState.slice());

  function applySelection(): void {
    for (let better = 0, worse = ranking.length - 1; better < worse; better++, worse--) {
      const isTie = ranking[better].mistakes === ranking[worse].mistakes;
      if (isTie && ties === 'survive') return;
      if (isTie && ties === 'random' && random.nextInteger(2)) ranking[better].copyFrom(ranking[worse]);
      else ranking[worse].copyFrom(ranking[better]);
    }
  }

  function drawHitCount(): number {
    const draw = hits.thresholds.length ? random.next() : 0;
    let extraCount = 0;
    while (extraCount < hits.thresholds.length && draw >= hits.thresholds[extraCount]) extraCount++;
    return hits.minCount + extraCount;
  }

  function mutateCreature(creature: Creature): void {
    for (let remaining = drawHitCount(); remaining > 0; remaining--) {
      const draw = random.next();
      creature.mutateBase(scaleDraw(draw, creature.genome.length), draw & 3);
    }
  }

  /** Fisher-Yates shuffle. The sort is stable, so tied creatures would otherwise keep their order. */
  function shuffleRanking(): void {
    for (let last = ranking.length - 1; last > 0; last--) {
      const other = random.nextInteger(last + 1);
      [ranking[last], ranking[other]] = [ranking[other], ranking[last]];
    }
  }

  return {
    advance(generationCount, selection, untilPerfect) {
      for (let generation = 1; generation <= generationCount; generation++) {
        if (selection) applySelection();
        ranking.forEach(mutateCreature);
        if (ties !== 'order') shuffleRanking();
        ranking.sort(compareByMistakes);
        if (untilPerfect && ranking[0].mistakes === 0) return generation;
      }
      return generationCount;
    },
    genome: (rank) => ranking[rank].genome,
    mistakes: (rank) => ranking[rank].mistakes,
    randomState: random.state,
  };
}
