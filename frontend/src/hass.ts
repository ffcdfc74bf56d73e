/** The part of Home Assistant's frontend that hemopt relies on. */

export interface Locale {
  language: string;
  number_format: string;
  time_format: string;
  time_zone: "local" | "server";
}

export interface Connection {
  connected: boolean;
  subscribeMessage<Message>(
    receive: (message: Message) => void,
    command: { type: string },
    options: { resubscribe: boolean },
  ): Promise<() => Promise<void>>;
  addEventListener(event: "ready", listener: () => void): void;
  removeEventListener(event: "ready", listener: () => void): void;
}

export interface EntityState {
  state: string;
  attributes: { min?: number; max?: number; step?: number };
}

export interface Hass {
  connection: Connection;
  states: Record<string, EntityState | undefined>;
  locale: Locale;
  config: {
    currency: string;
    location_name: string;
    time_zone: string;
    unit_system: { temperature: string };
  };
  themes: object;
  user?: { is_admin: boolean };
  dockedSidebar?: string;
  callService(domain: string, action: string, data: object): Promise<unknown>;
}

/** Send an event up through every shadow root, as Home Assistant expects. */
export function fire(from: EventTarget | null, name: string, detail?: unknown): void {
  from?.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
}

/** Follow a link inside Home Assistant without loading the page again. */
export function navigate(event: MouseEvent): void {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  history.pushState(null, "", (event.currentTarget as HTMLAnchorElement).href);
  fire(window, "location-changed");
}
