import { mdiCogOutline, mdiMenu } from "@mdi/js";
import { css, html, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import { HomeElement } from "./base";
import { fire, navigate } from "./hass";
import { SETTINGS_PATH, type Home } from "./home";
import { layout, layoutStyles, SECTIONS } from "./sections/layout";
import { icon } from "./sections/parts";

/** The page behind hemopt's entry in the sidebar. */
@customElement("hemopt-panel")
export class Panel extends HomeElement {
  @property({ type: Boolean }) narrow = false;

  override render() {
    const { hass, words } = this;
    if (!hass || !words) return nothing;
    const menu = html`<button
      class="tool"
      aria-label=${words.say("menu")}
      @click=${() => fire(this, "hass-toggle-menu")}
    >
      ${icon(mdiMenu)}
    </button>`;
    const settings = html`<a
      class="tool"
      href=${SETTINGS_PATH}
      aria-label=${words.say("settings")}
      title=${words.say("settings")}
      @click=${navigate}
    >
      ${icon(mdiCogOutline)}
    </a>`;
    return html`<header class="row">
        ${this.narrow || hass.dockedSidebar === "always_hidden" ? menu : nothing}
        <h1 class="grow">hemopt <span class="quiet">${hass.config.location_name}</span></h1>
        ${hass.user?.is_admin ? settings : nothing}
      </header>
      <main>${this.renderContent()}</main>`;
  }

  protected override renderHome(home: Home) {
    return layout(home, SECTIONS);
  }

  static override styles = [
    layoutStyles,
    css`
      :host {
        display: block;
        min-height: 100%;
        background: var(--primary-background-color);
      }
      header {
        position: sticky;
        top: 0;
        z-index: 2;
        height: var(--header-height, 56px);
        padding: 0 12px;
        color: var(--app-header-text-color);
        background: var(--app-header-background-color);
        border-bottom: var(--app-header-border-bottom);
      }
      h1 {
        padding: 0 12px;
        font-size: 20px;
        font-weight: 400;
      }
      .tool {
        padding: 10px;
        border: 0;
        border-radius: 50%;
        color: inherit;
        background: none;
        cursor: pointer;
      }
      .tool svg {
        width: 24px;
        height: 24px;
      }
      main {
        max-width: 1400px;
        margin: auto;
        padding: 16px;
      }
      @media (max-width: 600px) {
        main {
          --gap: 8px;
          padding: 8px;
        }
      }
    `,
  ];
}
