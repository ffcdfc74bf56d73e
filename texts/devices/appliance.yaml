# The German and Norwegian texts are model-made.
config_subentries:
  appliance:
    entry_type: { en: "Appliance", de: "Haushaltsgerät", nb: "Hvitevare" }
    initiate_flow:
      user: { en: "Add appliance", de: "Haushaltsgerät hinzufügen", nb: "Legg til hvitevare" }
      reconfigure: { en: "Change appliance", de: "Haushaltsgerät ändern", nb: "Endre hvitevare" }
    step:
      user:
        title: { en: "Appliance", de: "Haushaltsgerät", nb: "Hvitevare" }
        description:
          en: "A dishwasher, washing machine or dryer. Once it is loaded, turn on “Start when cheap”, and hemopt starts it in time. It is never interrupted."
          de: "Eine Spülmaschine, eine Waschmaschine oder ein Trockner. Schalte nach dem Beladen „Günstig starten“ ein, und hemopt startet das Gerät rechtzeitig. Es wird nie unterbrochen."
          nb: "En oppvaskmaskin, vaskemaskin eller tørketrommel. Slå på «Start når det er billig» når den er fylt, så starter hemopt den i tide. Den blir aldri avbrutt."
        fields:
          starter:
            label: { en: "Started by", de: "Gestartet durch", nb: "Startes av" }
            help:
              en: "A button, a script or a switch. With a smart plug, the machine must resume by itself when power returns."
              de: "Eine Taste, ein Skript oder ein Schalter. An einer schaltbaren Steckdose muss das Gerät von selbst weiterlaufen, wenn der Strom zurückkommt."
              nb: "En knapp, et skript eller en bryter. Med smartplugg må maskinen fortsette av seg selv når strømmen kommer tilbake."
          ready_sensor:
            label: { en: "Ready to start", de: "Startbereit", nb: "Klar til start" }
            help:
              en: "Such as “remote start allowed”. When it turns on, a start is planned; when it turns off, that is cancelled."
              de: "Etwa „Fernstart erlaubt“. Geht es an, wird der Start geplant; geht es aus, wird er abgesagt."
              nb: "For eksempel «fjernstart tillatt». Når den slås på, planlegges starten; når den slås av, avlyses den."
          run_minutes:
            label: { en: "Length of a run", de: "Dauer eines Laufs", nb: "Programmets lengde" }
            help:
              en: "Of the longest programme that you use."
              de: "Des längsten Programms, das du nutzt."
              nb: "For det lengste programmet du bruker."
          energy_kwh:
            label: { en: "Energy of a run", de: "Energie eines Laufs", nb: "Energi per program" }
            help:
              en: "The energy label tells it."
              de: "Sie steht auf dem Energielabel."
              nb: "Den står på energimerket."
          within_hours:
            label: { en: "Done within", de: "Fertig innerhalb von", nb: "Ferdig innen" }
            help:
              en: "From when you turn on “Start when cheap”. “Ready by” on the device's page counts if it is sooner."
              de: "Ab dem Einschalten von „Günstig starten“. „Fertig bis“ auf der Geräteseite gilt, wenn es früher ist."
              nb: "Fra du slår på «Start når det er billig». «Klar innen» på enhetssiden gjelder hvis det er tidligere."
        advanced:
          power_meter:
            label: { en: "Electricity meter", de: "Stromzähler", nb: "Strømmåler" }
            help:
              en: "Power or energy. It makes the savings and the forecast of other load more exact."
              de: "Leistung oder Energie. Damit werden die Ersparnis und die Prognose der übrigen Last genauer."
              nb: "Effekt eller energi. Det gjør besparelsen og prognosen for annet forbruk mer nøyaktig."
exceptions:
  appliance_run_too_long:
    message:
      en: "A run takes longer than the time that it must be done within."
      de: "Ein Lauf dauert länger als die Zeit, in der er fertig sein muss."
      nb: "Et program tar lengre tid enn fristen det skal være ferdig innen."
  appliance_ready_is_starter:
    message:
      en: "The entity that starts the appliance cannot also tell that it is ready."
      de: "Die Entität, die das Gerät startet, kann nicht zugleich die Startbereitschaft melden."
      nb: "Entiteten som starter maskinen, kan ikke også melde at den er klar."
entity:
  switch:
    armed:
      name: { en: "Start when cheap", de: "Günstig starten", nb: "Start når det er billig" }
  sensor:
    start_at:
      name: { en: "Planned start", de: "Geplanter Start", nb: "Planlagt start" }
icons:
  entity:
    switch:
      armed: { default: "mdi:timer-play-outline" }
    sensor:
      start_at: { default: "mdi:clock-start" }
