# The German and Norwegian texts are model-made.
config:
  step:
    devices:
      title: { en: "Your devices", de: "Deine Geräte", nb: "Enhetene dine" }
      description:
        en: "This is what hemopt found. Remove what it should leave alone. You can add more later, also cars and appliances."
        de: "Das hat hemopt gefunden. Entferne, was es in Ruhe lassen soll. Du kannst später mehr hinzufügen, auch Autos und Haushaltsgeräte."
        nb: "Dette fant hemopt. Fjern det som skal få være i fred. Du kan legge til mer senere, også biler og hvitevarer."
      fields:
        thermostats:
          label: { en: "Thermostats", de: "Thermostate", nb: "Termostater" }
          help:
            en: "Each room is kept at least as warm as it is set now, and at most 2 °C (4 °F) warmer. hemopt asks about any that is set unusually. Rooms need the weather."
            de: "Jeder Raum bleibt mindestens so warm, wie er jetzt eingestellt ist, und wird höchstens 2 °C wärmer. Bei ungewöhnlichen Einstellungen fragt hemopt nach. Räume brauchen das Wetter."
            nb: "Hvert rom holdes minst så varmt som det er stilt nå, og høyst 2 °C varmere. hemopt spør om rom som er stilt uvanlig. Rom trenger været."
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
        heating:
          label: { en: "What heats the rooms?", de: "Womit werden die Räume geheizt?", nb: "Hva varmer rommene?" }
          help:
            en: "For {heating}. If they differ, pick the commonest, and change the others in their settings."
            de: "Für {heating}. Bei Unterschieden wähle das Häufigste und ändere die übrigen in ihren Einstellungen."
            nb: "For {heating}. Er de ulike, velg det vanligste, og endre de andre i innstillingene deres."
        heating_and_cooling:
          label: { en: "What heats the rooms that can be cooled?", de: "Womit werden die kühlbaren Räume geheizt?", nb: "Hva varmer rommene som kan kjøles?" }
          help: { en: "For {heating_and_cooling}.", de: "Für {heating_and_cooling}.", nb: "For {heating_and_cooling}." }
        heating_unsure:
          label: { en: "What heats the rooms that may have a boiler?", de: "Womit werden die Räume geheizt, die an einem Kessel hängen könnten?", nb: "Hva varmer rommene som kan ha en kjele?" }
          help:
            en: "For {heating_unsure}. They may run on gas or oil, so hemopt leaves them out unless you pick electric heating."
            de: "Für {heating_unsure}. Sie laufen vielleicht mit Gas oder Öl. hemopt lässt sie aus, wenn du keine elektrische Heizung wählst."
            nb: "For {heating_unsure}. De går kanskje på gass eller olje, så hemopt utelater dem hvis du ikke velger elektrisk oppvarming."
        tank_heating:
          label: { en: "What heats the water?", de: "Womit wird das Wasser erwärmt?", nb: "Hva varmer vannet?" }
          help:
            en: "The water gets no hotter than it is set now, except for 62 °C (144 °F) once a week against Legionella."
            de: "Das Wasser wird nicht heißer als jetzt eingestellt, außer einmal pro Woche 62 °C gegen Legionellen."
            nb: "Vannet blir ikke varmere enn det er stilt nå, bortsett fra 62 °C én gang i uken mot legionella."
        construction:
          label: { en: "Kind of building", de: "Gebäudeart", nb: "Type bygning" }
        tank_size:
          label: { en: "The hot-water tank is", de: "Der Warmwasserspeicher ist", nb: "Varmtvannstanken er" }
    left_out:
      title: { en: "Left out", de: "Ausgelassen", nb: "Utelatt" }
      description:
        en: "hemopt leaves these as they are: **{names}**.\n\nIt plans by the price of electricity, which says nothing about the cost of gas, oil, wood or district heat. If one of them does run on electricity, add it from hemopt's settings afterwards."
        de: "Diese lässt hemopt, wie sie sind: **{names}**.\n\nEs plant nach dem Strompreis, und der sagt nichts über die Kosten von Gas, Öl, Holz oder Fernwärme. Läuft eines davon doch mit Strom, füge es danach in den Einstellungen von hemopt hinzu."
        nb: "hemopt lar disse være som de er: **{names}**.\n\nDet planlegger etter strømprisen, som ikke sier noe om hva gass, olje, ved eller fjernvarme koster. Går en av dem likevel på strøm, legger du den til fra innstillingene til hemopt etterpå."
    band:
      title: { en: "How warm should it be?", de: "Wie warm soll es sein?", nb: "Hvor varmt skal det være?" }
      description:
        en: "**{name}** is set unusually, or does not show all of its temperatures at the moment. hemopt will keep it within these, so check them."
        de: "**{name}** ist ungewöhnlich eingestellt oder zeigt gerade nicht alle seine Temperaturen. hemopt hält diese Werte ein, also prüfe sie."
        nb: "**{name}** er stilt uvanlig, eller viser ikke alle temperaturene sine nå. hemopt holder seg innenfor disse, så kontroller dem."
      fields:
        min_c:
          label: { en: "Keep at least", de: "Mindestens", nb: "Hold minst" }
        max_c:
          label: { en: "May warm up to", de: "Vorwärmen bis", nb: "Kan varme opp til" }
        cool_c:
          label: { en: "Cool above", de: "Kühlen ab", nb: "Kjøl over" }
        precool_c:
          label: { en: "May cool down to", de: "Vorkühlen bis", nb: "Kan kjøle ned til" }
selector:
  heating:
    options:
      not_electric: &fuel { en: "Gas, oil, wood or district heat", de: "Gas, Öl, Holz oder Fernwärme", nb: "Gass, olje, ved eller fjernvarme" }
      unknown: &unsure { en: "Not sure: leave it out", de: "Nicht sicher: auslassen", nb: "Usikker: utelat" }
  tank_heating:
    options:
      element: { en: "An electric element", de: "Ein Heizstab", nb: "Et elektrisk element" }
      heat_pump: { en: "A heat pump", de: "Eine Wärmepumpe", nb: "En varmepumpe" }
      not_electric: *fuel
      unknown: *unsure
  tank_size:
    options:
      unknown: { en: "I don't know", de: "Weiß ich nicht", nb: "Vet ikke" }
      small: { en: "Waist-high, or on the wall (80 L)", de: "Hüfthoch oder an der Wand (80 l)", nb: "Hoftehøy, eller på veggen (80 l)" }
      medium: { en: "Chest-high and slim (150 L)", de: "Brusthoch und schlank (150 l)", nb: "Brysthøy og smal (150 l)" }
      large: { en: "Chest-high and wide (200 L)", de: "Brusthoch und breit (200 l)", nb: "Brysthøy og bred (200 l)" }
      very_large: { en: "As tall as you (300 L)", de: "So groß wie du (300 l)", nb: "Like høy som deg (300 l)" }
exceptions:
  rooms_need_weather:
    message:
      en: "A room needs a weather forecast or an outdoor thermometer. Remove the thermostats here to go on. You can add the weather in hemopt's options later, and then the rooms."
      de: "Ein Raum braucht eine Wettervorhersage oder ein Außenthermometer. Entferne hier die Thermostate, um fortzufahren. Das Wetter kannst du später in den Optionen von hemopt eintragen, danach die Räume."
      nb: "Et rom trenger et værvarsel eller et utetermometer. Fjern termostatene her for å gå videre. Du kan legge til været i alternativene til hemopt senere, og deretter rommene."
  add_it_later:
    message:
      en: "{entity_id} needs a few more answers. Remove it here, and add it from hemopt's settings afterwards."
      de: "{entity_id} braucht noch ein paar Angaben. Entferne es hier und füge es danach in den Einstellungen von hemopt hinzu."
      nb: "{entity_id} trenger noen flere svar. Fjern den her, og legg den til fra innstillingene til hemopt etterpå."
