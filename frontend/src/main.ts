/** Home Assistant loads this on every page, so all else is fetched from here, and only later. */

// Elements defined before Home Assistant has replaced the browser's registry would be lost.
void customElements
  .whenDefined("home-assistant")
  .then(() => Promise.all([import("./panel"), import("./card")]));
