# The German and Norwegian texts are model-made.
config_subentries:
  buffer_store:
    entry_type: { en: "Buffer tank", de: "Pufferspeicher", nb: "Akkumulatortank" }
    initiate_flow:
      user: { en: "Add buffer tank", de: "Pufferspeicher hinzufügen", nb: "Legg til akkumulatortank" }
      reconfigure: { en: "Change buffer tank", de: "Pufferspeicher ändern", nb: "Endre akkumulatortank" }
    step:
      user:
        title: { en: "Buffer tank", de: "Pufferspeicher", nb: "Akkumulatortank" }
        description:
          en: "hemopt fills the tank when that is cheap, and never asks for less than your heating curve."
          de: "hemopt lädt den Speicher, wenn es günstig ist, und verlangt nie weniger als deine Heizkurve."
          nb: "hemopt lader tanken når det er billig, og ber aldri om mindre enn varmekurven din."
        fields:
          sensors:
            label: { en: "Tank temperature", de: "Speichertemperatur", nb: "Tanktemperatur" }
            help:
              en: "One sensor, or several at different heights."
              de: "Ein Fühler oder mehrere in verschiedener Höhe."
              nb: "Én føler, eller flere i ulik høyde."
          setpoint:
            label: { en: "Tank setpoint", de: "Sollwert des Speichers", nb: "Settpunkt for tanken" }
            help:
              en: "The tank's target temperature, not a room thermostat. Without it, the tank is only watched."
              de: "Die Solltemperatur des Speichers, kein Raumthermostat. Ohne sie wird der Speicher nur beobachtet."
              nb: "Tankens måltemperatur, ikke en romtermostat. Uten den blir tanken bare observert."
          power_meter:
            label: { en: "Electricity meter", de: "Stromzähler", nb: "Strømmåler" }
            help:
              en: "Power or energy of the heat pump and its backup heater. hemopt learns the home's need for heat from it."
              de: "Leistung oder Energie der Wärmepumpe samt Zusatzheizung. Daraus lernt hemopt den Wärmebedarf."
              nb: "Effekt eller energi for varmepumpen og tilleggsvarmen. hemopt lærer varmebehovet av den."
          volume_l:
            label: { en: "Volume", de: "Volumen", nb: "Volum" }
            help: { en: "From the tank's label.", de: "Vom Typenschild.", nb: "Fra merkeskiltet." }
          heat_kw:
            label: { en: "Heat output", de: "Heizleistung", nb: "Varmeeffekt" }
            help:
              en: "The heat pump's highest output, from its data sheet."
              de: "Die höchste Leistung der Wärmepumpe laut Datenblatt."
              nb: "Varmepumpens høyeste ytelse, fra databladet."
          cold_supply_c:
            label: { en: "Supply temperature on a cold day", de: "Vorlauf an einem kalten Tag", nb: "Turtemperatur en kald dag" }
            help:
              en: "Your heating curve at −10 °C (14 °F) outdoors."
              de: "Deine Heizkurve bei −10 °C außen."
              nb: "Varmekurven din ved −10 °C ute."
          mild_supply_c:
            label: { en: "Supply temperature on a mild day", de: "Vorlauf an einem milden Tag", nb: "Turtemperatur en mild dag" }
            help:
              en: "Your heating curve at 15 °C (59 °F) outdoors."
              de: "Deine Heizkurve bei 15 °C außen."
              nb: "Varmekurven din ved 15 °C ute."
          max_c:
            label: { en: "Highest tank temperature", de: "Höchste Speichertemperatur", nb: "Høyeste tanktemperatur" }
            help:
              en: "Without a mixing valve, your floors or radiators get this water."
              de: "Ohne Mischer fließt dieses Wasser in Fußboden oder Heizkörper."
              nb: "Uten shuntventil går dette vannet rett til gulv eller radiatorer."
          season_entity:
            label: { en: "Cooling mode", de: "Kühlbetrieb", nb: "Kjølemodus" }
            help:
              en: "If the tank also holds cold: the entity that shows when the plant cools. hemopt never changes it."
              de: "Falls der Speicher auch Kälte hält: die Entität, die den Kühlbetrieb zeigt. hemopt ändert sie nie."
              nb: "Hvis tanken også lagrer kulde: entiteten som viser når anlegget kjøler. hemopt endrer den aldri."
        advanced:
          cold_cop:
            label:
              en: "Efficiency (COP) at −7 °C"
              de: "Leistungszahl (COP) bei −7 °C"
              nb: "Varmefaktor (COP) ved −7 °C"
            help:
              en: "Heat for each kWh of electricity, from the data sheet."
              de: "Wärme je kWh Strom, laut Datenblatt."
              nb: "Varme per kWh strøm, fra databladet."
          mild_cop:
            label:
              en: "Efficiency (COP) at 7 °C"
              de: "Leistungszahl (COP) bei 7 °C"
              nb: "Varmefaktor (COP) ved 7 °C"
            help:
              en: "Heat for each kWh of electricity, from the data sheet."
              de: "Wärme je kWh Strom, laut Datenblatt."
              nb: "Varme per kWh strøm, fra databladet."
          data_sheet:
            label:
              en: "More figures from data sheets: part loads and other machines"
              de: "Weitere Werte aus Datenblättern: Teillasten und andere Erzeuger"
              nb: "Flere tall fra datablad: dellast og andre maskiner"
            help:
              en: "One entry for each working point. Those without a name replace the heat pump's figures."
              de: "Ein Eintrag je Betriebspunkt. Einträge ohne Namen ersetzen die Werte der Wärmepumpe."
              nb: "Én oppføring per driftspunkt. De uten navn erstatter varmepumpens tall."
          backup_kw:
            label: { en: "Backup heater", de: "Zusatzheizung", nb: "Tilleggsvarme" }
            help:
              en: "Its electric power, or 0."
              de: "Ihre elektrische Leistung, oder 0."
              nb: "Den elektriske effekten, eller 0."
          backup_switch:
            label: { en: "Backup heater switch", de: "Schalter der Zusatzheizung", nb: "Bryter for tilleggsvarmen" }
            help:
              en: "hemopt turns it on only when the other sources are not enough, or when that pays."
              de: "hemopt schaltet ihn nur ein, wenn die anderen Erzeuger nicht reichen oder es sich lohnt."
              nb: "hemopt slår den bare på når de andre kildene ikke strekker til, eller når det lønner seg."
          exchanger_kw_per_k:
            label: { en: "Heat exchanger", de: "Wärmetauscher", nb: "Varmeveksler" }
            help:
              en: "Its rating, only if the heating water passes an exchanger instead of the tank."
              de: "Seine Leistung je Kelvin, nur wenn das Heizwasser durch einen Tauscher statt durch den Speicher fließt."
              nb: "Ytelsen, bare hvis vannet går gjennom en veksler i stedet for tanken."
          output_number:
            label: { en: "Output setting", de: "Leistungsvorgabe", nb: "Effektinnstilling" }
            help:
              en: "With an exchanger: the heat or cold that the machines are to make."
              de: "Mit Wärmetauscher: die Wärme oder Kälte, die erzeugt werden soll."
              nb: "Med veksler: varmen eller kulden som maskinene skal lage."
          resting_output_kw:
            label: { en: "Output without hemopt", de: "Leistung ohne hemopt", nb: "Effekt uten hemopt" }
            help:
              en: "What the output setting is left at when hemopt lets go. Give 0 only if the machines then run by themselves."
              de: "Darauf bleibt die Leistungsvorgabe, wenn hemopt nicht steuert. Gib 0 nur an, wenn die Erzeuger dann von selbst laufen."
              nb: "Dette blir effektinnstillingen stående på når hemopt ikke styrer. Oppgi 0 bare hvis maskinene da går av seg selv."
          heat_meter:
            label: { en: "Heat meter", de: "Wärmezähler", nb: "Varmemåler" }
            help:
              en: "The heat that goes to the building."
              de: "Die Wärme, die ins Gebäude geht."
              nb: "Varmen som går til bygningen."
          daily_writes:
            label:
              en: "Most writes a day"
              de: "Höchstzahl der Schreibvorgänge am Tag"
              nb: "Høyeste antall skrivinger per dag"
            help:
              en: "After this many changes, hemopt leaves it alone until midnight."
              de: "Nach so vielen Änderungen lässt hemopt das Gerät bis Mitternacht in Ruhe."
              nb: "Etter så mange endringer lar hemopt enheten være i fred til midnatt."
      cooling:
        title: { en: "Cooling", de: "Kühlen", nb: "Kjøling" }
        fields:
          cold_kw:
            label: { en: "Cooling output", de: "Kühlleistung", nb: "Kjøleeffekt" }
            help: { en: "From the data sheet.", de: "Aus dem Datenblatt.", nb: "Fra databladet." }
          cooling_supply_c:
            label: { en: "Supply temperature while cooling", de: "Vorlauf beim Kühlen", nb: "Turtemperatur ved kjøling" }
            help:
              en: "The tank is never set warmer than this."
              de: "Wärmer wird der Speicher nie eingestellt."
              nb: "Tanken stilles aldri varmere enn dette."
          min_c:
            label: { en: "Lowest tank temperature", de: "Niedrigste Speichertemperatur", nb: "Laveste tanktemperatur" }
            help:
              en: "Stay above the dew point, unless pipes and tank are insulated against it."
              de: "Bleibe über dem Taupunkt, wenn Rohre und Speicher nicht dagegen gedämmt sind."
              nb: "Hold deg over duggpunktet, med mindre rør og tank er kondensisolert."
          cooling_setpoint:
            label: { en: "Setpoint while cooling", de: "Sollwert beim Kühlen", nb: "Settpunkt ved kjøling" }
            help:
              en: "If it is another entity than for heating."
              de: "Falls es eine andere Entität als beim Heizen ist."
              nb: "Hvis det er en annen entitet enn ved oppvarming."
          cooling_option:
            label: { en: "Option that means cooling", de: "Option für Kühlen", nb: "Valget som betyr kjøling" }
            help:
              en: "Every other option counts as heating."
              de: "Jede andere Option gilt als Heizen."
              nb: "Alle andre valg regnes som oppvarming."
        advanced:
          eer:
            label:
              en: "Efficiency (EER) at 35 °C"
              de: "Leistungszahl (EER) bei 35 °C"
              nb: "Kjølefaktor (EER) ved 35 °C"
            help:
              en: "Cold for each kWh of electricity, from the data sheet."
              de: "Kälte je kWh Strom, laut Datenblatt."
              nb: "Kulde per kWh strøm, fra databladet."
          cold_meter:
            label: { en: "Cold meter", de: "Kältezähler", nb: "Kjølemåler" }
            help:
              en: "The cooling that goes to the building, as a positive number."
              de: "Die Kälte, die ins Gebäude geht, als positive Zahl."
              nb: "Kjølingen som går til bygningen, som et positivt tall."
selector:
  data_sheet:
    fields:
      machine:
        name: { en: "Machine", de: "Erzeuger", nb: "Maskin" }
        description:
          en: "Leave it empty for the heat pump. These figures then replace those in the form."
          de: "Für die Wärmepumpe leer lassen. Diese Werte ersetzen dann die im Formular."
          nb: "La det stå tomt for varmepumpen. Disse tallene erstatter da dem i skjemaet."
      cooling:
        name: { en: "Cooling", de: "Kühlen", nb: "Kjøling" }
      outdoor_c:
        name: { en: "Outdoors", de: "Außentemperatur", nb: "Utetemperatur" }
      output_kw:
        name: { en: "Heat or cold output", de: "Wärme- oder Kälteleistung", nb: "Varme- eller kjøleeffekt" }
      cop:
        name: { en: "COP or EER", de: "COP oder EER", nb: "COP eller EER" }
exceptions:
  buffer_store_needs_sensor:
    message:
      en: "Pick at least one temperature sensor."
      de: "Wähle mindestens einen Temperaturfühler."
      nb: "Velg minst én temperaturføler."
  buffer_store_heating_temperatures:
    message:
      en: "The supply on a mild day, that on a cold day and the highest tank temperature must rise in this order."
      de: "Vorlauf an einem milden Tag, Vorlauf an einem kalten Tag und höchste Speichertemperatur müssen in dieser Reihenfolge steigen."
      nb: "Turtemperaturen en mild dag, den en kald dag og høyeste tanktemperatur må stige i denne rekkefølgen."
  buffer_store_cooling_temperatures:
    message:
      en: "The lowest tank temperature cannot be above the supply while cooling."
      de: "Die niedrigste Speichertemperatur darf nicht über dem Vorlauf beim Kühlen liegen."
      nb: "Laveste tanktemperatur kan ikke ligge over turtemperaturen ved kjøling."
  buffer_store_wrong_control:
    message:
      en: "A tank behind an exchanger takes an output setting, and any other tank a setpoint."
      de: "Ein Speicher hinter einem Wärmetauscher braucht eine Leistungsvorgabe, jeder andere einen Sollwert."
      nb: "En tank bak en veksler styres med effektinnstilling, alle andre med settpunkt."
  buffer_store_needs_backup_power:
    message:
      en: "Give the backup heater's power, or leave out its switch."
      de: "Gib die Leistung der Zusatzheizung an, oder lass ihren Schalter weg."
      nb: "Oppgi effekten til tilleggsvarmen, eller utelat bryteren."
  buffer_store_needs_resting_output:
    message:
      en: "Give the output without hemopt, so that the home stays warm if hemopt has to let go."
      de: "Gib die Leistung ohne hemopt an, damit das Haus warm bleibt, falls hemopt nicht steuern kann."
      nb: "Oppgi effekten uten hemopt, så boligen holdes varm hvis hemopt ikke kan styre."
  buffer_store_switch_alone:
    message:
      en: "Without a setpoint or an output setting, the tank is only watched. Leave out the backup heater's switch."
      de: "Ohne Sollwert oder Leistungsvorgabe wird der Speicher nur beobachtet. Lass den Schalter der Zusatzheizung weg."
      nb: "Uten settpunkt eller effektinnstilling blir tanken bare observert. Utelat bryteren for tilleggsvarmen."
  buffer_store_too_many_points:
    message:
      en: "There can be eight machines, with twelve different outputs each."
      de: "Möglich sind acht Erzeuger mit je zwölf verschiedenen Leistungen."
      nb: "Det kan være åtte maskiner, med tolv ulike effekter hver."
entity:
  sensor:
    buffer_temperature:
      name: { en: "Tank temperature", de: "Speichertemperatur", nb: "Tanktemperatur" }
    buffer_setpoint:
      name: { en: "Planned setpoint", de: "Geplanter Sollwert", nb: "Planlagt settpunkt" }
    buffer_output:
      name: { en: "Planned output", de: "Geplante Erzeugung", nb: "Planlagt ytelse" }
    buffer_charging:
      name: { en: "Planned charging", de: "Geplante Ladeleistung", nb: "Planlagt lading" }
