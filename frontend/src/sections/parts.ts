/** Small pieces that several sections use. */

import { html, type TemplateResult } from "lit";
import { colourOf, type Home } from "../home";
import type { Appliance } from "../snapshot";

export function icon(path: string): TemplateResult {
  return html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d=${path}></path></svg>`;
}

export function chip(text: string, tint: string): TemplateResult {
  return html`<span class="chip" style="--tint: ${tint}">${text}</span>`;
}

/** An appliance's icon in the colour that it has in the charts. */
export function badge({ snapshot }: Home, appliance: Appliance): TemplateResult {
  return html`<span
    class="badge"
    style="--tint: ${colourOf(snapshot, appliance)}"
    aria-hidden="true"
  >
    <ha-icon .icon=${appliance.icon}></ha-icon>
  </span>`;
}

export interface Segment {
  text: string;
  chosen: boolean;
  choose: () => unknown;
}

export function segments(label: string, options: Segment[], disabled = false): TemplateResult {
  const button = ({ text, chosen, choose }: Segment) =>
    html`<button class="button" aria-pressed=${chosen} ?disabled=${disabled} @click=${choose}>
      ${text}
    </button>`;
  return html`<div class="segments" role="group" aria-label=${label}>${options.map(button)}</div>`;
}

/** One line of a `dl.facts`. */
export function fact(term: string, value: string): TemplateResult {
  return html`<div class="row">
    <dt class="grow quiet">${term}</dt>
    <dd>${value}</dd>
  </div>`;
}
