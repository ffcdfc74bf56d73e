# The German and Norwegian texts are model-made.
issues:
  entity_gone:
    title: { en: "{entity_id} is gone", de: "{entity_id} fehlt", nb: "{entity_id} er borte" }
    fix_flow: &replace
      step:
        replace:
          title: { en: "Use another entity", de: "Andere Entität verwenden", nb: "Bruk en annen entitet" }
          description:
            en: "{reason}\n\nhemopt lets go of any device that needs it, and carries on by itself once it works again. Or choose another entity here; what hemopt has learned is kept."
            de: "{reason}\n\nhemopt gibt Geräte frei, die sie brauchen, und macht von selbst weiter, sobald sie wieder funktioniert. Oder wähle hier eine andere Entität; das Gelernte bleibt erhalten."
            nb: "{reason}\n\nhemopt slipper enheter som trenger den, og fortsetter av seg selv når den virker igjen. Eller velg en annen entitet her; det hemopt har lært, beholdes."
          data:
            entity_id: { en: "Replacement", de: "Ersatz", nb: "Erstatning" }
      error:
        refused: { en: "{refusal}", de: "{refusal}", nb: "{refusal}" }
  entity_disabled:
    title: { en: "{name} is disabled", de: "{name} ist deaktiviert", nb: "{name} er deaktivert" }
    fix_flow: *replace
  unit_changed:
    title:
      en: "{entity_id} has another unit"
      de: "{entity_id} hat eine andere Einheit"
      nb: "{entity_id} har fått en annen enhet"
    fix_flow: *replace
  entity_unusable:
    title: { en: "{entity_id} cannot be used", de: "{entity_id} ist nicht verwendbar", nb: "{entity_id} kan ikke brukes" }
    fix_flow: *replace
  meter_reversed:
    title:
      en: "The main meter seems to have the wrong sign"
      de: "Der Hauptzähler hat wohl das falsche Vorzeichen"
      nb: "Hovedmåleren ser ut til å ha feil fortegn"
    fix_flow:
      step:
        reverse:
          title: { en: "Read it the other way round?", de: "Umgekehrt lesen?", nb: "Lese den omvendt?" }
          description:
            en: "As hemopt reads {entity_id}, your home sells power when it must be buying it. Plans, savings and the month's peak are then wrong.\n\nSubmit to read it the other way round. hemopt corrects what it has logged, and drops the savings that it counted meanwhile. If your home really sells power all night, ignore this."
            de: "So wie hemopt {entity_id} liest, speist dein Haus ein, wenn es Strom beziehen muss. Pläne, Ersparnis und Monatsspitze stimmen dann nicht.\n\nBestätige, um ihn umgekehrt zu lesen. hemopt korrigiert seine Aufzeichnung und verwirft die inzwischen gezählte Ersparnis. Wenn dein Haus wirklich die ganze Nacht einspeist, ignoriere dies."
            nb: "Slik hemopt leser {entity_id}, selger boligen strøm når den må kjøpe. Planer, besparelse og månedens effekttopp blir da feil.\n\nSend inn for å lese den omvendt. hemopt retter det som er logget, og stryker besparelsen som er talt i mellomtiden. Hvis boligen virkelig selger strøm hele natten, kan du ignorere dette."
  meter_unresponsive:
    title:
      en: "The main meter does not see your devices"
      de: "Der Hauptzähler erfasst deine Geräte nicht"
      nb: "Hovedmåleren ser ikke enhetene dine"
    fix_flow:
      step:
        replace:
          title: &another_meter { en: "Use another meter", de: "Anderen Zähler verwenden", nb: "Bruk en annen måler" }
          description:
            en: "{entity_id} does not change when your devices switch on and off, and has shown less than they use. It may be stuck, or measure only a part of the home.\n\nChoose the meter that measures all that your home takes from the grid."
            de: "{entity_id} ändert sich nicht, wenn deine Geräte ein- und ausschalten, und hat weniger angezeigt, als sie verbrauchen. Vielleicht hängt er, oder er misst nur einen Teil des Hauses.\n\nWähle den Zähler, der den gesamten Netzbezug misst."
            nb: "{entity_id} endrer seg ikke når enhetene slås av og på, og har vist mindre enn de bruker. Den kan ha hengt seg, eller måle bare en del av boligen.\n\nVelg måleren som måler alt boligen tar fra nettet."
          data:
            entity_id: { en: "Main meter", de: "Hauptzähler", nb: "Hovedmåler" }
      error: &meter_errors
        refused: { en: "{refusal}", de: "{refusal}", nb: "{refusal}" }
        needs_meter:
          en: "{name} cannot do without a meter. Choose one for it."
          de: "{name} kommt nicht ohne Zähler aus. Wähle einen dafür."
          nb: "{name} klarer seg ikke uten måler. Velg en til den."
        in_use:
          en: "This meter is already in use. Choose another."
          de: "Dieser Zähler wird schon verwendet. Wähle einen anderen."
          nb: "Denne måleren er allerede i bruk. Velg en annen."
  meter_shared:
    title: &counted_twice
      en: "{entity_id} is counted twice"
      de: "{entity_id} wird doppelt gezählt"
      nb: "{entity_id} telles to ganger"
    fix_flow:
      step:
        share:
          title: { en: "What does it measure?", de: "Was misst er?", nb: "Hva måler den?" }
          description:
            en: "{entity_id} is the meter of several devices: {names}. So hemopt counts its power more than once.\n\nChoose the device that keeps it. hemopt drops what it has counted twice."
            de: "{entity_id} ist der Zähler mehrerer Geräte: {names}. hemopt zählt seine Leistung daher mehrfach.\n\nWähle das Gerät, das ihn behält. hemopt verwirft, was es doppelt gezählt hat."
            nb: "{entity_id} er måleren til flere enheter: {names}. hemopt teller derfor effekten flere ganger.\n\nVelg enheten som beholder den. hemopt stryker det som er talt dobbelt."
          data:
            keeper: { en: "It measures", de: "Er misst", nb: "Den måler" }
            entity_id:
              en: "The other device's own meter, if it has one"
              de: "Eigener Zähler des anderen Geräts, falls vorhanden"
              nb: "Den andre enhetens egen måler, hvis den har en"
      error: *meter_errors
  main_meter_shared:
    title: *counted_twice
    fix_flow:
      step:
        share:
          title: *another_meter
          description:
            en: "{entity_id} is the home's main meter, and also the meter of {names}. So hemopt takes all of the home's power for that device's.\n\nSubmit to use it as the main meter only. If it measures only the device, choose another main meter in hemopt's settings instead."
            de: "{entity_id} ist der Hauptzähler und zugleich der Zähler von {names}. hemopt hält daher die Leistung des ganzen Hauses für die dieses Geräts.\n\nBestätige, um ihn nur als Hauptzähler zu verwenden. Misst er nur das Gerät, wähle stattdessen in den Einstellungen von hemopt einen anderen Hauptzähler."
            nb: "{entity_id} er boligens hovedmåler, og også måleren til {names}. hemopt tar derfor hele boligens effekt for å være denne enhetens.\n\nSend inn for å bruke den bare som hovedmåler. Hvis den bare måler enheten, velg heller en annen hovedmåler i innstillingene til hemopt."
          data:
            entity_id:
              en: "The device's own meter, if it has one"
              de: "Eigener Zähler des Geräts, falls vorhanden"
              nb: "Enhetens egen måler, hvis den har en"
      error: *meter_errors
  cannot_steer:
    title: { en: "hemopt cannot control {name}", de: "hemopt kann {name} nicht steuern", nb: "hemopt kan ikke styre {name}" }
    description:
      en: "{reason}\n\nhemopt plans around it, and takes over by itself once it can."
      de: "{reason}\n\nhemopt plant darum herum und übernimmt von selbst, sobald es geht."
      nb: "{reason}\n\nhemopt planlegger rundt den, og tar over av seg selv når det er mulig."
  forecast_failing:
    title:
      en: "Prices or a forecast cannot be read"
      de: "Preise oder eine Prognose sind nicht lesbar"
      nb: "Priser eller en prognose kan ikke leses"
    description:
      en: "{reason}\n\nhemopt uses the last values that it got, for as long as they reach."
      de: "{reason}\n\nhemopt verwendet die zuletzt erhaltenen Werte, soweit sie reichen."
      nb: "{reason}\n\nhemopt bruker de siste verdiene det fikk, så langt de rekker."
  other_currency:
    title:
      en: "The prices are in another currency"
      de: "Die Preise haben eine andere Währung"
      nb: "Prisene er i en annen valuta"
    description:
      en: "{reason}\n\nUntil then, fees are weighed wrongly against prices, and the savings shown are off."
      de: "{reason}\n\nBis dahin werden Gebühren falsch gegen Preise abgewogen, und die angezeigte Ersparnis stimmt nicht."
      nb: "{reason}\n\nInntil da veies avgifter feil mot prisene, og besparelsen som vises, stemmer ikke."
  prices_stale:
    title: { en: "The electricity prices have run out", de: "Die Strompreise sind abgelaufen", nb: "Strømprisene har tatt slutt" }
    fix_flow: *replace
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
    fix_flow:
      step:
        stop:
          title: { en: "Stop controlling it?", de: "Nicht mehr steuern?", nb: "Slutte å styre den?" }
          description:
            en: "hemopt has told {entity_id} the same thing three times without effect, and keeps trying. Check that you can set it by hand, and that no lock or schedule of its own overrules it.\n\nSubmit to switch off hemopt's control of this device. Its Control switch turns it on again."
            de: "hemopt hat {entity_id} dreimal ohne Wirkung dasselbe gesagt und versucht es weiter. Prüfe, ob du es von Hand einstellen kannst und ob keine Sperre und kein eigener Zeitplan Vorrang hat.\n\nBestätige, um die Steuerung dieses Geräts auszuschalten. Mit seinem Schalter Steuerung schaltest du sie wieder ein."
            nb: "hemopt har gitt {entity_id} samme beskjed tre ganger uten virkning, og fortsetter å prøve. Kontroller at du kan stille den for hånd, og at ingen lås eller egen tidsplan overstyrer den.\n\nSend inn for å slå av styringen av denne enheten. Bryteren Styring slår den på igjen."
  not_put_back:
    title:
      en: "{entity_id} could not be put back"
      de: "{entity_id} ließ sich nicht zurückstellen"
      nb: "{entity_id} kunne ikke stilles tilbake"
    description:
      en: "hemopt has let go of {entity_id}, but it still shows hemopt's last command. hemopt keeps trying. Set it as you want it by hand."
      de: "hemopt steuert {entity_id} nicht mehr, doch es zeigt noch den letzten Befehl. hemopt versucht es weiter. Stelle es von Hand so ein, wie du es möchtest."
      nb: "hemopt har sluppet {entity_id}, men den viser fortsatt den siste kommandoen. hemopt fortsetter å prøve. Still den for hånd slik du vil ha den."
  water_goes_cold:
    title:
      en: "{name} is switched off, and the water will go cold"
      de: "{name} ist ausgeschaltet, und das Wasser wird kalt"
      nb: "{name} er slått av, og vannet blir kaldt"
    description:
      en: "{entity_id} was off when it became disabled, deleted or unavailable, so hemopt cannot turn it on again. Enable it, or switch the heater on by hand."
      de: "{entity_id} war aus, als es deaktiviert, gelöscht oder unerreichbar wurde. Daher kann hemopt es nicht wieder einschalten. Aktiviere es, oder schalte das Gerät von Hand ein."
      nb: "{entity_id} var av da den ble deaktivert, slettet eller utilgjengelig, så hemopt kan ikke slå den på igjen. Aktiver den, eller slå på berederen for hånd."
  left_at_command:
    title:
      en: "{name} is left at hemopt's last command"
      de: "{name} bleibt beim letzten Befehl von hemopt"
      nb: "{name} står igjen på siste kommando fra hemopt"
    description:
      en: "{entity_id} is disabled or deleted, so hemopt cannot put it back. Enable it, or set the device as you want it by hand."
      de: "{entity_id} ist deaktiviert oder gelöscht, daher kann hemopt es nicht zurückstellen. Aktiviere es, oder stelle das Gerät von Hand ein."
      nb: "{entity_id} er deaktivert eller slettet, så hemopt kan ikke stille den tilbake. Aktiver den, eller still enheten for hånd."
  cannot_store:
    title:
      en: "hemopt cannot save: the disk may be full"
      de: "hemopt kann nicht speichern: Der Datenträger ist vielleicht voll"
      nb: "hemopt kan ikke lagre: disken kan være full"
    description:
      en: "hemopt saves a device's own settings before it changes them, so that it can put them back after a crash. Until it can save again, it takes over nothing new. Free some space under Settings → System → Storage."
      de: "hemopt speichert die Einstellungen eines Geräts, bevor es sie ändert, um sie nach einem Absturz zurückstellen zu können. Bis das wieder gelingt, übernimmt es nichts Neues. Schaffe Platz unter Einstellungen → System → Speicher."
      nb: "hemopt lagrer innstillingene til en enhet før de endres, for å kunne stille dem tilbake etter et krasj. Til det går igjen, tar hemopt ikke over noe nytt. Frigjør plass under Innstillinger → System → Lagring."
  switching_too_often:
    title:
      en: "{name} is being switched too often"
      de: "{name} wird zu oft geschaltet"
      nb: "{name} styres for ofte"
    description:
      en: "The commands for {name} keep changing back and forth, so hemopt has slowed them down. Usually a sensor in its settings reacts to hemopt's own commands, or an automation keeps pausing or boosting it. Check both. This notice goes after an hour of calm."
      de: "Die Befehle für {name} wechseln ständig hin und her, daher hat hemopt sie gebremst. Meist reagiert ein Sensor in den Einstellungen auf die Befehle von hemopt, oder eine Automation pausiert oder boostet das Gerät immer wieder. Prüfe beides. Der Hinweis verschwindet nach einer ruhigen Stunde."
      nb: "Kommandoene til {name} skifter stadig frem og tilbake, så hemopt har bremset dem. Som regel reagerer en sensor i innstillingene på hemopts egne kommandoer, eller en automasjon setter den stadig på pause eller boost. Sjekk begge deler. Varselet forsvinner etter en rolig time."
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
