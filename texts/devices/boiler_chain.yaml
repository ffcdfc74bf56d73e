# The German and Norwegian texts are model-made.
config_subentries:
  boiler_chain:
    entry_type: { en: "Chain of boilers", de: "Boilerkette", nb: "Beredere i serie" }
    initiate_flow:
      user: { en: "Add a chain of boilers", de: "Boilerkette hinzufügen", nb: "Legg til beredere i serie" }
      reconfigure: { en: "Change the chain of boilers", de: "Boilerkette ändern", nb: "Endre berederne" }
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
            label:
              en: "Power or energy of all heaters"
              de: "Leistung oder Energie aller Heizstäbe"
              nb: "Effekt eller energi for alle elementene"
          budget_number:
            label: { en: "Budget", de: "Budget", nb: "Budsjett" }
            help:
              en: "Where the chain's own controller takes kWh for a quarter hour, or a mean power. Leave it empty to set the thermostats instead."
              de: "Hier nimmt der Regler der Kette kWh je Viertelstunde oder eine mittlere Leistung an. Leer lassen, um stattdessen die Thermostate zu stellen."
              nb: "Her tar anleggets egen styring imot kWh per kvarter eller en middeleffekt. La det stå tomt for å stille termostatene i stedet."
          collector_m2:
            label: { en: "Collector area", de: "Kollektorfläche", nb: "Solfangerareal" }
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
          drinking_water:
            label: { en: "Holds drinking water", de: "Enthält Trinkwasser", nb: "Inneholder drikkevann" }
            help:
              en: "It is then heated to 60 °C (140 °F) once a week."
              de: "Es wird dann einmal pro Woche auf 60 °C erhitzt."
              nb: "Det varmes da til 60 °C én gang i uken."
          solar_meter:
            label: { en: "Collector's heat meter", de: "Wärmezähler des Kollektors", nb: "Solfangerens varmemåler" }
          ambient_c:
            label: { en: "Temperature of the room", de: "Temperatur des Aufstellraums", nb: "Temperatur i rommet" }
          daily_writes:
            label:
              en: "Most writes a day"
              de: "Höchstzahl der Schreibvorgänge am Tag"
              nb: "Høyeste antall skrivinger per dag"
      boilers:
        title: { en: "The boilers", de: "Die Boiler", nb: "Berederne" }
        description:
          en: "Only the last must be hot enough for the tap. The lower the others' minima, the more can be saved."
          de: "Nur der letzte muss heiß genug für den Hahn sein. Je niedriger die Minima der anderen, desto mehr lässt sich sparen."
          nb: "Bare den siste må være varm nok for kranen. Jo lavere minimum de andre har, desto mer kan spares."
        fields:
          volume_l_1:
            label: { en: "Boiler 1: volume", de: "Boiler 1: Volumen", nb: "Bereder 1: volum" }
          heater_kw_1:
            label: { en: "Boiler 1: heater power", de: "Boiler 1: Heizleistung", nb: "Bereder 1: effekt" }
          min_c_1:
            label: { en: "Boiler 1: minimum", de: "Boiler 1: Minimum", nb: "Bereder 1: minimum" }
          volume_l_2:
            label: { en: "Boiler 2: volume", de: "Boiler 2: Volumen", nb: "Bereder 2: volum" }
          heater_kw_2:
            label: { en: "Boiler 2: heater power", de: "Boiler 2: Heizleistung", nb: "Bereder 2: effekt" }
          min_c_2:
            label: { en: "Boiler 2: minimum", de: "Boiler 2: Minimum", nb: "Bereder 2: minimum" }
          volume_l_3:
            label: { en: "Boiler 3: volume", de: "Boiler 3: Volumen", nb: "Bereder 3: volum" }
          heater_kw_3:
            label: { en: "Boiler 3: heater power", de: "Boiler 3: Heizleistung", nb: "Bereder 3: effekt" }
          min_c_3:
            label: { en: "Boiler 3: minimum", de: "Boiler 3: Minimum", nb: "Bereder 3: minimum" }
          volume_l_4:
            label: { en: "Boiler 4: volume", de: "Boiler 4: Volumen", nb: "Bereder 4: volum" }
          heater_kw_4:
            label: { en: "Boiler 4: heater power", de: "Boiler 4: Heizleistung", nb: "Bereder 4: effekt" }
          min_c_4:
            label: { en: "Boiler 4: minimum", de: "Boiler 4: Minimum", nb: "Bereder 4: minimum" }
          volume_l_5:
            label: { en: "Boiler 5: volume", de: "Boiler 5: Volumen", nb: "Bereder 5: volum" }
          heater_kw_5:
            label: { en: "Boiler 5: heater power", de: "Boiler 5: Heizleistung", nb: "Bereder 5: effekt" }
          min_c_5:
            label: { en: "Boiler 5: minimum", de: "Boiler 5: Minimum", nb: "Bereder 5: minimum" }
          volume_l_6:
            label: { en: "Boiler 6: volume", de: "Boiler 6: Volumen", nb: "Bereder 6: volum" }
          heater_kw_6:
            label: { en: "Boiler 6: heater power", de: "Boiler 6: Heizleistung", nb: "Bereder 6: effekt" }
          min_c_6:
            label: { en: "Boiler 6: minimum", de: "Boiler 6: Minimum", nb: "Bereder 6: minimum" }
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
      en: "The minima must not fall along the chain, and must be below the highest temperature."
      de: "Die Minima dürfen entlang der Kette nicht fallen und müssen unter der höchsten Temperatur liegen."
      nb: "Minimumene kan ikke synke langs rekken, og må ligge under høyeste temperatur."
  boiler_chain_needs_control:
    message:
      en: "Choose a budget number, or a thermostat for every boiler of a single chain."
      de: "Wähle ein Budget oder ein Thermostat für jeden Boiler einer einzelnen Kette."
      nb: "Velg et budsjett, eller en termostat for hver bereder i én enkelt rekke."
