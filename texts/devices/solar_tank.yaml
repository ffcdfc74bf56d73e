# The German and Norwegian texts are model-made.
config_subentries:
  solar_tank:
    entry_type: { en: "Solar tank", de: "Solarspeicher", nb: "Solvarmetank" }
    initiate_flow:
      user: { en: "Add solar tank", de: "Solarspeicher hinzufügen", nb: "Legg til solvarmetank" }
      reconfigure: { en: "Change solar tank", de: "Solarspeicher ändern", nb: "Endre solvarmetanken" }
    step:
      user:
        title: { en: "Solar tank", de: "Solarspeicher", nb: "Solvarmetank" }
        description:
          en: "A tank with a solar collector and an electric heater. Rough figures will do: hemopt learns the rest."
          de: "Ein Speicher mit Solarkollektor und Heizstab. Ungefähre Angaben genügen: Den Rest lernt hemopt."
          nb: "En tank med solfanger og varmeelement. Omtrentlige tall holder: hemopt lærer resten."
        fields:
          heater:
            label: { en: "Heater", de: "Heizstab", nb: "Varmeelement" }
            help:
              en: "Its thermostat, or a switch that cuts its power."
              de: "Sein Thermostat oder ein Schalter, der ihm den Strom abstellt."
              nb: "Termostaten, eller en bryter som kutter strømmen."
          sensors:
            label: { en: "Temperature sensors", de: "Temperatursensoren", nb: "Temperatursensorer" }
            help:
              en: "One, or several at different heights, in the water that the heater can warm."
              de: "Einer oder mehrere in verschiedener Höhe, im Wasser, das der Heizstab erwärmen kann."
              nb: "Én, eller flere i ulik høyde, i vannet som elementet kan varme."
          power_meter:
            label: { en: "Electricity meter", de: "Stromzähler", nb: "Strømmåler" }
            help:
              en: "Power or energy of the heater."
              de: "Leistung oder Energie des Heizstabs."
              nb: "Effekt eller energi for varmeelementet."
          volume_l:
            label: { en: "Volume", de: "Volumen", nb: "Volum" }
          heater_kw:
            label: { en: "Heater power", de: "Heizleistung", nb: "Elementets merkeeffekt" }
          collector_m2:
            label: { en: "Solar collector area", de: "Kollektorfläche", nb: "Solfangerareal" }
            help:
              en: "0 if there is none. hemopt learns what it yields."
              de: "0, wenn es keinen gibt. hemopt lernt den Ertrag."
              nb: "0 hvis det ikke finnes noen. hemopt lærer hva den yter."
          thermostat_c:
            label: { en: "Usual temperature", de: "Übliche Temperatur", nb: "Vanlig temperatur" }
            help:
              en: "What its thermostat holds without hemopt."
              de: "Was sein Thermostat ohne hemopt hält."
              nb: "Det termostaten holder uten hemopt."
        advanced:
          min_c:
            label: { en: "Lowest mean temperature", de: "Niedrigste mittlere Temperatur", nb: "Laveste middeltemperatur" }
            help:
              en: "hemopt keeps the mean of the sensors above this."
              de: "hemopt hält den Mittelwert der Sensoren darüber."
              nb: "hemopt holder gjennomsnittet av sensorene over dette."
          heater_max_c:
            label: { en: "Highest setpoint", de: "Höchster Sollwert", nb: "Høyeste settpunkt" }
            help:
              en: "Only for a thermostat. Water this hot needs a mixing valve."
              de: "Nur für ein Thermostat. So heißes Wasser braucht ein Mischventil."
              nb: "Bare for en termostat. Så varmt vann krever blandeventil."
          demand_meter:
            label: { en: "Heat meter on the outlet", de: "Wärmezähler am Auslauf", nb: "Varmemåler på uttaket" }
            help:
              en: "With one, hemopt learns the tank more exactly."
              de: "Mit ihm lernt hemopt den Speicher genauer."
              nb: "Med den lærer hemopt tanken mer nøyaktig."
          max_c:
            label:
              en: "Highest temperature from the sun"
              de: "Höchste Temperatur durch die Sonne"
              nb: "Høyeste temperatur fra sola"
            help:
              en: "Where the collector's own controller stops its pump."
              de: "Hier stoppt der Solarregler seine Pumpe."
              nb: "Her stopper solfangerens egen styring pumpen."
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
entity:
  sensor:
    mean_temperature:
      name: { en: "Mean temperature", de: "Mittlere Temperatur", nb: "Middeltemperatur" }
    learned_capacity:
      name: { en: "Learned heat capacity", de: "Gelernte Wärmekapazität", nb: "Lært varmekapasitet" }
    learned_loss:
      name: { en: "Learned heat loss", de: "Gelernter Wärmeverlust", nb: "Lært varmetap" }
  binary_sensor:
    heating_planned:
      name: { en: "Heating planned", de: "Heizen geplant", nb: "Oppvarming planlagt" }
exceptions:
  solar_tank_needs_sensor:
    message:
      en: "Choose at least one temperature sensor."
      de: "Wähle mindestens einen Temperatursensor."
      nb: "Velg minst én temperatursensor."
  solar_tank_temperatures:
    message:
      en: "The temperatures must rise from the lowest mean, through the usual one and the highest setpoint, to the highest from the sun."
      de: "Die Temperaturen müssen von der niedrigsten über die übliche und den höchsten Sollwert bis zur höchsten durch die Sonne steigen."
      nb: "Temperaturene må stige fra den laveste, via den vanlige og høyeste settpunkt, til den høyeste fra sola."
  store_needs_setpoint:
    message:
      en: "{entity_id} does not take a target temperature."
      de: "{entity_id} nimmt keine Solltemperatur an."
      nb: "{entity_id} tar ikke imot en måltemperatur."
  store_setpoint_too_low:
    message:
      en: "{entity_id} cannot be set as high as {temperature}, which the other answers call for."
      de: "{entity_id} lässt sich nicht auf {temperature} stellen, was die übrigen Angaben verlangen."
      nb: "{entity_id} kan ikke stilles så høyt som {temperature}, slik de andre svarene krever."
  store_setpoint_too_high:
    message:
      en: "{entity_id} cannot be set as low as {temperature}, which the other answers call for."
      de: "{entity_id} lässt sich nicht bis auf {temperature} senken, was die übrigen Angaben verlangen."
      nb: "{entity_id} kan ikke stilles så lavt som {temperature}, slik de andre svarene krever."
  store_too_cool:
    message:
      en: "Drinking water must be able to reach 60 °C (140 °F). Allow the heater a higher temperature."
      de: "Trinkwasser muss 60 °C erreichen können. Erlaube dem Heizstab eine höhere Temperatur."
      nb: "Drikkevann må kunne nå 60 °C. Tillat en høyere temperatur for elementet."
