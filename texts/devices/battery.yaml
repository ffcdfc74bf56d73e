# The German and Norwegian texts are model-made.
config_subentries:
  battery:
    entry_type: { en: "Battery", de: "Batterie", nb: "Batteri" }
    initiate_flow:
      user: { en: "Add battery", de: "Batterie hinzufügen", nb: "Legg til batteri" }
      reconfigure: { en: "Change battery", de: "Batterie ändern", nb: "Endre batteri" }
    step:
      user:
        title: { en: "Battery", de: "Batterie", nb: "Batteri" }
        description:
          en: "Pick how the inverter is told what to do: a mode and a power, a signed power alone, or a script. With none, the battery is only watched."
          de: "Wähle, wie der Wechselrichter Befehle erhält: Modus und Leistung, nur eine Leistung mit Vorzeichen, oder ein Skript. Ohne Angabe wird die Batterie nur beobachtet."
          nb: "Velg hvordan vekselretteren styres: en modus og en effekt, bare en effekt med fortegn, eller et skript. Uten noen av dem blir batteriet bare observert."
        fields:
          charge_sensor:
            label: { en: "State of charge", de: "Ladezustand", nb: "Ladenivå" }
            help: { en: "In percent.", de: "In Prozent.", nb: "I prosent." }
          capacity_kwh:
            label: { en: "Capacity", de: "Kapazität", nb: "Kapasitet" }
            help:
              en: "The energy between 0 and 100 %."
              de: "Die Energie zwischen 0 und 100 %."
              nb: "Energien mellom 0 og 100 %."
          power_kw:
            label: { en: "Highest power", de: "Höchste Leistung", nb: "Høyeste effekt" }
            help:
              en: "How fast it can charge and discharge."
              de: "Wie schnell sie laden und entladen kann."
              nb: "Hvor raskt det kan lades og utlades."
          inverter_kw:
            label: { en: "Hybrid inverter's power", de: "Leistung des Hybrid-Wechselrichters", nb: "Hybridvekselretterens effekt" }
            help:
              en: "Only if the solar panels and the battery share one inverter. Its label gives this as the rated AC power."
              de: "Nur wenn Solarmodule und Batterie an einem Wechselrichter hängen. Auf dem Typenschild steht sie als AC-Nennleistung."
              nb: "Bare hvis solcellene og batteriet deler én vekselretter. På merkeskiltet står den som nominell AC-effekt."
          mode_select:
            label: { en: "Mode", de: "Modus", nb: "Modus" }
            help:
              en: "The inverter's choice between self-consumption and forced charging."
              de: "Die Wahl des Wechselrichters zwischen Eigenverbrauch und erzwungenem Laden."
              nb: "Vekselretterens valg mellom egenforbruk og tvungen lading."
          power_number:
            label: { en: "Power setting", de: "Leistungsvorgabe", nb: "Effektinnstilling" }
            help:
              en: "The power to charge or discharge at. Without a mode, zero must mean self-consumption."
              de: "Die Leistung zum Laden oder Entladen. Ohne Modus muss null Eigenverbrauch bedeuten."
              nb: "Effekten det skal lades eller utlades med. Uten modus må null bety egenforbruk."
          script:
            label: { en: "Script", de: "Skript", nb: "Skript" }
            help:
              en: "Instead of the two above. It gets the variables mode (self_consumption, hold, charge or discharge), power_w and minutes."
              de: "Statt der beiden oben. Es erhält die Variablen mode (self_consumption, hold, charge oder discharge), power_w und minutes."
              nb: "I stedet for de to over. Det får variablene mode (self_consumption, hold, charge eller discharge), power_w og minutes."
        advanced:
          reserve_percent:
            label: { en: "Reserve", de: "Reserve", nb: "Reserve" }
            help:
              en: "hemopt plans no discharge below this."
              de: "Darunter plant hemopt keine Entladung."
              nb: "hemopt planlegger ingen utlading under dette."
          discharge_kw:
            label: { en: "Highest discharge power", de: "Höchste Entladeleistung", nb: "Høyeste utladingseffekt" }
            help:
              en: "If it differs from the charging power."
              de: "Falls sie von der Ladeleistung abweicht."
              nb: "Hvis den er en annen enn ladeeffekten."
          inverter_panels:
            label: { en: "Panels on the hybrid inverter", de: "Module am Hybrid-Wechselrichter", nb: "Solceller på hybridvekselretteren" }
            help:
              en: "Leave it empty if all your panels are on it. Otherwise pick the production sensors of those that are."
              de: "Leer lassen, wenn alle Module daran hängen. Sonst wähle die Erzeugungssensoren derer, die daran hängen."
              nb: "La stå tomt hvis alle solcellene er koblet til den. Ellers velger du produksjonssensorene til dem som er det."
          discharge_number:
            label: { en: "Discharge power setting", de: "Vorgabe der Entladeleistung", nb: "Innstilling for utladingseffekt" }
            help:
              en: "If the inverter has one setting for each direction."
              de: "Falls der Wechselrichter für jede Richtung eine Vorgabe hat."
              nb: "Hvis vekselretteren har én innstilling for hver retning."
          power_meter:
            label: { en: "Battery power", de: "Batterieleistung", nb: "Batterieffekt" }
            help:
              en: "Without it, the power is worked out from the state of charge."
              de: "Ohne sie wird die Leistung aus dem Ladezustand berechnet."
              nb: "Uten den beregnes effekten fra ladenivået."
          meter_charging:
            label:
              en: "That sensor is positive while charging"
              de: "Dieser Sensor ist beim Laden positiv"
              nb: "Sensoren er positiv under lading"
            help:
              en: "The Energy dashboard expects positive while discharging."
              de: "Das Energie-Dashboard erwartet positive Werte beim Entladen."
              nb: "Energidashbordet venter positive verdier under utlading."
          efficiency_percent:
            label: { en: "Round-trip efficiency", de: "Gesamtwirkungsgrad", nb: "Total virkningsgrad" }
            help:
              en: "How much of the energy put in comes out again."
              de: "Wie viel der geladenen Energie wieder herauskommt."
              nb: "Hvor mye av energien som lades inn, som kommer ut igjen."
          wear_cost:
            label: { en: "Cost of wear", de: "Verschleißkosten", nb: "Slitasjekostnad" }
            help:
              en: "For each kWh delivered. A higher cost makes hemopt cycle the battery less."
              de: "Je abgegebener kWh. Bei höheren Kosten nutzt hemopt die Batterie seltener."
              nb: "For hver kWh som leveres. Med høyere kostnad bruker hemopt batteriet mindre."
          daily_writes:
            label:
              en: "Most writes a day"
              de: "Höchstzahl der Schreibvorgänge am Tag"
              nb: "Høyeste antall skrivinger per dag"
            help:
              en: "Some inverters wear out their memory when written to often."
              de: "Bei manchen Wechselrichtern verschleißt der Speicher durch häufiges Schreiben."
              nb: "Noen vekselrettere sliter ut minnet når det skrives til ofte."
      meanings:
        title:
          en: "What the inverter's settings mean"
          de: "Was die Einstellungen des Wechselrichters bedeuten"
          nb: "Hva vekselretterens innstillinger betyr"
        fields:
          self_consumption_option:
            label: { en: "Self-consumption", de: "Eigenverbrauch", nb: "Egenforbruk" }
            help:
              en: "The everyday mode. hemopt returns to it whenever it lets go."
              de: "Der Alltagsmodus. hemopt kehrt zu ihm zurück, wenn es die Steuerung abgibt."
              nb: "Hverdagsmodusen. hemopt går tilbake til den når det slipper styringen."
          hold_option:
            label: { en: "Hold", de: "Halten", nb: "Hold" }
            help:
              en: "Neither charges nor discharges. Leave it empty if there is none."
              de: "Lädt und entlädt nicht. Leer lassen, wenn es das nicht gibt."
              nb: "Verken lader eller utlader. La feltet stå tomt hvis det ikke finnes."
          charge_option:
            label: { en: "Charge", de: "Laden", nb: "Lad" }
            help: { en: "Charges, also from the grid.", de: "Lädt, auch aus dem Netz.", nb: "Lader, også fra nettet." }
          discharge_option:
            label: { en: "Discharge", de: "Entladen", nb: "Utlad" }
            help:
              en: "Discharges, also into the grid. Leave it empty if that is not allowed."
              de: "Entlädt, auch ins Netz. Leer lassen, wenn das nicht erlaubt ist."
              nb: "Utlader, også til nettet. La feltet stå tomt hvis det ikke er tillatt."
          number_sign:
            label:
              en: "Sign of the power setting"
              de: "Vorzeichen der Leistungsvorgabe"
              nb: "Fortegn på effektinnstillingen"
            help:
              en: "Try it by hand if you are not sure."
              de: "Probiere es im Zweifel von Hand aus."
              nb: "Prøv for hånd hvis du er usikker."
selector:
  battery_sign:
    options:
      charge_positive: { en: "Positive charges", de: "Positiv lädt", nb: "Positiv lader" }
      charge_negative: { en: "Negative charges", de: "Negativ lädt", nb: "Negativ lader" }
exceptions:
  battery_script_or_entities:
    message:
      en: "Pick either a script, or a mode and a power setting."
      de: "Wähle entweder ein Skript oder Modus und Leistungsvorgabe."
      nb: "Velg enten et skript, eller en modus og en effektinnstilling."
  battery_needs_select:
    message:
      en: "A power setting that cannot be negative needs a mode as well, to give the direction."
      de: "Eine Leistungsvorgabe ohne negative Werte braucht auch einen Modus, der die Richtung angibt."
      nb: "En effektinnstilling som ikke kan være negativ, trenger også en modus som angir retningen."
  battery_unknown_panels:
    message:
      en: "No solar panels have been added with {entity_id}. Add them first."
      de: "Mit {entity_id} wurden keine Solarmodule hinzugefügt. Füge sie zuerst hinzu."
      nb: "Ingen solceller er lagt til med {entity_id}. Legg dem til først."
  battery_same_option:
    message:
      en: "Self-consumption needs an option of its own."
      de: "Eigenverbrauch braucht eine eigene Option."
      nb: "Egenforbruk trenger et eget valg."
entity:
  sensor:
    battery_command:
      name: { en: "Command", de: "Befehl", nb: "Kommando" }
      state:
        self_consumption: { en: "Self-consumption", de: "Eigenverbrauch", nb: "Egenforbruk" }
        hold: { en: "Hold", de: "Halten", nb: "Hold" }
        charge: { en: "Charge", de: "Laden", nb: "Lad" }
        discharge: { en: "Discharge", de: "Entladen", nb: "Utlad" }
    battery_command_power:
      name: { en: "Commanded power", de: "Befohlene Leistung", nb: "Kommandert effekt" }
icons:
  entity:
    sensor:
      battery_command: { default: "mdi:home-battery" }
