# The German and Norwegian texts are model-made.
issues:
  entity_gone:
    title: { en: "{entity_id} is gone", de: "{entity_id} fehlt", nb: "{entity_id} er borte" }
    description:
      en: "{reason}\n\nhemopt does without it, and lets go of any device that needs it. Pick another entity in hemopt's settings."
      de: "{reason}\n\nhemopt kommt ohne sie aus und gibt Geräte frei, die sie brauchen. Wähle in den Einstellungen von hemopt eine andere Entität."
      nb: "{reason}\n\nhemopt klarer seg uten, og slipper enheter som trenger den. Velg en annen entitet i innstillingene til hemopt."
  unit_changed:
    title:
      en: "{entity_id} has another unit"
      de: "{entity_id} hat eine andere Einheit"
      nb: "{entity_id} har fått en annen enhet"
    description:
      en: "{reason}\n\nChange its unit back, or pick another entity in hemopt's settings."
      de: "{reason}\n\nStelle die Einheit zurück oder wähle in den Einstellungen von hemopt eine andere Entität."
      nb: "{reason}\n\nEndre enheten tilbake, eller velg en annen entitet i innstillingene til hemopt."
  entity_unusable:
    title: { en: "{entity_id} cannot be used", de: "{entity_id} ist nicht verwendbar", nb: "{entity_id} kan ikke brukes" }
    description:
      en: "{reason}\n\nhemopt lets go of any device that needs it, and carries on by itself once it works again."
      de: "{reason}\n\nhemopt gibt Geräte frei, die sie brauchen, und macht von selbst weiter, sobald sie wieder funktioniert."
      nb: "{reason}\n\nhemopt slipper enheter som trenger den, og fortsetter av seg selv når den virker igjen."
  forecast_failing:
    title:
      en: "Prices or a forecast cannot be read"
      de: "Preise oder eine Prognose sind nicht lesbar"
      nb: "Priser eller en prognose kan ikke leses"
    description:
      en: "{reason}\n\nhemopt uses the last values that it got, for as long as they reach."
      de: "{reason}\n\nhemopt verwendet die zuletzt erhaltenen Werte, soweit sie reichen."
      nb: "{reason}\n\nhemopt bruker de siste verdiene det fikk, så langt de rekker."
  prices_stale:
    title: { en: "The electricity prices have run out", de: "Die Strompreise sind abgelaufen", nb: "Strømprisene har tatt slutt" }
    description:
      en: "{reason}\n\nhemopt follows its last plan for two hours, and then your devices follow their own settings. Check your price integration."
      de: "{reason}\n\nhemopt folgt zwei Stunden lang dem letzten Plan; danach folgen deine Geräte ihren eigenen Einstellungen. Prüfe deine Preis-Integration."
      nb: "{reason}\n\nhemopt følger den siste planen i to timer, og deretter følger enhetene sine egne innstillinger. Kontroller prisintegrasjonen."
  planning_failed:
    title: { en: "hemopt cannot plan", de: "hemopt kann nicht planen", nb: "hemopt kan ikke planlegge" }
    description:
      en: "{reason}\n\nhemopt follows its last plan for two hours, and then your devices follow their own settings. It keeps trying. If this lasts, report it with the diagnostics."
      de: "{reason}\n\nhemopt folgt zwei Stunden lang dem letzten Plan; danach folgen deine Geräte ihren eigenen Einstellungen. Es versucht es weiter. Wenn das anhält, melde es mit den Diagnosedaten."
      nb: "{reason}\n\nhemopt følger den siste planen i to timer, og deretter følger enhetene sine egne innstillinger. Det fortsetter å prøve. Hvis dette varer, meld fra med diagnosedataene."
  ignoring_commands:
    title:
      en: "{entity_id} does not follow its commands"
      de: "{entity_id} folgt den Befehlen nicht"
      nb: "{entity_id} følger ikke kommandoene"
    description:
      en: "hemopt has told {entity_id} the same thing three times without effect, and keeps trying. Check that you can set it by hand, and that no lock or schedule of its own overrules it."
      de: "hemopt hat {entity_id} dreimal ohne Wirkung dasselbe gesagt und versucht es weiter. Prüfe, ob du es von Hand einstellen kannst und ob keine Sperre und kein eigener Zeitplan Vorrang hat."
      nb: "hemopt har gitt {entity_id} samme beskjed tre ganger uten virkning, og fortsetter å prøve. Kontroller at du kan stille den for hånd, og at ingen lås eller egen tidsplan overstyrer den."
  write_limit:
    title:
      en: "{name} has used up today's writes"
      de: "{name} hat die heutigen Schreibvorgänge aufgebraucht"
      nb: "{name} har brukt opp dagens skrivinger"
    description:
      en: "To spare its memory, {name} is written to at most {limit} times a day. It follows its own settings until midnight. You can change the limit in its advanced settings."
      de: "Um den Speicher zu schonen, wird {name} höchstens {limit}-mal am Tag beschrieben. Bis Mitternacht gelten die eigenen Einstellungen. Du kannst die Grenze in den erweiterten Einstellungen ändern."
      nb: "For å skåne minnet skrives det til {name} høyst {limit} ganger om dagen. Den følger sine egne innstillinger til midnatt. Du kan endre grensen under avanserte innstillinger."
  store_set_aside:
    title:
      en: "One of hemopt's files could not be used"
      de: "Eine Datei von hemopt war nicht verwendbar"
      nb: "En av filene til hemopt kunne ikke brukes"
    description:
      en: "It is damaged, or from a newer hemopt. It is kept as `{path}`, and hemopt has started without it."
      de: "Sie ist beschädigt oder stammt von einem neueren hemopt. Sie liegt als `{path}` bereit, und hemopt ist ohne sie gestartet."
      nb: "Den er skadet eller fra en nyere hemopt. Den er tatt vare på som `{path}`, og hemopt har startet uten den."
