import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Connection } from "./hass";
import type { Absence, Snapshot } from "./snapshot";

const RETRY_MS = 5_000;
const TICK_MS = 30_000;

/** Keeps the latest snapshot while its host is on the page, also across restarts. */
export class Feed implements ReactiveController {
  latest: Snapshot | Absence = { state: "loading" };

  private connection?: Connection;
  private subscription?: Promise<(() => Promise<void>) | undefined>;
  private retry?: number;
  private clock?: number;

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly findConnection: () => Connection | undefined,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.clock = setInterval(() => this.host.requestUpdate(), TICK_MS);
    this.host.requestUpdate();
  }

  hostUpdate(): void {
    if (this.connection || !this.host.isConnected) return;
    this.connection = this.findConnection();
    this.connection?.addEventListener("ready", this.subscribe);
    if (this.connection?.connected) this.subscribe();
  }

  hostDisconnected(): void {
    clearInterval(this.clock);
    clearTimeout(this.retry);
    this.connection?.removeEventListener("ready", this.subscribe);
    // A subscription that cannot be ended has already gone with its socket.
    this.subscription?.then((end) => end?.()).catch(() => undefined);
    this.connection = this.subscription = undefined;
  }

  // The connection's own resubscription gives up if hemopt is not yet loaded after a restart.
  private readonly subscribe = (): void => {
    clearTimeout(this.retry);
    this.subscription = this.connection
      ?.subscribeMessage<Snapshot | Absence>(
        (snapshot) => this.show(snapshot),
        { type: "hemopt/subscribe" },
        { resubscribe: false },
      )
      .catch(() => {
        this.show({ state: "unreachable" });
        this.retry = setTimeout(this.subscribe, RETRY_MS);
        return undefined;
      });
  };

  private show(latest: Snapshot | Absence): void {
    this.latest = latest;
    this.host.requestUpdate();
  }
}
