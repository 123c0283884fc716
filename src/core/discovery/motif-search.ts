/** Searches one part of the input for its best motif, and computes the motif's E-value. */

import type { Range } from '../interval/range';
import type { Bases } from '../sequence/bases';
import { hasCodonPeriodicity, shuffleSequences } from '../sequence/shuffle';
import { Random } from '../stats/random';
import type { TaskMapper } from '../util/task-mapper';
import type { Alignment } from './alignment';
import { applyBackground, type BackgroundModel, type MarkovBackground, trainBackground } from './background';
import { selectCopyCount } from './control-size';
import {
  CODING_SHUFFLE_TEST,
  type Control,
  computeControlLog10EValue,
  SHUFFLE_TEST,
  SUPPLIED_CONTROL_TEST,
} from './control-test';
import { estimateMatrix, type ProbabilityMatrix } from './em-step';
import { type Candidate, computeLog10EValue } from './evidence';
import { selectFinalSites } from './final-sites';
import { rescoreAtHigherOrder } from './high-order-rescoring';
import { isSignificant } from './motif';
import { findBestCandidate } from './multi-start';
import { partitionSequences } from './partition';
import { refineStart, type Task } from './refinement';
import { findRepeatExtent } from './repeat-family';
import { maskRepeats } from './repeat-masking';
import type { SearchPart } from './search-part';
import { SearchSpace, type SearchSpaceData } from './search-space';
import { maskMotif, maskSites } from './site-masking';
import { isSearchable, joinSequences, type SearchText, splitText } from './text';

export interface SearchSettings {
  widths: Range;
  bothStrands: boolean;
  control?: readonly Bases[];
  order?: number;
  keepRepeats: boolean;
  seed: number;
  mapTasks: TaskMapper<SearchSpaceData, Task, Candidate>;
}

export interface SearchResult {
  /** At most one site per sequence. */
  alignment: Alignment;
  matrix: ProbabilityMatrix;
  backgroundModel: BackgroundModel;
  log10EValue: number;
}

interface BackgroundFit {
  backgroundModel: BackgroundModel;
  background: MarkovBackground;
  /** False if the chain has the default order and was trained on the searched text, so that motifs are rescored. */
  isFinal: boolean;
}

/** Each family costs one complete search, and so does each motif that the control shares. */
const MAX_REPEAT_FAMILY_COUNT = 4;
const MAX_SHARED_MOTIF_COUNT = 2;
/** A motif that the control shares is masked if its E-value against the background is low enough to hide others. */
const MAX_SHARED_MOTIF_LOG10_E_VALUE = -20;
/** A chain trained on the shuffles of fewer bases would also model the motif, of which a shuffle keeps fragments. */
const MIN_CODON_MODEL_BASE_COUNT = 25_000;

export class MotifSearch {
  private readonly random: Random;
  /** The text at the start of the current motif's search. */
  private initialText: SearchText;
  private backgroundFit?: BackgroundFit;
  private control?: Control;
  private remainingFamilyCount: number;

  constructor(
    private readonly part: SearchPart,
    private readonly settings: SearchSettings,
  ) {
    this.random = Random.fromSeed(settings.seed);
    this.initialText = part.text;
    this.remainingFamilyCount = settings.keepRepeats ? 0 : MAX_REPEAT_FAMILY_COUNT;
  }

  /** Returns the best motif that remains, and masks it. The part must be searchable. */
  findNextMotif(onRefined: () => void): SearchResult {
    const { part } = this;
    this.initialText = part.text;
    // A chain or a shuffle that includes the previous motifs' sites would misrepresent the remaining text.
    if (!this.settings.control) this.control = this.backgroundFit = undefined;
    this.backgroundFit ??= this.fitBackground();
    const { backgroundModel, background, isFinal } = this.backgroundFit;
    const { widths, bothStrands } = this.settings;
    const results: SearchResult[] = [];
    while (isSearchable(part.text, widths.from)) {
      const space = new SearchSpace({ text: part.text, background, bothStrands, widths });
      const candidate = findBestCandidate(space, this.random, (tasks) => this.refineStarts(space, tasks, onRefined));
      const alignment = selectFinalSites(space, candidate.alignment);
      if (this.maskRepeatFamily(alignment)) continue;
      const backgroundLog10EValue = computeLog10EValue(
        isFinal ? candidate : rescoreAtHigherOrder(space, candidate, alignment),
      );
      const log10EValue =
        backgroundLog10EValue < 0
          ? Math.max(backgroundLog10EValue, computeControlLog10EValue(space, candidate.alignment, this.getControl()))
          : backgroundLog10EValue;
      const result = { alignment, matrix: estimateMatrix(space, alignment, 0), backgroundModel, log10EValue };
      results.push(result);
      part.text = maskMotif(space, alignment, result.matrix);
      const isShared = !isSignificant(result) && backgroundLog10EValue < MAX_SHARED_MOTIF_LOG10_E_VALUE;
      if (!isShared || results.length > MAX_SHARED_MOTIF_COUNT) break;
    }
    return results.find(isSignificant) ?? results[0];
  }

  private refineStarts(space: SearchSpace, tasks: Task[], onRefined: () => void): Candidate[] {
    const candidates = this.settings.mapTasks(space.data, tasks, (task) => refineStart(space, task));
    return Array.from(candidates, (candidate) => {
      onRefined();
      return candidate;
    });
  }

  /** Masks the surroundings of the sites and returns true if they are copies of a repeat. */
  private maskRepeatFamily(alignment: Alignment): boolean {
    const { part } = this;
    const flankLength = this.remainingFamilyCount ? findRepeatExtent(part.unmasked, alignment) : undefined;
    const masked = flankLength === undefined ? undefined : maskSites(part.text, alignment, flankLength);
    if (!masked || !isSearchable(masked, this.settings.widths.from)) return false;
    this.remainingFamilyCount--;
    part.setRepeatMask(masked);
    return true;
  }

  private fitBackground(): BackgroundFit {
    const { bothStrands, order } = this.settings;
    const control = this.selectTrainingText();
    const backgroundModel = trainBackground(this.initialText, { control, bothStrands, order });
    const isFinal = control !== undefined || order !== undefined;
    return { backgroundModel, background: applyBackground(backgroundModel, this.initialText), isFinal };
  }

  /** Returns the text on which to train the background, or undefined for the searched text itself. */
  private selectTrainingText(): SearchText | undefined {
    const { control, keepRepeats } = this.settings;
    if (control) return keepRepeats ? this.getControl().text : maskRepeats(this.getControl().text);
    const isLarge = this.initialText.bases.length >= MIN_CODON_MODEL_BASE_COUNT;
    return isLarge && hasCodonPeriodicity(splitText(this.initialText)) ? this.getControl().text : undefined;
  }

  private getControl(): Control {
    this.control ??= this.createControl();
    return this.control;
  }

  /** A supplied control is left unmasked, so that a repeat which escapes masking in the targets is found in it too. */
  private createControl(): Control {
    const { control, seed } = this.settings;
    // A separate generator keeps the search independent of when the control is first needed.
    const random = Random.fromSeed(seed + 0.5);
    if (control) {
      const text = joinSequences(partitionSequences(control, random)[0].map((index) => control[index]));
      return { text, targets: this.part.unmasked, ...SUPPLIED_CONTROL_TEST };
    }
    const sequences = splitText(this.initialText);
    const text = joinSequences(shuffleSequences(sequences, selectCopyCount(sequences), random));
    return {
      text,
      targets: this.initialText,
      ...(hasCodonPeriodicity(sequences) ? CODING_SHUFFLE_TEST : SHUFFLE_TEST),
    };
  }
}
