# The German and Norwegian texts are model-made.
config:
  step:
    devices:
      title: { en: "Your devices", de: "Deine Geräte", nb: "Enhetene dine" }
      description:
        en: "This is what hemopt found. Remove anything that does not run on electricity. You can add more later, also cars and appliances."
        de: "Das hat hemopt gefunden. Entferne alles, was nicht mit Strom läuft. Du kannst später mehr hinzufügen, auch Autos und Haushaltsgeräte."
        nb: "Dette fant hemopt. Fjern alt som ikke går på strøm. Du kan legge til mer senere, også biler og hvitevarer."
      fields:
        thermostats:
          label: { en: "Thermostats", de: "Thermostate", nb: "Termostater" }
          help:
            en: "Each room is kept at least as warm as it is set now, and at most 2 °C (4 °F) warmer. One that is set below 16 or above 26 °C (61 or 79 °F) starts at 21 °C (70 °F); change that in its settings."
            de: "Jeder Raum bleibt mindestens so warm, wie er jetzt eingestellt ist, und wird höchstens 2 °C wärmer. Ist er unter 16 oder über 26 °C (61 oder 79 °F) eingestellt, beginnt er bei 21 °C (70 °F); ändere das in seinen Einstellungen."
            nb: "Hvert rom holdes minst så varmt som det er stilt nå, og høyst 2 °C varmere. Er det stilt under 16 eller over 26 °C (61 eller 79 °F), starter det på 21 °C (70 °F); endre det i rommets innstillinger."
        water_heater:
          label: { en: "Water heater", de: "Warmwasserspeicher", nb: "Varmtvannsbereder" }
          help:
            en: "The heater itself, or a switch in series with its own thermostat."
            de: "Das Gerät selbst oder ein Schalter in Reihe mit seinem Thermostat."
            nb: "Selve berederen, eller en bryter i serie med dens egen termostat."
        solar_meter:
          label: { en: "Solar production", de: "Solarerzeugung", nb: "Solproduksjon" }
        battery_charge:
          label: { en: "Home battery's charge level", de: "Ladestand des Hausakkus", nb: "Hjemmebatteriets ladenivå" }
    battery:
      title: { en: "Your battery", de: "Dein Akku", nb: "Batteriet ditt" }
      description:
        en: "Without a mode or a power, hemopt plans around the battery but leaves it alone. Its own settings offer more ways to steer it."
        de: "Ohne Modus und Leistung plant hemopt mit dem Akku, steuert ihn aber nicht. In seinen Einstellungen gibt es weitere Wege."
        nb: "Uten modus eller effekt planlegger hemopt rundt batteriet, men lar det være. Batteriets egne innstillinger har flere måter å styre det på."
      fields:
        capacity_kwh:
          label: { en: "Capacity", de: "Kapazität", nb: "Kapasitet" }
        power_kw:
          label: { en: "Highest power", de: "Höchste Leistung", nb: "Høyeste effekt" }
        inverter_kw:
          label: { en: "Hybrid inverter's power", de: "Leistung des Hybrid-Wechselrichters", nb: "Hybridvekselretterens effekt" }
          help:
            en: "Only if the solar panels and the battery share one inverter. Its label gives this as the rated AC power."
            de: "Nur wenn Solarmodule und Batterie an einem Wechselrichter hängen. Auf dem Typenschild steht sie als AC-Nennleistung."
            nb: "Bare hvis solcellene og batteriet deler én vekselretter. På merkeskiltet står den som nominell AC-effekt."
        mode_select:
          label: { en: "The inverter's mode", de: "Modus des Wechselrichters", nb: "Vekselretterens modus" }
        power_number:
          label: { en: "Power to charge or discharge at", de: "Leistung zum Laden oder Entladen", nb: "Effekt for lading eller utlading" }
    comfort:
      title: { en: "Comfort and savings", de: "Komfort und Sparen", nb: "Komfort og sparing" }
      description:
        en: "hemopt learns the rest from your home. When you like its plans, set its mode to Control on its page in the sidebar."
        de: "Den Rest lernt hemopt von deinem Zuhause. Wenn dir die Pläne gefallen, stelle den Modus auf seiner Seite in der Seitenleiste auf Steuern."
        nb: "hemopt lærer resten av boligen din. Når du liker planene, setter du modusen til Styr på siden i sidepanelet."
      fields:
        thrift:
          label: { en: "Comfort to savings", de: "Komfort bis Sparen", nb: "Komfort til sparing" }
          help:
            en: "Further left keeps more hot water and warmth in reserve. Further right saves more."
            de: "Weiter links bleibt mehr Warmwasser und Wärme in Reserve. Weiter rechts sparst du mehr."
            nb: "Lenger til venstre gir mer varmtvann og varme i reserve. Lenger til høyre sparer mer."
        construction:
          label: { en: "Kind of building", de: "Gebäudeart", nb: "Type bygning" }
        tank_size:
          label: { en: "The hot-water tank is", de: "Der Warmwasserspeicher ist", nb: "Varmtvannstanken er" }
selector:
  tank_size:
    options:
      unknown: { en: "I don't know", de: "Weiß ich nicht", nb: "Vet ikke" }
      small: { en: "Waist-high, or on the wall (80 L)", de: "Hüfthoch oder an der Wand (80 l)", nb: "Hoftehøy, eller på veggen (80 l)" }
      medium: { en: "Chest-high and slim (150 L)", de: "Brusthoch und schlank (150 l)", nb: "Brysthøy og smal (150 l)" }
      large: { en: "Chest-high and wide (200 L)", de: "Brusthoch und breit (200 l)", nb: "Brysthøy og bred (200 l)" }
      very_large: { en: "As tall as you (300 L)", de: "So groß wie du (300 l)", nb: "Like høy som deg (300 l)" }
exceptions:
  add_it_later:
    message:
      en: "{entity_id} needs a few more answers. Remove it here, and add it from hemopt's settings afterwards."
      de: "{entity_id} braucht noch ein paar Angaben. Entferne es hier und füge es danach in den Einstellungen von hemopt hinzu."
      nb: "{entity_id} trenger noen flere svar. Fjern den her, og legg den til fra innstillingene til hemopt etterpå."
