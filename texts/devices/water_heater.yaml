# The German and Norwegian texts are model-made.
config_subentries:
  water_heater:
    entry_type: { en: "Water heater", de: "Warmwasserspeicher", nb: "Varmtvannsbereder" }
    initiate_flow:
      user: { en: "Add water heater", de: "Warmwasserspeicher hinzufügen", nb: "Legg til varmtvannsbereder" }
      reconfigure: { en: "Change the water heater", de: "Warmwasserspeicher ändern", nb: "Endre varmtvannsberederen" }
    step:
      user:
        title: { en: "Water heater", de: "Warmwasserspeicher", nb: "Varmtvannsbereder" }
        description:
          en: "hemopt moves the heating to cheap hours and keeps hot water in reserve. The switch alone is enough."
          de: "hemopt verlegt das Aufheizen in günstige Stunden und hält Warmwasser in Reserve. Der Schalter allein genügt."
          nb: "hemopt flytter oppvarmingen til billige timer og holder varmtvann i reserve. Bryteren alene er nok."
        fields:
          heater:
            label: { en: "Switch or water heater", de: "Schalter oder Warmwasserbereiter", nb: "Bryter eller bereder" }
            help:
              en: "A switch in series with the tank's own thermostat, or a water heater that takes a temperature. Never a switch that bypasses the thermostat."
              de: "Ein Schalter in Reihe mit dem Thermostat des Speichers oder ein Gerät mit Solltemperatur. Nie ein Schalter, der das Thermostat umgeht."
              nb: "En bryter i serie med tankens egen termostat, eller en bereder som tar imot en temperatur. Aldri en bryter som går utenom termostaten."
          power_meter:
            label: { en: "Power or energy", de: "Leistung oder Energie", nb: "Effekt eller energi" }
            help:
              en: "Recommended. With it hemopt learns how much hot water you use, and sees when the tank is full."
              de: "Empfohlen. Damit lernt hemopt deinen Warmwasserbedarf und erkennt, wann der Speicher voll ist."
              nb: "Anbefalt. Med den lærer hemopt hvor mye varmtvann du bruker, og ser når tanken er full."
          temperature_sensor:
            label: { en: "Tank temperature", de: "Speichertemperatur", nb: "Tanktemperatur" }
            help:
              en: "A sensor in the water, best at half height. Not one on a pipe or on the casing."
              de: "Ein Fühler im Wasser, am besten auf halber Höhe. Keiner am Rohr oder Gehäuse."
              nb: "En føler i vannet, helst i halv høyde. Ikke en på et rør eller på kappen."
          heat_pump:
            label: { en: "It has a heat pump", de: "Mit Wärmepumpe", nb: "Den har varmepumpe" }
      tank:
        title: { en: "The tank", de: "Der Speicher", nb: "Tanken" }
        description:
          en: "The rating plate has these figures. If in doubt, give the smaller volume and the lower temperature."
          de: "Diese Angaben stehen auf dem Typenschild. Wähle im Zweifel das kleinere Volumen und die niedrigere Temperatur."
          nb: "Tallene står på merkeskiltet. Er du i tvil, oppgi det minste volumet og den laveste temperaturen."
        fields:
          volume_l:
            label: { en: "Volume", de: "Volumen", nb: "Volum" }
          heater_kw:
            label: { en: "Electrical power", de: "Elektrische Leistung", nb: "Elektrisk effekt" }
          cop:
            label: { en: "Heat per unit of electricity (COP)", de: "Wärme je Einheit Strom (COP)", nb: "Varme per enhet strøm (COP)" }
          thermostat_c:
            label: { en: "Its own thermostat is set to", de: "Eigenes Thermostat steht auf", nb: "Dens egen termostat står på" }
          max_c:
            label: { en: "Highest setpoint", de: "Höchster Sollwert", nb: "Høyeste settpunkt" }
            help:
              en: "Hotter water stores more cheap energy, but scalds without a mixing valve. Once a week hemopt asks for 62 °C (144 °F) in any case."
              de: "Heißeres Wasser speichert mehr günstige Energie, verbrüht aber ohne Mischventil. Einmal pro Woche fordert hemopt in jedem Fall 62 °C an."
              nb: "Varmere vann lagrer mer billig energi, men skålder uten blandeventil. Én gang i uken ber hemopt uansett om 62 °C."
        advanced:
          min_c:
            label: { en: "Lowest mean temperature", de: "Niedrigste mittlere Temperatur", nb: "Laveste middeltemperatur" }
            help:
              en: "Of the whole tank; the water at the top is hotter. Raise it for a larger reserve."
              de: "Des ganzen Speichers; oben ist das Wasser heißer. Erhöhe sie für mehr Reserve."
              nb: "For hele tanken; vannet øverst er varmere. Øk den for større reserve."
          daily_l:
            label: { en: "Hot water a day", de: "Warmwasser pro Tag", nb: "Varmtvann per dag" }
            help:
              en: "At shower temperature; about 50 litres a person. Used until it is learned. If empty, one tankful."
              de: "Bei Duschtemperatur; etwa 50 Liter pro Person. Gilt, bis der Bedarf gelernt ist. Ohne Angabe eine Speicherfüllung."
              nb: "Ved dusjtemperatur; omtrent 50 liter per person. Brukes til forbruket er lært. Tomt betyr én full tank."
          free_from:
            label: { en: "Never hold back from", de: "Nie sperren ab", nb: "Hold aldri igjen fra" }
          free_until:
            label: { en: "Never hold back until", de: "Nie sperren bis", nb: "Hold aldri igjen til" }
          longest_block_hours:
            label: { en: "Longest block", de: "Längste Sperre", nb: "Lengste sperre" }
          least_run_minutes:
            label: { en: "Least time on after a block", de: "Mindestlaufzeit nach einer Sperre", nb: "Korteste tid på etter en sperre" }
          daily_writes:
            label: { en: "Most writes a day", de: "Höchstzahl Schreibvorgänge pro Tag", nb: "Flest skrivinger per dag" }
            help:
              en: "After this many, it goes back to your own setpoint until midnight."
              de: "Danach gilt bis Mitternacht wieder dein eigener Sollwert."
              nb: "Etter så mange går den tilbake til ditt eget settpunkt fram til midnatt."
entity:
  sensor:
    tank_temperature:
      name: { en: "Estimated tank temperature", de: "Geschätzte Speichertemperatur", nb: "Anslått tanktemperatur" }
    tank_setpoint:
      name: { en: "Planned setpoint", de: "Geplanter Sollwert", nb: "Planlagt settpunkt" }
  binary_sensor:
    blocked:
      name: { en: "Blocked", de: "Gesperrt", nb: "Sperret" }
exceptions:
  water_heater_needs_setpoint:
    message:
      en: "{entity_id} shows no target temperature. Turn it on, or choose a switch instead."
      de: "{entity_id} zeigt keine Solltemperatur. Schalte das Gerät ein oder wähle stattdessen einen Schalter."
      nb: "{entity_id} viser ingen måltemperatur. Slå den på, eller velg en bryter i stedet."
  water_heater_range:
    message:
      en: "This must be above the lowest mean temperature of {limit}, which is under the advanced settings."
      de: "Der Wert muss über der niedrigsten mittleren Temperatur von {limit} in den erweiterten Einstellungen liegen."
      nb: "Verdien må være over laveste middeltemperatur på {limit}, som står under avanserte innstillinger."
  water_heater_free_hours:
    message:
      en: "For the hours that are never held back, give a start and a different end, or neither."
      de: "Gib für die Zeit ohne Sperre einen Beginn und ein anderes Ende an, oder keins von beiden."
      nb: "Oppgi en start og en annen slutt for tiden uten sperre, eller ingen av delene."
issues:
  water_heater_too_cool:
    title:
      en: "{name} does not reach 60 °C"
      de: "{name} erreicht keine 60 °C"
      nb: "{name} når ikke 60 °C"
    description:
      en: "Legionella can grow in a tank that never gets to 60 °C (140 °F), and hemopt cannot heat {name} past its own thermostat. Turn that up, or switch on the heater's own Legionella programme. If you entered the thermostat's setting, change it there too."
      de: "In einem Speicher, der nie 60 °C erreicht, können sich Legionellen vermehren, und hemopt kann {name} nicht über das eigene Thermostat hinaus heizen. Stelle es höher oder schalte das Legionellenprogramm des Geräts ein. Falls du die Thermostateinstellung eingegeben hast, ändere sie auch dort."
      nb: "Legionella kan vokse i en tank som aldri når 60 °C, og hemopt kan ikke varme {name} forbi dens egen termostat. Skru den opp, eller slå på berederens eget legionellaprogram. Har du oppgitt termostatens innstilling, endre den der også."
icons:
  entity:
    binary_sensor:
      blocked:
        default: mdi:water-boiler
        state:
          "on": mdi:water-boiler-off
