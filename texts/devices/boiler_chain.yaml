# The German and Norwegian texts are model-made.
config_subentries:
  boiler_chain:
    entry_type: { en: "Chain of boilers", de: "Boilerkette", nb: "Beredere i serie" }
    initiate_flow:
      user: { en: "Add chain of boilers", de: "Boilerkette hinzufügen", nb: "Legg til beredere i serie" }
      reconfigure: { en: "Change chain of boilers", de: "Boilerkette ändern", nb: "Endre berederne" }
    step:
      user:
        title: { en: "Chain of boilers", de: "Boilerkette", nb: "Beredere i serie" }
        description:
          en: "Electric boilers that the water passes through one after another."
          de: "Elektroboiler, die das Wasser nacheinander durchläuft."
          nb: "Elektriske beredere som vannet går gjennom etter tur."
        fields:
          sensors:
            label: { en: "Boilers", de: "Boiler", nb: "Beredere" }
            help:
              en: "A temperature sensor or thermostat for each, from the cold inlet to the tap."
              de: "Je ein Temperatursensor oder Thermostat, vom Kaltwasserzulauf bis zum Hahn."
              nb: "En temperatursensor eller termostat for hver, fra kaldtvannsinntaket til kranen."
          power_meter:
            label: { en: "Electricity meter", de: "Stromzähler", nb: "Strømmåler" }
            help:
              en: "Power or energy of all the heaters together."
              de: "Leistung oder Energie aller Heizstäbe zusammen."
              nb: "Effekt eller energi for alle elementene til sammen."
          budget_number:
            label:
              en: "Energy budget setting"
              de: "Vorgabe des Energiebudgets"
              nb: "Innstilling for energibudsjett"
            help:
              en: "Only if the boilers have their own controller that takes kWh for a quarter hour, or a mean power. Without it, hemopt sets their thermostats."
              de: "Nur wenn die Boiler einen eigenen Regler haben, der kWh je Viertelstunde oder eine mittlere Leistung annimmt. Sonst stellt hemopt ihre Thermostate."
              nb: "Bare hvis berederne har en egen styring som tar imot kWh per kvarter eller en middeleffekt. Ellers stiller hemopt termostatene."
          collector_m2:
            label: { en: "Solar collector area", de: "Kollektorfläche", nb: "Solfangerareal" }
            help:
              en: "0 if there is none. hemopt learns what it yields."
              de: "0, wenn es keinen gibt. hemopt lernt den Ertrag."
              nb: "0 hvis det ikke finnes noen. hemopt lærer hva den yter."
        advanced:
          strings:
            label:
              en: "Equal chains side by side"
              de: "Gleiche Ketten nebeneinander"
              nb: "Like rekker ved siden av hverandre"
            help:
              en: "Give the sensors of one, and the meter of all."
              de: "Gib die Sensoren einer Kette und den Zähler aller an."
              nb: "Oppgi sensorene til én, og måleren for alle."
          thermostat_c:
            label: { en: "Usual temperature", de: "Übliche Temperatur", nb: "Vanlig temperatur" }
            help:
              en: "What the thermostats hold without hemopt. Not used with a budget."
              de: "Was die Thermostate ohne hemopt halten. Gilt nicht mit Budget."
              nb: "Det termostatene holder uten hemopt. Brukes ikke med budsjett."
          max_c:
            label: { en: "Highest temperature", de: "Höchste Temperatur", nb: "Høyeste temperatur" }
            help:
              en: "No boiler is heated above this."
              de: "Kein Boiler wird höher geheizt."
              nb: "Ingen bereder varmes over dette."
          drinking_water:
            label: { en: "Holds drinking water", de: "Enthält Trinkwasser", nb: "Inneholder drikkevann" }
            help:
              en: "It is then heated to 60 °C (140 °F) once a week."
              de: "Es wird dann einmal pro Woche auf 60 °C erhitzt."
              nb: "Det varmes da til 60 °C én gang i uken."
          solar_meter:
            label: { en: "Collector's heat meter", de: "Wärmezähler des Kollektors", nb: "Solfangerens varmemåler" }
            help:
              en: "Without one, the sun's heat is estimated from the temperatures."
              de: "Ohne ihn wird die Sonnenwärme aus den Temperaturen geschätzt."
              nb: "Uten den anslås solvarmen ut fra temperaturene."
          ambient_c:
            label: { en: "Temperature around it", de: "Temperatur des Aufstellraums", nb: "Temperatur i rommet" }
            help:
              en: "The warmer its room, the less heat it loses."
              de: "Je wärmer der Raum, desto geringer der Wärmeverlust."
              nb: "Jo varmere rommet er, desto mindre er varmetapet."
          daily_writes:
            label:
              en: "Most writes a day"
              de: "Höchstzahl der Schreibvorgänge am Tag"
              nb: "Høyeste antall skrivinger per dag"
            help:
              en: "After this many changes, hemopt leaves it alone until midnight."
              de: "Nach so vielen Änderungen lässt hemopt das Gerät bis Mitternacht in Ruhe."
              nb: "Etter så mange endringer lar hemopt enheten være i fred til midnatt."
      boilers:
        title: { en: "The boilers", de: "Die Boiler", nb: "Berederne" }
        description:
          en: "Only the last must be hot enough for the tap. The cooler the others may get, the more can be saved."
          de: "Nur der letzte muss heiß genug für den Hahn sein. Je kühler die anderen werden dürfen, desto mehr lässt sich sparen."
          nb: "Bare den siste må være varm nok for kranen. Jo kaldere de andre får bli, desto mer kan spares."
        fields:
          volume_l_1:
            label: { en: "Boiler 1: volume", de: "Boiler 1: Volumen", nb: "Bereder 1: volum" }
          heater_kw_1:
            label: { en: "Boiler 1: heater power", de: "Boiler 1: Heizleistung", nb: "Bereder 1: effekt" }
          min_c_1:
            label: { en: "Boiler 1: lowest temperature", de: "Boiler 1: niedrigste Temperatur", nb: "Bereder 1: laveste temperatur" }
          volume_l_2:
            label: { en: "Boiler 2: volume", de: "Boiler 2: Volumen", nb: "Bereder 2: volum" }
          heater_kw_2:
            label: { en: "Boiler 2: heater power", de: "Boiler 2: Heizleistung", nb: "Bereder 2: effekt" }
          min_c_2:
            label: { en: "Boiler 2: lowest temperature", de: "Boiler 2: niedrigste Temperatur", nb: "Bereder 2: laveste temperatur" }
          volume_l_3:
            label: { en: "Boiler 3: volume", de: "Boiler 3: Volumen", nb: "Bereder 3: volum" }
          heater_kw_3:
            label: { en: "Boiler 3: heater power", de: "Boiler 3: Heizleistung", nb: "Bereder 3: effekt" }
          min_c_3:
            label: { en: "Boiler 3: lowest temperature", de: "Boiler 3: niedrigste Temperatur", nb: "Bereder 3: laveste temperatur" }
          volume_l_4:
            label: { en: "Boiler 4: volume", de: "Boiler 4: Volumen", nb: "Bereder 4: volum" }
          heater_kw_4:
            label: { en: "Boiler 4: heater power", de: "Boiler 4: Heizleistung", nb: "Bereder 4: effekt" }
          min_c_4:
            label: { en: "Boiler 4: lowest temperature", de: "Boiler 4: niedrigste Temperatur", nb: "Bereder 4: laveste temperatur" }
          volume_l_5:
            label: { en: "Boiler 5: volume", de: "Boiler 5: Volumen", nb: "Bereder 5: volum" }
          heater_kw_5:
            label: { en: "Boiler 5: heater power", de: "Boiler 5: Heizleistung", nb: "Bereder 5: effekt" }
          min_c_5:
            label: { en: "Boiler 5: lowest temperature", de: "Boiler 5: niedrigste Temperatur", nb: "Bereder 5: laveste temperatur" }
          volume_l_6:
            label: { en: "Boiler 6: volume", de: "Boiler 6: Volumen", nb: "Bereder 6: volum" }
          heater_kw_6:
            label: { en: "Boiler 6: heater power", de: "Boiler 6: Heizleistung", nb: "Bereder 6: effekt" }
          min_c_6:
            label: { en: "Boiler 6: lowest temperature", de: "Boiler 6: niedrigste Temperatur", nb: "Bereder 6: laveste temperatur" }
entity:
  sensor:
    state_of_charge:
      name: { en: "State of charge", de: "Ladezustand", nb: "Ladetilstand" }
    stored_heat:
      name: { en: "Stored heat", de: "Gespeicherte Wärme", nb: "Lagret varme" }
    energy_budget:
      name: { en: "Energy budget", de: "Energiebudget", nb: "Energibudsjett" }
exceptions:
  boiler_chain_count:
    message:
      en: "Choose from two to {most} boilers."
      de: "Wähle zwei bis {most} Boiler."
      nb: "Velg fra to til {most} beredere."
  boiler_chain_minima:
    message:
      en: "The lowest temperatures must not fall along the chain, and must be below the highest temperature."
      de: "Die niedrigsten Temperaturen dürfen entlang der Kette nicht fallen und müssen unter der höchsten Temperatur liegen."
      nb: "De laveste temperaturene kan ikke synke langs rekken, og må ligge under høyeste temperatur."
  boiler_chain_needs_control:
    message:
      en: "Choose an energy budget setting, or a thermostat for every boiler of a single chain."
      de: "Wähle ein Budget oder ein Thermostat für jeden Boiler einer einzelnen Kette."
      nb: "Velg et budsjett, eller en termostat for hver bereder i én enkelt rekke."
