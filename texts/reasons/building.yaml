# The German and Norwegian texts are model-made.
room_off:
  en: "{name} is left alone, since its thermostat is off or in a mode that hemopt does not plan."
  de: "{name} bleibt unberührt, da das Thermostat aus oder in einem Modus ist, den hemopt nicht plant."
  nb: "{name} får være i fred, siden termostaten er av eller i en modus som hemopt ikke planlegger."
room_window_open:
  en: "{name} is only kept free of frost while a window is open."
  de: "{name} wird nur frostfrei gehalten, solange ein Fenster offen ist."
  nb: "{name} holdes bare frostfritt mens et vindu står åpent."
room_boost:
  en: "{name} is boosted, as you asked."
  de: "{name} läuft im Boost, wie du es wolltest."
  nb: "{name} har boost, slik du ba om."
room_recovering:
  en: "Bringing {name} back to {target_c}."
  de: "{name} wird wieder auf {target_c} gebracht."
  nb: "Bringer {name} tilbake til {target_c}."
room_getting_ready:
  en: "Getting {name} to {target_c} by {at}."
  de: "{name} wird bis {at} auf {target_c} gebracht."
  nb: "Bringer {name} til {target_c} innen kl. {at}."
room_using_sun:
  en: "{name} uses solar power that would otherwise be sold cheaply."
  de: "{name} nutzt Solarstrom, der sonst billig verkauft würde."
  nb: "{name} bruker solstrøm som ellers ville blitt solgt billig."
room_preheating:
  en: "Warming {name} now, at {price}; electricity costs {later_price} from {at}."
  de: "{name} wird jetzt für {price} vorgewärmt; ab {at} kostet Strom {later_price}."
  nb: "Varmer {name} nå, til {price}; strømmen koster {later_price} fra kl. {at}."
room_preheating_ratio:
  en: "Warming {name} now; electricity costs {ratio} times as much from {at}."
  de: "{name} wird jetzt vorgewärmt; ab {at} kostet Strom das {ratio}-Fache."
  nb: "Varmer {name} nå; strømmen koster {ratio} ganger så mye fra kl. {at}."
room_precooling:
  en: "Cooling {name} now, at {price}; electricity costs {later_price} from {at}."
  de: "{name} wird jetzt für {price} vorgekühlt; ab {at} kostet Strom {later_price}."
  nb: "Kjøler {name} nå, til {price}; strømmen koster {later_price} fra kl. {at}."
room_precooling_ratio:
  en: "Cooling {name} now; electricity costs {ratio} times as much from {at}."
  de: "{name} wird jetzt vorgekühlt; ab {at} kostet Strom das {ratio}-Fache."
  nb: "Kjøler {name} nå; strømmen koster {ratio} ganger så mye fra kl. {at}."
room_storing:
  en: "{name} runs ahead now, so that it needs less power later."
  de: "{name} arbeitet jetzt vor, um später weniger Leistung zu brauchen."
  nb: "{name} ligger i forkant nå, for å trenge mindre effekt senere."
room_away:
  en: "{name} is turned down while you are away."
  de: "{name} ist abgesenkt, solange du weg bist."
  nb: "{name} er senket mens dere er borte."
room_empty:
  en: "{name} is turned down a little while nobody is there."
  de: "{name} ist etwas abgesenkt, solange niemand da ist."
  nb: "{name} er senket litt mens ingen er der."
room_holding:
  en: "Keeping {name} at {target_c}."
  de: "{name} wird auf {target_c} gehalten."
  nb: "Holder {name} på {target_c}."
room_coasting:
  en: "{name} is comfortable at {temperature_c} without using power."
  de: "{name} ist mit {temperature_c} auch ohne Strom angenehm."
  nb: "{name} er behagelig på {temperature_c} uten å bruke strøm."
