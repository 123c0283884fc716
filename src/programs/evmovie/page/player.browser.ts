/** The playback controls of an animation, for mouse and keyboard. */

import type { Animation } from '../../../core/evolution/animation';
import { getElement } from './elements.browser';
import { AnimationView, smallViewportQuery } from './screen.browser';

export class Player {
  private readonly slider = getElement<HTMLInputElement>('slider');
  private readonly speed = getElement<HTMLSelectElement>('speed');
  private view: AnimationView;
  private frameIndex = 0;
  private timer?: number;

  constructor(
    animation: Animation,
    private readonly fps: number,
  ) {
    this.view = new AnimationView(animation);
    this.addMouseListeners();
    document.addEventListener('keydown', (event) => this.handleKey(event));
    smallViewportQuery.addEventListener('change', () => this.showFrame(this.frameIndex));
    this.seekToFrame(0);
  }

  /** Replaces the current animation and plays it from the first frame. */
  loadAnimation(animation: Animation): void {
    this.view = new AnimationView(animation);
    this.seekToFrame(0);
    this.play();
  }

  private get lastIndex(): number {
    return this.view.animation.stills.length - 1;
  }

  private showFrame(index: number): void {
    this.frameIndex = Math.max(0, Math.min(this.lastIndex, index));
    this.view.showFrame(this.frameIndex);
    this.slider.max = `${this.lastIndex}`;
    this.slider.valueAsNumber = this.frameIndex;
    this.slider.setAttribute('aria-valuetext', `generation ${this.view.animation.stills[this.frameIndex].generation}`);
  }

  private pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    getElement('play').textContent = this.frameIndex === this.lastIndex ? 'Replay' : 'Play';
  }

  private play(): void {
    clearInterval(this.timer);
    if (this.frameIndex === this.lastIndex) this.showFrame(0);
    getElement('play').textContent = 'Pause';
    const advanceFrame = (): void => {
      this.showFrame(this.frameIndex + 1);
      if (this.frameIndex === this.lastIndex) this.pause();
    };
    this.timer = setInterval(advanceFrame, 1000 / (this.fps * Number(this.speed.value)));
  }

  private togglePlayback(): void {
    if (this.timer) this.pause();
    else this.play();
  }

  private seekToFrame(index: number): void {
    this.showFrame(index);
    this.pause();
  }

  private addMouseListeners(): void {
    getElement('play').addEventListener('click', () => this.togglePlayback());
    getElement('back').addEventListener('click', () => this.seekToFrame(this.frameIndex - 1));
    getElement('forward').addEventListener('click', () => this.seekToFrame(this.frameIndex + 1));
    this.speed.addEventListener('change', () => this.timer && this.play());
    this.slider.addEventListener('input', () => this.seekToFrame(this.slider.valueAsNumber));
    for (const plot of document.querySelectorAll<HTMLElement>('.plot')) {
      const seekToPointer = ({ buttons, clientX }: PointerEvent): void => {
        const { left, width } = plot.getBoundingClientRect();
        if (buttons === 1) this.seekToFrame(Math.round((this.lastIndex * (clientX - left)) / width));
      };
      plot.addEventListener('pointerdown', seekToPointer);
      plot.addEventListener('pointermove', seekToPointer);
    }
  }

  private handleKey(event: KeyboardEvent): void {
    const stride = event.shiftKey ? 10 : 1;
    const actions: Record<string, (() => void) | undefined> = {
      ' ': () => this.togglePlayback(),
      ArrowLeft: () => this.seekToFrame(this.frameIndex - stride),
      ArrowRight: () => this.seekToFrame(this.frameIndex + stride),
      Home: () => this.seekToFrame(0),
      End: () => this.seekToFrame(this.lastIndex),
    };
    const action = actions[event.key];
    const isTyping = event.target instanceof Element && event.target.closest('form, select');
    if (!action || event.altKey || event.ctrlKey || event.metaKey || isTyping) return;
    event.preventDefault();
    action();
  }
}
