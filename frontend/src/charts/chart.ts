import type { Chart } from "chart.js";
import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Words } from "../text/words";
import { AXIS_HEIGHT, AXIS_WIDTH, EDGE_WIDTH, TOP_HEIGHT, type Drawing } from "./drawing";

const STEP_S = 900;
const LINGER_MS = 10_000;
const KEY_STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 4,
  PageDown: -4,
  Home: -Infinity,
  End: Infinity,
};

/**
 * A chart over time with a cursor, which pointer and arrow keys move. It tells its owner by a
 * `scrub` event, whose detail is a Unix time, or null for "back to now".
 */
@customElement("hemopt-chart")
export class TimeChart extends LitElement {
  @property({ attribute: false }) words!: Words;
  @property({ attribute: false }) drawing!: Drawing;
  @property({ attribute: false }) now = 0;
  @property({ attribute: false }) cursor?: number;
  @property() label = "";
  /** What the chart shows at the cursor, for screen readers. */
  @property() reading = "";

  @state() private painter?: typeof import("./paint");
  private chart?: Chart;
  private lingering?: number;

  override connectedCallback(): void {
    super.connectedCallback();
    void import("./paint").then((painter) => (this.painter = painter));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.chart?.destroy();
    this.chart = this.painter = undefined;
  }

  override render() {
    const { from, to } = this.drawing;
    const left = (time: number) => `left: ${(100 * (time - from)) / (to - from)}%`;
    return html`
      <div class="canvas"><canvas aria-hidden="true"></canvas></div>
      <div
        class="plot"
        role="slider"
        tabindex="0"
        aria-label=${this.label}
        aria-valuemin=${from}
        aria-valuemax=${to}
        aria-valuenow=${Math.round(this.cursor ?? this.now)}
        aria-valuetext=${this.reading}
        @pointerdown=${this.point}
        @pointermove=${this.point}
        @pointerleave=${this.leave}
        @pointercancel=${() => this.scrub(null)}
        @blur=${() => this.scrub(null)}
        @keydown=${this.press}
      >
        ${
          this.now - from > 2 * STEP_S
            ? html`<div class="now" style=${left(this.now)}>
                <span>${this.words.say("now")}</span>
              </div>`
            : nothing
        }
        ${this.cursor ? html`<div class="cursor" style=${left(this.cursor)}></div>` : nothing}
      </div>
    `;
  }

  override updated(changed: PropertyValues): void {
    const canvas = this.renderRoot.querySelector("canvas");
    if (canvas && ["drawing", "words", "painter"].some((name) => changed.has(name))) {
      this.chart?.destroy();
      this.chart = this.painter?.paint(canvas, this.drawing, this.words.format);
    }
  }

  private point(event: PointerEvent): void {
    const { left, width } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    const { from, to } = this.drawing;
    this.scrub(from + ((event.clientX - left) / width) * (to - from));
  }

  private leave(event: PointerEvent): void {
    // A lifted finger leaves the cursor for a while, so that what it covered can be read.
    if (event.pointerType === "mouse") this.scrub(null);
    else this.lingering = setTimeout(() => this.scrub(null), LINGER_MS);
  }

  private press(event: KeyboardEvent): void {
    const steps = KEY_STEPS[event.key];
    if (event.key === "Escape") this.scrub(null);
    if (steps === undefined) return;
    event.preventDefault();
    this.scrub((this.cursor ?? this.now) + steps * STEP_S);
  }

  private scrub(time: number | null): void {
    clearTimeout(this.lingering);
    const { from, to } = this.drawing;
    const detail = time && Math.max(from, STEP_S * Math.floor(Math.min(time, to - 1) / STEP_S));
    this.dispatchEvent(new CustomEvent("scrub", { detail }));
  }

  static override styles = css`
    :host {
      display: block;
      position: relative;
      direction: ltr;
    }
    .canvas {
      position: absolute;
      inset: 0;
    }
    .plot {
      position: absolute;
      inset: 0 ${EDGE_WIDTH}px 0 ${AXIS_WIDTH}px;
      cursor: crosshair;
      touch-action: pan-y;
      border-radius: 4px;
    }
    .plot:focus-visible {
      outline: 2px solid var(--primary-color);
    }
    .now,
    .cursor {
      position: absolute;
      top: ${TOP_HEIGHT}px;
      bottom: ${AXIS_HEIGHT}px;
      border-left: 1px solid var(--primary-text-color);
      pointer-events: none;
    }
    .now {
      border-left: 1px dotted var(--secondary-text-color);
    }
    .now span {
      position: absolute;
      top: -16px;
      translate: -50%;
      white-space: nowrap;
      font-size: 11px;
      line-height: 14px;
      color: var(--secondary-text-color);
    }
  `;
}
