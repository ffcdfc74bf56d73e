# The German and Norwegian texts are model-made.
shed:
  en: "{name} is held back for a moment, to keep the home's draw under its limit."
  de: "{name} wird kurz gedrosselt, damit der Netzbezug unter der Grenze bleibt."
  nb: "{name} holdes igjen en stund, for å holde boligens forbruk under grensen."
status_off:
  en: "{name} follows its own settings, because hemopt is switched off for it."
  de: "{name} folgt den eigenen Einstellungen, weil hemopt dafür ausgeschaltet ist."
  nb: "{name} følger sine egne innstillinger, fordi hemopt er slått av for den."
status_paused:
  en: "{name} follows its own settings during the pause."
  de: "{name} folgt während der Pause den eigenen Einstellungen."
  nb: "{name} følger sine egne innstillinger under pausen."
status_manual:
  en: "{name} was changed by hand, so hemopt leaves it alone for now."
  de: "{name} wurde von Hand verstellt; hemopt greift vorerst nicht ein."
  nb: "{name} ble endret for hånd, så hemopt lar den være inntil videre."
status_write_limit:
  en: "{name} follows its own settings until midnight, because today's writes are used up."
  de: "{name} folgt bis Mitternacht den eigenen Einstellungen, weil die heutigen Schreibvorgänge aufgebraucht sind."
  nb: "{name} følger sine egne innstillinger til midnatt, fordi dagens skrivinger er brukt opp."
status_no_plan:
  en: "{name} follows its own settings, because there is no plan for it."
  de: "{name} folgt den eigenen Einstellungen, weil es dafür keinen Plan gibt."
  nb: "{name} følger sine egne innstillinger, fordi det ikke finnes noen plan for den."
out_of_reach:
  en: "{name} cannot be reached, and is left at hemopt's last command."
  de: "{name} ist nicht erreichbar und bleibt beim letzten Befehl von hemopt."
  nb: "{name} kan ikke nås, og står igjen på siste kommando fra hemopt."
not_put_back:
  en: "{name} has not taken its own settings back yet. hemopt keeps trying."
  de: "{name} hat die eigenen Einstellungen noch nicht wieder angenommen. hemopt versucht es weiter."
  nb: "{name} har ennå ikke tatt tilbake sine egne innstillinger. hemopt fortsetter å prøve."
own_change:
  en: "{name} seems to have changed its own setting, as for an open window, so hemopt waits."
  de: "{name} hat sich anscheinend selbst verstellt, etwa wegen eines offenen Fensters; hemopt wartet."
  nb: "{name} ser ut til å ha endret innstillingen selv, som ved et åpent vindu, så hemopt venter."
cannot_store:
  en: "{name} is left alone, because hemopt cannot save what it would have to put back."
  de: "{name} bleibt unberührt, weil hemopt nicht speichern kann, was es zurückstellen müsste."
  nb: "{name} får være i fred, fordi hemopt ikke kan lagre det som måtte stilles tilbake."
gate_dwell:
  en: "{name} stays as it is a little longer, because it was switched a short while ago."
  de: "{name} bleibt noch etwas so, weil erst vor Kurzem geschaltet wurde."
  nb: "{name} blir stående litt til, fordi den nylig ble slått av eller på."
gate_rate:
  en: "{name} waits for its next command, because it has had many in a short time."
  de: "{name} wartet auf den nächsten Befehl, weil es in kurzer Zeit viele gab."
  nb: "{name} venter på neste kommando, fordi den har fått mange på kort tid."
gate_budget:
  en: "{name} skips a change, to make today's writes last."
  de: "{name} lässt eine Änderung aus, damit die heutigen Schreibvorgänge reichen."
  nb: "{name} hopper over en endring, slik at dagens skrivinger strekker til."
