# The German and Norwegian texts are model-made.
ev_unplugged:
  en: "No car is plugged in at {name}."
  de: "An {name} ist kein Auto angeschlossen."
  nb: "Ingen bil er koblet til {name}."
ev_not_drawing:
  en: "{name} stays on, but the car takes no power. It may be full."
  de: "{name} bleibt an, aber das Auto nimmt keinen Strom. Vielleicht ist es voll."
  nb: "{name} står på, men bilen trekker ikke strøm. Den kan være full."
ev_boost:
  en: "{name} charges because you asked for a boost."
  de: "{name} lädt, weil du einen Boost angefordert hast."
  nb: "{name} lader fordi du ba om boost."
ev_ready:
  en: "{name} has charged what you asked for."
  de: "{name} hat geladen, was du verlangt hast."
  nb: "{name} har ladet det du ba om."
ev_waiting:
  en: "{name} waits until {at}, when power costs {later_price}."
  de: "{name} wartet bis {at}, wenn Strom {later_price} kostet."
  nb: "{name} venter til kl. {at}, når strømmen koster {later_price}."
ev_waiting_for_own_power:
  en: "{name} waits until {at}, to charge with the home's own power."
  de: "{name} wartet bis {at}, um mit eigenem Strom zu laden."
  nb: "{name} venter til kl. {at} for å lade med boligens egen strøm."
ev_below_minimum:
  en: "{name} charges at once, because the car is below {min_percent} %."
  de: "{name} lädt sofort, weil das Auto unter {min_percent} % liegt."
  nb: "{name} lader med en gang, fordi bilen er under {min_percent} %."
ev_overdue:
  en: "{name} charges as fast as it can, because the car should be ready by now."
  de: "{name} lädt so schnell wie möglich, weil das Auto schon bereit sein sollte."
  nb: "{name} lader så raskt som mulig, fordi bilen skulle vært klar nå."
ev_charging_own_power:
  en: "{name} charges at {power_kw} kW, mostly with the home's own power."
  de: "{name} lädt mit {power_kw} kW, überwiegend mit eigenem Strom."
  nb: "{name} lader med {power_kw} kW, mest med boligens egen strøm."
ev_charging:
  en: "{name} charges at {price}, to have the car ready by {at}."
  de: "{name} lädt für {price}, damit das Auto um {at} bereit ist."
  nb: "{name} lader til {price}, så bilen er klar kl. {at}."
ev_charging_late: &late
  en: "{name} cannot have the car ready by {missed_at}. About {short_kwh} kWh will be missing then, and charging ends at about {ready_at}."
  de: "{name} kann das Auto nicht bis {missed_at} fertig laden. Dann fehlen noch etwa {short_kwh} kWh, und das Laden endet gegen {ready_at}."
  nb: "{name} rekker ikke å få bilen klar til kl. {missed_at}. Da mangler omtrent {short_kwh} kWh, og ladingen slutter rundt kl. {ready_at}."
ev_waiting_late: *late
ev_cannot_see_car:
  en: "{name} lets the car charge at once, because it would lose sight of it during a pause."
  de: "{name} lässt das Auto sofort laden, weil es in einer Pause nicht mehr erkannt würde."
  nb: "{name} lar bilen lade med en gang, fordi den ikke ville sett den under en pause."
