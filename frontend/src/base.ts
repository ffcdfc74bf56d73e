import { LitElement, type PropertyValues, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { Feed } from "./feed";
import type { Hass } from "./hass";
import type { Home } from "./home";
import { absence } from "./sections/notices";
import { Words } from "./text/words";

const looks = (hass?: Hass) => [hass?.locale, hass?.config, hass?.themes];

/** What the panel and the card share: the live snapshot, and the words to describe it. */
export abstract class HomeElement extends LitElement {
  @property({ attribute: false }) hass?: Hass;

  protected words?: Words;
  private readonly feed = new Feed(this, () => this.hass?.connection);

  protected abstract renderHome(home: Home): TemplateResult;

  /** `hass` is new whenever any entity changes. Charts are painted again only if `words` is. */
  override willUpdate(changed: PropertyValues<this>): void {
    const before = changed.get("hass");
    const restyled = looks(before).some((part, index) => part !== looks(this.hass)[index]);
    if (this.hass && (!this.words || (before && restyled))) this.words = new Words(this.hass);
  }

  protected renderContent(): TemplateResult | undefined {
    const { hass, words } = this;
    const snapshot = this.feed.latest;
    if (!hass || !words) return undefined;
    if (snapshot.state !== "running") return absence(hass, words, snapshot.state);
    // A plan that has run out is withdrawn by the server, whatever this device's clock says.
    const plan = snapshot.mode === "off" ? undefined : (snapshot.decision ?? undefined);
    const now = Math.max(60 * Math.floor(Date.now() / 60_000), plan?.edges[0] ?? 0);
    return this.renderHome({ hass, words, snapshot, now, plan, mode: snapshot.mode });
  }
}
