import { css, html, nothing } from "lit";
import { customElement, state } from "lit/decorators.js";
import { HomeElement } from "./base";
import type { Hass } from "./hass";
import type { Home } from "./home";
import { layout, layoutStyles, SECTIONS, type Section } from "./sections/layout";
import { Words } from "./text/words";

interface Config {
  title?: string;
  sections?: Section[];
}

const USUAL_SECTIONS: Section[] = ["price", "savings", "plan", "reasons"];

/** The card picker and the editor ask for texts without handing over `hass`. */
function say(key: string): string {
  const hass = document.querySelector<HTMLElement & { hass?: Hass }>("home-assistant")?.hass;
  return hass?.config ? new Words(hass).say(key) : key;
}

/** Any of the panel's sections, on a dashboard. */
@customElement("hemopt-card")
export class Card extends HomeElement {
  @state() private config: Config = {};

  static getStubConfig(): Config {
    return { sections: USUAL_SECTIONS };
  }

  static getConfigForm() {
    const options = SECTIONS.map((value) => ({ value, label: say(`section_${value}`) }));
    return {
      schema: [
        { name: "title", selector: { text: {} } },
        { name: "sections", selector: { select: { multiple: true, mode: "list", options } } },
      ],
      computeLabel: ({ name }: { name: string }) => say(`card_${name}`),
    };
  }

  setConfig(config: Config): void {
    const { sections = [] } = config;
    if (!Array.isArray(sections) || sections.some((name) => !SECTIONS.includes(name))) {
      const given = JSON.stringify(sections);
      throw new Error(`sections must be a list of ${SECTIONS.join(", ")}; it is ${given}`);
    }
    this.config = config;
  }

  getCardSize(): number {
    return 4 * this.sections.length;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 9 };
  }

  override render() {
    const { title } = this.config;
    return html`<ha-card
      >${title ? html`<h1>${title}</h1>` : nothing}${this.renderContent()}</ha-card
    >`;
  }

  protected override renderHome(home: Home) {
    return layout(home, this.sections);
  }

  private get sections(): Section[] {
    return this.config.sections?.length ? this.config.sections : USUAL_SECTIONS;
  }

  static override styles = [
    layoutStyles,
    css`
      :host {
        display: block;
      }
      /* Inside one card, sections need no frames of their own. */
      ha-card > * {
        --ha-card-border-width: 0px;
        --ha-card-box-shadow: none;
        --ha-card-background: transparent;
        --gap: 0px;
        --figure-width: 210px;
      }
      h1 {
        padding: 16px 16px 0;
        font-size: 24px;
        font-weight: 400;
      }
      .notice {
        margin: 8px 8px 0;
      }
    `,
  ];
}

((window as { customCards?: object[] }).customCards ??= []).push({
  type: "hemopt-card",
  name: "hemopt",
  preview: true,
  get description() {
    return say("card_description");
  },
});
