import { css } from "lit";

/** The look that every section shares. Colours come from the user's theme. */
export const sharedStyles = css`
  :host {
    --cheap: var(--success-color, #43a047);
    --average: var(--warning-color, #ffa600);
    --expensive: var(--error-color, #db4437);
    --wash: color-mix(in srgb, var(--primary-text-color) 6%, transparent);
    --accent-ink: color-mix(in srgb, var(--primary-color) 65%, var(--primary-text-color));
    color: var(--primary-text-color);
    font-size: var(--ha-font-size-m, 14px);
    line-height: 1.4;
    overflow-wrap: anywhere;
  }
  * {
    box-sizing: border-box;
  }
  h1,
  h2,
  h3,
  p,
  ul,
  dl,
  dd {
    margin: 0;
    padding: 0;
  }
  h2,
  h3 {
    font-size: 16px;
    font-weight: 500;
  }
  ul {
    list-style: none;
  }
  svg,
  ha-icon {
    --mdc-icon-size: 20px;
    display: flex;
    flex: none;
    width: 20px;
    height: 20px;
    fill: currentColor;
  }
  :focus-visible {
    outline: 2px solid var(--primary-color);
    outline-offset: 2px;
  }
  .box {
    padding: 16px;
    background: var(--ha-card-background, var(--card-background-color));
    border: var(--ha-card-border-width, 1px) solid var(--ha-card-border-color, var(--divider-color));
    border-radius: var(--ha-card-border-radius, 12px);
    box-shadow: var(--ha-card-box-shadow, none);
  }
  .row {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .wrap {
    flex-wrap: wrap;
  }
  .grow {
    flex: 1;
    min-width: 0;
  }
  .stack {
    display: flex;
    flex-direction: column;
    gap: 12px;
  }
  .quiet {
    color: var(--secondary-text-color);
    font-size: 13px;
  }
  .figure {
    font-size: 28px;
    line-height: 1.2;
    font-weight: 500;
    white-space: nowrap;
  }
  .figure small {
    font-size: 14px;
    font-weight: 400;
    color: var(--secondary-text-color);
  }
  .facts {
    display: grid;
    gap: 2px;
    margin-top: -4px;
  }
  dd,
  td {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .chip {
    padding: 2px 10px;
    border-radius: 12px;
    font-size: 12px;
    font-weight: 500;
    white-space: nowrap;
    color: color-mix(in srgb, var(--tint) 50%, var(--primary-text-color));
    background: color-mix(in srgb, var(--tint) 16%, transparent);
  }
  .badge {
    flex: none;
    padding: 8px;
    border-radius: 50%;
    color: var(--tint);
    background: color-mix(in srgb, var(--tint) 16%, transparent);
  }
  .button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-height: 40px;
    padding: 0 16px;
    border: 0;
    border-radius: 20px;
    font: inherit;
    font-weight: 500;
    white-space: nowrap;
    text-decoration: none;
    color: var(--accent-ink);
    background: color-mix(in srgb, var(--primary-color) 12%, transparent);
    cursor: pointer;
  }
  .button:hover {
    background: color-mix(in srgb, var(--primary-color) 22%, transparent);
  }
  .button.on,
  .button[aria-pressed="true"] {
    color: var(--card-background-color);
    background: var(--accent-ink);
  }
  :disabled {
    opacity: 0.5;
    pointer-events: none;
  }
  .segments {
    display: flex;
    padding: 3px;
    border-radius: 20px;
    background: var(--wash);
  }
  .segments .button {
    flex: auto;
    min-height: 34px;
    padding: 0 12px;
  }
  .segments .button[aria-pressed="false"]:not(:hover) {
    color: var(--primary-text-color);
    background: none;
  }
  .key {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    font-size: 12px;
    color: var(--secondary-text-color);
  }
  .key::before {
    content: "";
    width: 14px;
    border-top: 2px solid var(--tint, currentColor);
  }
  .key.dashed::before {
    border-top-style: dashed;
  }
  .key.area::before {
    border-top-width: 10px;
    border-radius: 2px;
    opacity: 0.3;
  }
`;
