# The German and Norwegian texts are model-made.
config_subentries:
  solar:
    entry_type: { en: "Solar panels", de: "Solaranlage", nb: "Solceller" }
    initiate_flow:
      user: { en: "Add solar panels", de: "Solaranlage hinzufügen", nb: "Legg til solceller" }
      reconfigure: { en: "Change solar panels", de: "Solaranlage ändern", nb: "Endre solceller" }
    step:
      user:
        title: { en: "Solar panels", de: "Solaranlage", nb: "Solceller" }
        description:
          en: "Without a forecast or a size, hemopt learns what to expect from the meter alone."
          de: "Ohne Prognose und Größe lernt hemopt allein aus dem Zähler, was zu erwarten ist."
          nb: "Uten prognose eller størrelse lærer hemopt hva det kan vente, av måleren alene."
        fields:
          meter:
            label: { en: "Production", de: "Erzeugung", nb: "Produksjon" }
            help:
              en: "A power or energy sensor that is positive while the sun shines."
              de: "Ein Leistungs- oder Energiesensor, der bei Sonne positiv ist."
              nb: "En effekt- eller energisensor som er positiv når solen skinner."
          forecast_entity:
            label: { en: "Forecast", de: "Prognose", nb: "Prognose" }
            help:
              en: "Any sensor of Solcast, Forecast.Solar or Open-Meteo Solar Forecast."
              de: "Ein beliebiger Sensor von Solcast, Forecast.Solar oder Open-Meteo Solar Forecast."
              nb: "En hvilken som helst sensor fra Solcast, Forecast.Solar eller Open-Meteo Solar Forecast."
          peak_kw:
            label: { en: "Size", de: "Größe", nb: "Størrelse" }
            help:
              en: "Without a forecast, production is estimated from this and the weather."
              de: "Ohne Prognose wird die Erzeugung hieraus und aus dem Wetter geschätzt."
              nb: "Uten prognose anslås produksjonen ut fra denne og været."
        advanced:
          tilt:
            label: { en: "Tilt", de: "Neigung", nb: "Helning" }
            help: { en: "0° is flat.", de: "0° ist flach.", nb: "0° er flatt." }
          azimuth:
            label: { en: "Direction", de: "Ausrichtung", nb: "Retning" }
            help:
              en: "90° is east, 180° south and 270° west."
              de: "90° ist Osten, 180° Süden und 270° Westen."
              nb: "90° er øst, 180° sør og 270° vest."
          limit_number:
            label: { en: "Production limit", de: "Erzeugungsgrenze", nb: "Produksjonsgrense" }
            help:
              en: "In W, kW or percent. hemopt lowers it while exporting costs money."
              de: "In W, kW oder Prozent. hemopt senkt sie, solange Einspeisen Geld kostet."
              nb: "I W, kW eller prosent. hemopt senker den mens eksport koster penger."
          inverter_switch:
            label: { en: "Inverter switch", de: "Schalter des Wechselrichters", nb: "Bryter for vekselretteren" }
            help:
              en: "If there is no limit. hemopt turns it off only while no production at all pays best."
              de: "Falls es keine Grenze gibt. hemopt schaltet ihn nur aus, solange gar keine Erzeugung am günstigsten ist."
              nb: "Hvis det ikke finnes noen grense. hemopt slår den av bare mens ingen produksjon lønner seg best."
          daily_writes:
            label:
              en: "Most writes a day"
              de: "Höchstzahl der Schreibvorgänge am Tag"
              nb: "Høyeste antall skrivinger per dag"
            help:
              en: "Some inverters wear out their memory when written to often."
              de: "Bei manchen Wechselrichtern verschleißt der Speicher durch häufiges Schreiben."
              nb: "Noen vekselrettere sliter ut minnet når det skrives til ofte."
exceptions:
  solar_needs_size:
    message:
      en: "A limit in percent needs the size of the panels."
      de: "Eine Grenze in Prozent braucht die Größe der Anlage."
      nb: "En grense i prosent trenger størrelsen på anlegget."
entity:
  binary_sensor:
    curtailed:
      name: { en: "Curtailed", de: "Gedrosselt", nb: "Strupet" }
icons:
  entity:
    binary_sensor:
      curtailed: { default: "mdi:solar-power-variant-outline" }
