# The German and Norwegian texts are model-made.
config_subentries:
  ev_charger:
    entry_type: { en: "Car charger", de: "Wallbox", nb: "Elbillader" }
    initiate_flow:
      user: { en: "Add car charger", de: "Wallbox hinzufügen", nb: "Legg til elbillader" }
      reconfigure: { en: "Change car charger", de: "Wallbox ändern", nb: "Endre elbillader" }
    step:
      user:
        title: { en: "Car charger", de: "Wallbox", nb: "Elbillader" }
        description:
          en: "hemopt needs a charging switch, a current limit, or both. Afterwards, set on the device's page how much the car needs and by when."
          de: "hemopt braucht einen Ladeschalter, eine Stromvorgabe oder beides. Stelle danach auf der Geräteseite ein, wie viel das Auto bis wann braucht."
          nb: "hemopt trenger en ladebryter, en strøminnstilling eller begge. Still deretter inn på enhetssiden hvor mye bilen trenger, og til når."
        fields:
          plug_sensor:
            label: { en: "Plugged in", de: "Angeschlossen", nb: "Tilkoblet" }
            help:
              en: "On while a car is plugged in, even if it is not charging. Or the charger's status."
              de: "An, solange ein Auto angeschlossen ist, auch wenn es nicht lädt. Oder der Status der Wallbox."
              nb: "På mens en bil er tilkoblet, også når den ikke lader. Eller laderens status."
          switch:
            label: { en: "Charging switch", de: "Ladeschalter", nb: "Ladebryter" }
            help: { en: "On lets the car charge.", de: "An erlaubt das Laden.", nb: "På lar bilen lade." }
          current_number:
            label: { en: "Charging current limit", de: "Stromvorgabe", nb: "Strøminnstilling" }
            help:
              en: "In A, W or kW. It lets charging follow the sun and the grid limit."
              de: "In A, W oder kW. Damit folgt das Laden der Sonne und der Netzgrenze."
              nb: "I A, W eller kW. Da kan ladingen følge solen og nettgrensen."
          max_current_a:
            label: { en: "Highest current", de: "Höchster Strom", nb: "Høyeste strøm" }
            help:
              en: "What the charger, its circuit and the car all allow. hemopt returns the limit to this."
              de: "Was Wallbox, Leitung und Auto alle erlauben. hemopt stellt die Vorgabe darauf zurück."
              nb: "Det både laderen, kursen og bilen tillater. hemopt setter innstillingen tilbake til dette."
          phases:
            label: { en: "Phases", de: "Phasen", nb: "Faser" }
            help:
              en: "How many the car charges on. At 16 A, one gives 3.7 kW and three give 11 kW."
              de: "Mit wie vielen das Auto lädt. Bei 16 A ergibt eine 3,7 kW, drei ergeben 11 kW."
              nb: "Hvor mange bilen lader på. Ved 16 A gir én 3,7 kW og tre gir 11 kW."
          power_meter:
            label: { en: "Charging power", de: "Ladeleistung", nb: "Ladeeffekt" }
            help:
              en: "Recommended; power or energy. Without it, the car is taken to draw what it is allowed."
              de: "Empfohlen; Leistung oder Energie. Sonst wird angenommen, dass das Auto nimmt, was es darf."
              nb: "Anbefalt; effekt eller energi. Ellers antas det at bilen trekker det den får lov til."
          charge_sensor:
            label: { en: "The car's battery level", de: "Ladezustand des Autos", nb: "Bilens ladenivå" }
            help:
              en: "In percent. Without it, you set a number of kWh."
              de: "In Prozent. Ohne ihn gibst du eine Menge in kWh vor."
              nb: "I prosent. Uten det angir du et antall kWh."
        advanced:
          min_current_a:
            label: { en: "Lowest current", de: "Kleinster Strom", nb: "Laveste strøm" }
            help:
              en: "Below this the car does not charge."
              de: "Darunter lädt das Auto nicht."
              nb: "Under dette lader ikke bilen."
          voltage_v:
            label: { en: "Voltage", de: "Spannung", nb: "Spenning" }
            help:
              en: "For each phase. Use 133 for three phases on a 230 V IT grid."
              de: "Je Phase. Nimm 133 für drei Phasen in einem 230-V-IT-Netz."
              nb: "Per fase. Bruk 133 for tre faser på 230 V IT-nett."
          switch_means: &switch_means
            label: { en: "When the switch is on", de: "Wenn der Schalter an ist", nb: "Når bryteren er på" }
            help:
              en: "With most chargers, the car may charge then. A switch named “Pause” often works the other way round."
              de: "Bei den meisten Wallboxen darf das Auto dann laden. Ein Schalter namens „Pause“ wirkt oft umgekehrt."
              nb: "På de fleste ladere får bilen lade da. En bryter som heter «Pause», virker ofte motsatt."
      car:
        title: { en: "The car", de: "Das Auto", nb: "Bilen" }
        description:
          en: "A few details about the entities that you picked."
          de: "Einige Angaben zu den gewählten Entitäten."
          nb: "Noen detaljer om entitetene du valgte."
        fields:
          switch_means: *switch_means
          unplugged_states:
            label: { en: "States without a car", de: "Zustände ohne Auto", nb: "Tilstander uten bil" }
            help:
              en: "What the charger's status shows while no car is there. Every other state counts as plugged in."
              de: "Was der Status der Wallbox ohne Auto zeigt. Jeder andere Zustand gilt als angeschlossen."
              nb: "Det laderens status viser uten bil. Alle andre tilstander regnes som tilkoblet."
          capacity_kwh:
            label: { en: "Battery capacity", de: "Akkukapazität", nb: "Batterikapasitet" }
            help:
              en: "The energy between 0 and 100 %."
              de: "Die Energie zwischen 0 und 100 %."
              nb: "Energien mellom 0 og 100 %."
          min_percent:
            label: { en: "Charge at once up to", de: "Sofort laden bis", nb: "Lad straks opp til" }
            help:
              en: "Below this the car charges at any price."
              de: "Darunter lädt das Auto zu jedem Preis."
              nb: "Under dette lader bilen uansett pris."
selector:
  switch_means:
    options:
      allowed: { en: "The car may charge", de: "Das Auto darf laden", nb: "Bilen får lade" }
      charging:
        en: "The car is charging; it turns off by itself"
        de: "Das Auto lädt gerade; er geht von selbst aus"
        nb: "Bilen lader; den slår seg av selv"
      paused: { en: "Charging is paused", de: "Das Laden ist pausiert", nb: "Ladingen er satt på pause" }
issues:
  ev_plug_means_charging:
    title:
      en: "{name} cannot tell whether a car is plugged in"
      de: "{name} erkennt nicht, ob ein Auto angeschlossen ist"
      nb: "{name} kan ikke se om en bil er tilkoblet"
    description:
      en: "{entity_id} shows no car whenever hemopt pauses the charging. So hemopt lets the car charge at once, at any price.\n\nChoose “Change car charger” on hemopt's page. Under “Plugged in”, pick an entity that shows the car during a pause too, such as the cable or the charger's status."
      de: "{entity_id} zeigt kein Auto, sobald hemopt das Laden pausiert. Deshalb lässt hemopt das Auto sofort laden, zu jedem Preis.\n\nWähle auf der Seite von hemopt „Wallbox ändern“. Nimm unter „Angeschlossen“ eine Entität, die das Auto auch in einer Pause zeigt, etwa das Kabel oder den Status der Wallbox."
      nb: "{entity_id} viser ingen bil hver gang hemopt setter ladingen på pause. Derfor lar hemopt bilen lade med en gang, uansett pris.\n\nVelg «Endre elbillader» på siden til hemopt. Under «Tilkoblet» velger du en entitet som viser bilen også under en pause, for eksempel kabelen eller laderens status."
exceptions:
  ev_plug_is_switch:
    message:
      en: "The charging switch cannot also tell whether a car is plugged in. Pick an entity that shows the car during a pause too."
      de: "Der Ladeschalter kann nicht zugleich melden, ob ein Auto angeschlossen ist. Wähle eine Entität, die das Auto auch in einer Pause zeigt."
      nb: "Ladebryteren kan ikke også melde om en bil er tilkoblet. Velg en entitet som viser bilen også under en pause."
  ev_currents_out_of_order:
    message:
      en: "The highest current is below the lowest current."
      de: "Der höchste Strom liegt unter dem kleinsten Strom."
      nb: "Høyeste strøm er under laveste strøm."
  ev_current_not_allowed:
    message:
      en: "{entity_id} allows {least} to {most} A. Keep the lowest and the highest current within that, and check the phases."
      de: "{entity_id} erlaubt {least} bis {most} A. Halte den kleinsten und den höchsten Strom in diesem Bereich, und prüfe die Phasen."
      nb: "{entity_id} tillater {least} til {most} A. Hold laveste og høyeste strøm innenfor dette, og sjekk fasene."
  ev_needs_switch:
    message:
      en: "{entity_id} cannot be set to zero, so it cannot stop the charging. Pick a switch too."
      de: "{entity_id} lässt sich nicht auf null stellen und kann das Laden daher nicht stoppen. Wähle auch einen Schalter."
      nb: "{entity_id} kan ikke settes til null og kan derfor ikke stoppe ladingen. Velg også en bryter."
  ev_needs_unplugged_state:
    message:
      en: "Pick at least one state that means that no car is plugged in."
      de: "Wähle mindestens einen Zustand, der bedeutet, dass kein Auto angeschlossen ist."
      nb: "Velg minst én tilstand som betyr at ingen bil er tilkoblet."
entity:
  time:
    ready_by:
      name: { en: "Ready by", de: "Fertig bis", nb: "Klar innen" }
  number:
    target_charge:
      name: { en: "Target charge", de: "Ziel-Ladezustand", nb: "Ønsket ladenivå" }
    energy_to_charge:
      name: { en: "Energy to charge", de: "Zu ladende Energie", nb: "Energi som skal lades" }
  sensor:
    ready_at:
      name: { en: "Planned end", de: "Geplantes Ende", nb: "Planlagt slutt" }
    energy_needed:
      name: { en: "Energy still needed", de: "Noch benötigte Energie", nb: "Energi som gjenstår" }
icons:
  entity:
    time:
      ready_by: { default: "mdi:clock-check-outline" }
    number:
      target_charge: { default: "mdi:battery-charging-80" }
      energy_to_charge: { default: "mdi:ev-station" }
    sensor:
      ready_at: { default: "mdi:clock-end" }
      energy_needed: { default: "mdi:ev-station" }
