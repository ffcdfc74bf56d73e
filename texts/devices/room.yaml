# The German and Norwegian texts are model-made.
config_subentries:
  room:
    entry_type: { en: "Room", de: "Raum", nb: "Rom" }
    initiate_flow:
      user: { en: "Add room", de: "Raum hinzufügen", nb: "Legg til rom" }
      reconfigure: { en: "Change the room", de: "Raum ändern", nb: "Endre rommet" }
    step:
      user:
        title: { en: "Room", de: "Raum", nb: "Rom" }
        description:
          en: "hemopt warms the room a little while electricity is cheap, and lets it rest while it is dear. It learns how the room behaves by itself."
          de: "hemopt wärmt den Raum etwas vor, solange Strom günstig ist, und pausiert, wenn er teuer ist. Das Verhalten des Raums lernt es selbst."
          nb: "hemopt varmer rommet litt ekstra mens strømmen er billig, og lar det hvile mens den er dyr. Det lærer selv hvordan rommet oppfører seg."
        fields:
          thermostat:
            label: { en: "Thermostat or switch", de: "Thermostat oder Schalter", nb: "Termostat eller bryter" }
            help:
              en: "A thermostat, a heat pump, or the switch of a plain heater."
              de: "Ein Thermostat, eine Wärmepumpe oder der Schalter eines einfachen Heizgeräts."
              nb: "En termostat, en varmepumpe eller bryteren til en enkel ovn."
          power_meter:
            label: { en: "Power or energy", de: "Leistung oder Energie", nb: "Effekt eller energi" }
            help:
              en: "Makes learning more exact. Several rooms may share one meter."
              de: "Macht das Lernen genauer. Mehrere Räume können sich einen Zähler teilen."
              nb: "Gjør læringen mer nøyaktig. Flere rom kan dele én måler."
      room:
        title: { en: "The room", de: "Der Raum", nb: "Rommet" }
        description:
          en: "Rough answers will do. They are only a starting point for learning."
          de: "Ungefähre Angaben genügen. Sie sind nur der Ausgangspunkt für das Lernen."
          nb: "Omtrentlige svar holder. De er bare et utgangspunkt for læringen."
        fields:
          temperature_sensor:
            label: { en: "Room thermometer", de: "Raumthermometer", nb: "Romtermometer" }
          heating:
            label: { en: "Heating", de: "Heizung", nb: "Oppvarming" }
            help:
              en: "For a radiator valve or a wall thermostat, say what makes the heat. hemopt runs only electric heating."
              de: "Gib bei einem Heizkörperventil oder Wandthermostat an, was die Wärme erzeugt. hemopt steuert nur elektrische Heizungen."
              nb: "For en radiatorventil eller veggtermostat oppgir du hva som lager varmen. hemopt styrer bare elektrisk oppvarming."
          heater_kw:
            label: { en: "Heater size", de: "Heizleistung", nb: "Ovnens størrelse" }
            help:
              en: "The electricity that it draws at full power. For a heat pump that is far less than the heat it gives."
              de: "Die Stromaufnahme bei voller Leistung. Bei einer Wärmepumpe ist das viel weniger als die abgegebene Wärme."
              nb: "Strømmen den trekker på full effekt. For en varmepumpe er det langt mindre enn varmen den gir."
          floor_area_m2:
            label: { en: "Floor area", de: "Fläche", nb: "Gulvareal" }
          construction:
            label: { en: "Kind of building", de: "Gebäudeart", nb: "Type bygning" }
            help:
              en: "Modern means built or fully insulated since about 1995."
              de: "Modern heißt: seit etwa 1995 gebaut oder vollständig gedämmt."
              nb: "Moderne betyr bygd eller fullt etterisolert etter omtrent 1995."
          own_thermostat:
            label: { en: "The heater has its own thermostat", de: "Das Heizgerät hat ein eigenes Thermostat", nb: "Ovnen har egen termostat" }
            help:
              en: "Then the switch is left on when hemopt lets go. Otherwise it is left off."
              de: "Dann bleibt der Schalter an, wenn hemopt ihn freigibt. Sonst bleibt er aus."
              nb: "Da står bryteren på når hemopt slipper den. Ellers står den av."
          cooler_kw:
            label: { en: "Electricity when cooling", de: "Stromaufnahme beim Kühlen", nb: "Strømtrekk ved kjøling" }
            help:
              en: "Leave it empty if hemopt is not to plan the cooling."
              de: "Leer lassen, wenn hemopt das Kühlen nicht planen soll."
              nb: "La feltet stå tomt hvis hemopt ikke skal planlegge kjølingen."
        advanced:
          daily_writes:
            label: { en: "Most writes a day", de: "Höchstzahl Schreibvorgänge pro Tag", nb: "Flest skrivinger per dag" }
            help:
              en: "After this many, it goes back to your own setpoint until midnight."
              de: "Danach gilt bis Mitternacht wieder dein eigener Sollwert."
              nb: "Etter så mange går den tilbake til ditt eget settpunkt fram til midnatt."
      comfort:
        title: { en: "Comfort", de: "Komfort", nb: "Komfort" }
        description:
          en: "hemopt keeps the setpoint within this band. A wider band saves more."
          de: "hemopt hält den Sollwert in diesem Bereich. Ein weiterer Bereich spart mehr."
          nb: "hemopt holder settpunktet innenfor dette området. Et videre område sparer mer."
        fields:
          min_c:
            label: { en: "Keep at least", de: "Mindestens", nb: "Hold minst" }
          max_c:
            label: { en: "May warm up to", de: "Vorwärmen bis", nb: "Kan varme opp til" }
          cool_c:
            label: { en: "Cool above", de: "Kühlen ab", nb: "Kjøl over" }
          precool_c:
            label: { en: "May cool down to", de: "Vorkühlen bis", nb: "Kan kjøle ned til" }
          setback_c:
            label: { en: "At night, at least", de: "Nachts mindestens", nb: "Om natten, minst" }
            help:
              en: "Leave it empty for the same temperature day and night."
              de: "Leer lassen für dieselbe Temperatur bei Tag und Nacht."
              nb: "La feltet stå tomt for samme temperatur dag og natt."
          night_max_c:
            label: { en: "At night, heat to at most", de: "Nachts höchstens heizen auf", nb: "Om natten, varm opp til høyst" }
            help:
              en: "Does someone sleep here? Left empty, the room may be made warmer than usual while power is cheap at night. It is never cooled for this."
              de: "Schläft hier jemand? Bleibt das Feld leer, kann der Raum wärmer als üblich werden, solange Strom nachts günstig ist. Gekühlt wird dafür nie."
              nb: "Sover noen her? Står feltet tomt, kan rommet bli varmere enn vanlig mens strømmen er billig om natten. Det kjøles aldri av denne grunn."
          night_from:
            label: { en: "Night begins", de: "Die Nacht beginnt", nb: "Natten begynner" }
          night_until:
            label: { en: "Warm again by", de: "Wieder warm um", nb: "Varmt igjen innen" }
        advanced:
          schedule:
            label: { en: "Schedule helper", de: "Zeitplan-Helfer", nb: "Tidsplanhjelper" }
            help:
              en: "Replaces the night's hours: comfort during its blocks, the night's temperature between them. A block may set its own `temperature` as additional data."
              de: "Ersetzt die Nachtzeiten: Komfort in den Blöcken, dazwischen die Nachttemperatur. Ein Block kann in den Zusatzdaten eine eigene `temperature` angeben."
              nb: "Erstatter nattens tider: komfort i blokkene, nattemperatur mellom dem. En blokk kan ha sin egen `temperature` som tilleggsdata."
          windows:
            label: { en: "Windows and doors", de: "Fenster und Türen", nb: "Vinduer og dører" }
            help:
              en: "While one is open, the room is only kept free of frost."
              de: "Solange eines offen ist, wird der Raum nur frostfrei gehalten."
              nb: "Mens ett står åpent, holdes rommet bare frostfritt."
          presence:
            label: { en: "Presence", de: "Anwesenheit", nb: "Tilstedeværelse" }
            help:
              en: "While nobody is there, the room may be 2 °C (4 °F) cooler."
              de: "Solange niemand da ist, darf der Raum 2 °C kühler sein."
              nb: "Mens ingen er der, kan rommet være 2 °C kjøligere."
          away_min_c:
            label: { en: "While away, at least", de: "Bei Abwesenheit mindestens", nb: "Når dere er borte, minst" }
          floor_sensor:
            label: { en: "Floor thermometer", de: "Bodenfühler", nb: "Gulvføler" }
          floor_min_c:
            label: { en: "Floor at least", de: "Boden mindestens", nb: "Gulvet minst" }
          floor_max_c:
            label: { en: "Floor at most", de: "Boden höchstens", nb: "Gulvet høyst" }
            help:
              en: "Wooden floors usually take 27 °C (81 °F). Keep the thermostat's own floor limit too."
              de: "Holzböden vertragen meist 27 °C. Behalte auch die Bodengrenze des Thermostats bei."
              nb: "Tregulv tåler som regel 27 °C. Behold også termostatens egen gulvgrense."
          cop:
            label: { en: "COP at +7 °C (45 °F)", de: "COP bei +7 °C", nb: "COP ved +7 °C" }
            help:
              en: "Heat per unit of electricity, from the data sheet. If empty, 3.5."
              de: "Wärme je Einheit Strom, laut Datenblatt. Ohne Angabe 3,5."
              nb: "Varme per enhet strøm, fra databladet. Tomt betyr 3,5."
          cold_cop:
            label: { en: "COP at −15 °C (5 °F)", de: "COP bei −15 °C", nb: "COP ved −15 °C" }
          cold_output_kw:
            label: { en: "Most heat at −15 °C (5 °F)", de: "Höchste Wärmeleistung bei −15 °C", nb: "Største varmeeffekt ved −15 °C" }
selector:
  heating:
    options:
      radiator: { en: "Electric radiator or panel heater", de: "Elektroheizkörper", nb: "Panelovn eller elektrisk radiator" }
      floor: { en: "Electric floor heating", de: "Elektrische Fußbodenheizung", nb: "Elektrisk gulvvarme" }
      heat_pump_air: { en: "Heat pump that blows warm air", de: "Luft-Luft-Wärmepumpe", nb: "Luft-til-luft-varmepumpe" }
      heat_pump_radiator: { en: "Heat pump with radiators", de: "Wärmepumpe mit Heizkörpern", nb: "Varmepumpe med radiatorer" }
      heat_pump_floor: { en: "Heat pump with floor heating", de: "Wärmepumpe mit Fußbodenheizung", nb: "Varmepumpe med gulvvarme" }
  construction:
    options:
      unknown: { en: "I don't know", de: "Weiß ich nicht", nb: "Vet ikke" }
      older_timber: { en: "Older timber house", de: "Älteres Holzhaus", nb: "Eldre trehus" }
      modern_timber: { en: "Modern timber house", de: "Modernes Holzhaus", nb: "Moderne trehus" }
      older_masonry: { en: "Older brick or concrete house", de: "Älteres Massivhaus", nb: "Eldre murhus" }
      modern_masonry: { en: "Modern brick or concrete house", de: "Modernes Massivhaus", nb: "Moderne murhus" }
      apartment: { en: "Apartment", de: "Wohnung", nb: "Leilighet" }
entity:
  sensor:
    setpoint:
      name: { en: "Planned setpoint", de: "Geplanter Sollwert", nb: "Planlagt settpunkt" }
    cool_setpoint:
      name: { en: "Planned cooling setpoint", de: "Geplanter Kühlsollwert", nb: "Planlagt settpunkt for kjøling" }
    heat_loss:
      name: { en: "Heat loss", de: "Wärmeverlust", nb: "Varmetap" }
    time_constant:
      name: { en: "Time constant", de: "Zeitkonstante", nb: "Tidskonstant" }
    prediction_error:
      name: { en: "Prediction error", de: "Vorhersagefehler", nb: "Prognosefeil" }
    learning_state:
      name: { en: "Learning", de: "Lernstand", nb: "Læring" }
      state:
        prior: { en: "Using your answers so far", de: "Nutzt bisher deine Angaben", nb: "Bruker svarene dine foreløpig" }
        too_little_signal: { en: "Too little has varied to learn from", de: "Zu wenig Veränderung zum Lernen", nb: "For lite variasjon å lære av" }
        learned: { en: "Learned", de: "Gelernt", nb: "Lært" }
exceptions:
  room_needs_setpoint:
    message:
      en: "{entity_id} takes no target temperature. Choose another thermostat, or the heater's switch."
      de: "{entity_id} nimmt keine Solltemperatur an. Wähle ein anderes Thermostat oder den Schalter des Heizgeräts."
      nb: "{entity_id} tar ikke imot en måltemperatur. Velg en annen termostat, eller ovnens bryter."
  room_band_order:
    message:
      en: "This is above its upper limit of {limit}."
      de: "Der Wert liegt über seiner Obergrenze von {limit}."
      nb: "Verdien ligger over sin øvre grense på {limit}."
  room_schedule_needs_setback:
    message:
      en: "Give the temperature to keep between the schedule's blocks."
      de: "Gib die Temperatur an, die zwischen den Blöcken des Zeitplans gelten soll."
      nb: "Oppgi temperaturen som skal holdes mellom blokkene i tidsplanen."
  room_night_hours:
    message:
      en: "The night must end at another time than it begins."
      de: "Die Nacht muss zu einer anderen Zeit enden, als sie beginnt."
      nb: "Natten må slutte på et annet tidspunkt enn den begynner."
icons:
  entity:
    sensor:
      heat_loss: { default: "mdi:heat-wave" }
      learning_state: { default: "mdi:school-outline" }
