# The German and Norwegian texts are model-made.
config_subentries:
  borehole:
    entry_type: { en: "Borehole", de: "Erdsonde", nb: "Energibrønn" }
    initiate_flow:
      user: { en: "Add borehole", de: "Erdsonde hinzufügen", nb: "Legg til energibrønn" }
      reconfigure: { en: "Change borehole", de: "Erdsonde ändern", nb: "Endre energibrønn" }
    step:
      user:
        title: { en: "Borehole", de: "Erdsonde", nb: "Energibrønn" }
        description:
          en: "hemopt rests the ground when another source is cheaper over the year. Without a switch, and a backup heater that can heat the home alone, it only watches."
          de: "hemopt schont das Erdreich, wenn eine andere Quelle übers Jahr günstiger ist. Ohne einen Schalter und eine Zusatzheizung, die das Haus allein heizen kann, beobachtet es nur."
          nb: "hemopt lar grunnen hvile når en annen kilde er billigere over året. Uten en bryter, og tilleggsvarme som kan varme boligen alene, observerer det bare."
        fields:
          brine_sensor:
            label: { en: "Brine temperature", de: "Soletemperatur", nb: "Temperatur på brinen" }
            help:
              en: "The liquid as it comes up from the ground."
              de: "Die Flüssigkeit, wie sie aus dem Erdreich kommt."
              nb: "Væsken slik den kommer opp fra grunnen."
          power_meter:
            label: { en: "Electricity meter", de: "Stromzähler", nb: "Strømmåler" }
            help:
              en: "Power or energy of the heat pump and its backup heater. hemopt learns the home's need for heat from it."
              de: "Leistung oder Energie der Wärmepumpe samt Zusatzheizung. Daraus lernt hemopt den Wärmebedarf."
              nb: "Effekt eller energi for varmepumpen og tilleggsvarmen. hemopt lærer varmebehovet av den."
          depth_m:
            label: { en: "Depth", de: "Tiefe", nb: "Dybde" }
            help:
              en: "Of all boreholes together."
              de: "Aller Bohrungen zusammen."
              nb: "For alle borehull til sammen."
          heat_kw:
            label: { en: "Heat output", de: "Heizleistung", nb: "Varmeeffekt" }
            help:
              en: "The heat pump's highest output, from its data sheet."
              de: "Die höchste Leistung der Wärmepumpe laut Datenblatt."
              nb: "Varmepumpens høyeste ytelse, fra databladet."
          backup_kw:
            label: { en: "Backup heater", de: "Zusatzheizung", nb: "Tilleggsvarme" }
            help:
              en: "Its power, if it takes over by itself while the heat pump is blocked. Otherwise 0."
              de: "Ihre Leistung, falls sie bei gesperrter Wärmepumpe von selbst übernimmt. Sonst 0."
              nb: "Effekten, hvis den tar over av seg selv når varmepumpen er sperret. Ellers 0."
          heat_pump_switch:
            label: { en: "Heat pump switch", de: "Schalter der Wärmepumpe", nb: "Bryter for varmepumpen" }
            help:
              en: "It must stop the compressor only, not the backup heater or the pumps."
              de: "Er darf nur den Verdichter stoppen, nicht Zusatzheizung oder Pumpen."
              nb: "Den må bare stoppe kompressoren, ikke tilleggsvarmen eller pumpene."
          on_blocks:
            label:
              en: "The switch stops the heat pump when on"
              de: "Der Schalter stoppt die Wärmepumpe, wenn er an ist"
              nb: "Bryteren stopper varmepumpen når den er på"
            help:
              en: "As a blocking contact does. Otherwise, off stops it."
              de: "Wie ein Sperrkontakt. Sonst stoppt „aus“ sie."
              nb: "Slik en sperrekontakt gjør. Ellers stopper den når bryteren er av."
        advanced:
          cop:
            label: { en: "Efficiency (COP)", de: "Leistungszahl (COP)", nb: "Varmefaktor (COP)" }
            help:
              en: "Heat for each kWh of electricity, over the season."
              de: "Wärme je kWh Strom, über die Saison."
              nb: "Varme per kWh strøm, over sesongen."
          backup_price:
            label: { en: "Price of backup heat", de: "Preis der Zusatzwärme", nb: "Pris på tilleggsvarme" }
            help:
              en: "If it is not electric, such as district heating or pellets."
              de: "Falls sie nicht elektrisch ist, etwa Fernwärme oder Pellets."
              nb: "Hvis den ikke er elektrisk, for eksempel fjernvarme eller pellets."
          cold_kw:
            label: { en: "Cooling output", de: "Kühlleistung", nb: "Kjøleeffekt" }
            help:
              en: "What the home takes on the hottest days. 0 if it is not cooled."
              de: "Was das Haus an den heißesten Tagen braucht. 0 ohne Kühlung."
              nb: "Det boligen trenger på de varmeste dagene. 0 uten kjøling."
          free_cooling_switch:
            label: { en: "Free cooling switch", de: "Schalter der passiven Kühlung", nb: "Bryter for frikjøling" }
            help:
              en: "Off stops cooling from the ground."
              de: "Aus beendet das Kühlen über das Erdreich."
              nb: "Av stopper kjøling fra grunnen."
          chiller_kw:
            label: { en: "Chiller", de: "Kältemaschine", nb: "Kjølemaskin" }
            help:
              en: "Its electric power, if one takes over from free cooling by itself."
              de: "Ihre elektrische Leistung, falls sie die passive Kühlung von selbst ablöst."
              nb: "Den elektriske effekten, hvis den tar over for frikjølingen av seg selv."
          ground_c:
            label:
              en: "Natural ground temperature"
              de: "Natürliche Erdreichtemperatur"
              nb: "Naturlig grunntemperatur"
            help:
              en: "About a degree above the year's mean outdoors."
              de: "Etwa ein Grad über dem Jahresmittel der Luft."
              nb: "Omtrent én grad over årsmiddelet ute."
          min_c:
            label: { en: "Coldest brine", de: "Kälteste Sole", nb: "Kaldeste brine" }
            help:
              en: "The heat pump stops below this."
              de: "Darunter stoppt die Wärmepumpe."
              nb: "Varmepumpen stopper under dette."
          max_c:
            label: { en: "Warmest brine", de: "Wärmste Sole", nb: "Varmeste brine" }
            help:
              en: "Free cooling ends above this."
              de: "Darüber endet die passive Kühlung."
              nb: "Frikjølingen slutter over dette."
          loss_w_per_k:
            label: { en: "Recharge from the ground", de: "Nachfluss aus dem Erdreich", nb: "Tilsig fra grunnen" }
            help:
              en: "From the designer's report. Empty means 3 W/K for each metre; a dense field has far less."
              de: "Aus der Auslegung. Leer bedeutet 3 W/K je Meter; ein dichtes Sondenfeld hat weit weniger."
              nb: "Fra prosjekteringen. Tomt betyr 3 W/K per meter; en tett brønnpark har langt mindre."
          heat_meter:
            label: { en: "Heat meter", de: "Wärmezähler", nb: "Varmemåler" }
            help:
              en: "The heat that goes to the building."
              de: "Die Wärme, die ins Gebäude geht."
              nb: "Varmen som går til bygningen."
          cold_meter:
            label: { en: "Cold meter", de: "Kältezähler", nb: "Kjølemåler" }
            help:
              en: "The cooling that goes to the building, as a positive number."
              de: "Die Kälte, die ins Gebäude geht, als positive Zahl."
              nb: "Kjølingen som går til bygningen, som et positivt tall."
          daily_writes:
            label:
              en: "Most writes a day"
              de: "Höchstzahl der Schreibvorgänge am Tag"
              nb: "Høyeste antall skrivinger per dag"
            help:
              en: "After this many changes, hemopt leaves it alone until midnight."
              de: "Nach so vielen Änderungen lässt hemopt das Gerät bis Mitternacht in Ruhe."
              nb: "Etter så mange endringer lar hemopt enheten være i fred til midnatt."
exceptions:
  borehole_range:
    message:
      en: "The coldest brine must be below the warmest."
      de: "Die kälteste Sole muss unter der wärmsten liegen."
      nb: "Kaldeste brine må ligge under varmeste."
  borehole_same_switch:
    message:
      en: "The heat pump and the free cooling need a switch each."
      de: "Wärmepumpe und passive Kühlung brauchen je einen eigenen Schalter."
      nb: "Varmepumpen og frikjølingen trenger hver sin bryter."
  plant_needs_both_meters:
    message:
      en: "Pick both a heat meter and a cold meter, or neither."
      de: "Wähle Wärme- und Kältezähler, oder keinen von beiden."
      nb: "Velg både varmemåler og kjølemåler, eller ingen av dem."
entity:
  sensor:
    ground_temperature:
      name: { en: "Ground temperature", de: "Erdreichtemperatur", nb: "Grunntemperatur" }
    ground_heat_worth:
      name: { en: "Worth of ground heat", de: "Wert der Erdwärme", nb: "Verdi av grunnvarmen" }
  binary_sensor:
    heat_pump_allowed:
      name: { en: "Heat pump allowed", de: "Wärmepumpe freigegeben", nb: "Varmepumpe tillatt" }
    free_cooling_allowed:
      name: { en: "Free cooling allowed", de: "Passive Kühlung freigegeben", nb: "Frikjøling tillatt" }
icons:
  entity:
    sensor:
      ground_heat_worth: { default: "mdi:cash" }
    binary_sensor:
      heat_pump_allowed: { default: "mdi:heat-pump" }
      free_cooling_allowed: { default: "mdi:snowflake" }
