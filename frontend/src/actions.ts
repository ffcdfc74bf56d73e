/** Every change goes through Home Assistant's actions, which check what the user may do. */

import type { Home } from "./home";
import type { Control } from "./snapshot";

/** Resolves to whether it worked. Home Assistant itself shows the user why an action failed. */
export async function act({ hass }: Home, action: string, { entity_id }: Control, data = {}) {
  const [domain = "", name = ""] = action.split(".");
  return hass.callService(domain, name, { entity_id, ...data }).then(
    () => true,
    () => false,
  );
}
