# The German and Norwegian texts are model-made.
services:
  optimize:
    name: { en: "Plan now", de: "Jetzt planen", nb: "Planlegg nå" }
    description:
      en: "Makes a new plan, and returns when the devices have their commands."
      de: "Erstellt einen neuen Plan und endet, wenn die Geräte ihre Befehle haben."
      nb: "Lager en ny plan, og er ferdig når enhetene har fått kommandoene sine."
  get_plan:
    name: { en: "Get plan", de: "Plan abrufen", nb: "Hent plan" }
    description:
      en: "Returns the prices, and each device's commands, power and reasons for the next two days."
      de: "Liefert die Preise sowie Befehle, Leistung und Gründe jedes Geräts für die nächsten zwei Tage."
      nb: "Gir prisene og hver enhets kommandoer, effekt og årsaker for de neste to døgnene."
  boost:
    name: { en: "Boost", de: "Boost", nb: "Boost" }
    description:
      en: "Heats or charges now, whatever it costs. Without a target, every device does."
      de: "Heizt oder lädt jetzt, egal was es kostet. Ohne Ziel gilt das für alle Geräte."
      nb: "Varmer eller lader nå, uansett pris. Uten mål gjelder det alle enheter."
    fields:
      duration:
        name: { en: "Duration", de: "Dauer", nb: "Varighet" }
        description:
          en: "One hour unless you give another; at most a day."
          de: "Eine Stunde, wenn nichts anderes angegeben ist; höchstens ein Tag."
          nb: "Én time hvis du ikke oppgir noe annet; høyst ett døgn."
  pause:
    name: { en: "Pause", de: "Pausieren", nb: "Sett på pause" }
    description:
      en: "Returns devices to their own settings. Without a target, all of them."
      de: "Setzt Geräte auf ihre eigenen Einstellungen zurück. Ohne Ziel gilt das für alle."
      nb: "Setter enheter tilbake til sine egne innstillinger. Uten mål gjelder det alle."
    fields:
      duration:
        name: { en: "Duration", de: "Dauer", nb: "Varighet" }
        description:
          en: "Without it, the pause lasts until you resume."
          de: "Ohne Angabe dauert die Pause, bis du fortsetzt."
          nb: "Uten varighet varer pausen til du fortsetter."
  resume:
    name: { en: "Resume", de: "Fortsetzen", nb: "Fortsett" }
    description:
      en: "Ends a boost, a pause or the wait after a manual change. Without a target, for all devices."
      de: "Beendet einen Boost, eine Pause oder das Warten nach einer manuellen Änderung. Ohne Ziel für alle Geräte."
      nb: "Avslutter en boost, en pause eller ventetiden etter en manuell endring. Uten mål for alle enheter."
  learn:
    name: { en: "Learn now", de: "Jetzt lernen", nb: "Lær nå" }
    description:
      en: "Fits the models to the home's history now, instead of when it is next due."
      de: "Passt die Modelle jetzt an den Verlauf des Hauses an statt zum nächsten Termin."
      nb: "Tilpasser modellene til boligens historikk nå, i stedet for ved neste faste tidspunkt."
  set_forecast:
    name: { en: "Set forecast", de: "Prognose setzen", nb: "Angi prognose" }
    description:
      en: "Gives hemopt prices or a forecast from any source. They come before those that it reads itself."
      de: "Gibt hemopt Preise oder eine Prognose aus beliebiger Quelle. Sie haben Vorrang vor den selbst gelesenen."
      nb: "Gir hemopt priser eller en prognose fra en hvilken som helst kilde. De går foran dem det leser selv."
    fields:
      forecast:
        name: { en: "Forecast", de: "Prognose", nb: "Prognose" }
        description:
          en: "What the values are. With several sets of solar panels, target one of them."
          de: "Was die Werte sind. Bei mehreren Solaranlagen wähle eine als Ziel."
          nb: "Hva verdiene er. Med flere solcelleanlegg må ett av dem være målet."
      values:
        name: { en: "Values", de: "Werte", nb: "Verdier" }
        description:
          en: "Rows with start, value and optionally end. Temperatures are in your home's unit, power in kW, irradiance in W/m² and prices per kWh. An empty list removes what was set."
          de: "Zeilen mit start, value und wahlweise end. Temperaturen in der Einheit deines Zuhauses, Leistung in kW, Einstrahlung in W/m² und Preise pro kWh. Eine leere Liste entfernt das Gesetzte."
          nb: "Rader med start, value og eventuelt end. Temperaturer er i hjemmets enhet, effekt i kW, innstråling i W/m² og priser per kWh. En tom liste fjerner det som er angitt."
selector:
  forecast:
    options:
      import_price: { en: "Price (per kWh)", de: "Preis (pro kWh)", nb: "Pris (per kWh)" }
      export_price: { en: "Export price (per kWh)", de: "Einspeisevergütung (pro kWh)", nb: "Eksportpris (per kWh)" }
      outdoor_temperature: { en: "Outdoor temperature (°C)", de: "Außentemperatur (°C)", nb: "Utetemperatur (°C)" }
      irradiance: { en: "Sunshine (W/m²)", de: "Sonneneinstrahlung (W/m²)", nb: "Solinnstråling (W/m²)" }
      load: { en: "Household load (kW)", de: "Haushaltslast (kW)", nb: "Husholdningsforbruk (kW)" }
      solar: { en: "Solar production (kW)", de: "Solarerzeugung (kW)", nb: "Solproduksjon (kW)" }
exceptions:
  not_loaded:
    message: { en: "hemopt is not running.", de: "hemopt läuft nicht.", nb: "hemopt kjører ikke." }
  switched_off:
    message:
      en: "hemopt is switched off. Set its mode to Observe or Control."
      de: "hemopt ist ausgeschaltet. Stelle den Modus auf Beobachten oder Steuern."
      nb: "hemopt er slått av. Sett modusen til Observer eller Styr."
  not_controlling:
    message:
      en: "hemopt changes nothing until its mode is Control."
      de: "hemopt ändert nichts, solange der Modus nicht Steuern ist."
      nb: "hemopt endrer ingenting før modusen er Styr."
  device_not_controlled:
    message:
      en: "hemopt does not control {name} at the moment. {reason}"
      de: "hemopt steuert {name} zurzeit nicht. {reason}"
      nb: "hemopt styrer ikke {name} akkurat nå. {reason}"
  no_plan:
    message:
      en: "There is no plan at the moment."
      de: "Zurzeit gibt es keinen Plan."
      nb: "Det finnes ingen plan akkurat nå."
  no_such_device:
    message:
      en: "The target holds none of hemopt's devices."
      de: "Das Ziel enthält kein Gerät von hemopt."
      nb: "Målet inneholder ingen av enhetene til hemopt."
  boost_does_nothing:
    message:
      en: "A boost would do nothing. {reason}"
      de: "Ein Boost würde nichts bewirken. {reason}"
      nb: "En boost ville ikke hatt noen virkning. {reason}"
  nothing_to_boost:
    message:
      en: "None of these devices can be boosted."
      de: "Keines dieser Geräte kennt einen Boost."
      nb: "Ingen av disse enhetene kan boostes."
  unknown_forecast:
    message:
      en: "There is no forecast called {forecast} here. Choose from: {known}"
      de: "Hier gibt es keine Prognose namens {forecast}. Zur Wahl stehen: {known}"
      nb: "Det finnes ingen prognose som heter {forecast} her. Velg blant: {known}"
  ambiguous_forecast:
    message:
      en: "Several devices have a forecast called {forecast}. Target one of them."
      de: "Mehrere Geräte haben eine Prognose namens {forecast}. Wähle eines als Ziel."
      nb: "Flere enheter har en prognose som heter {forecast}. Velg én av dem som mål."
service_fields:
  optimize:
  get_plan:
  boost:
    target: &devices
      entity: { integration: hemopt }
    fields:
      duration: { default: { hours: 1 }, selector: { duration: } }
  pause:
    target: *devices
    fields:
      duration: { selector: { duration: { enable_day: true } } }
  resume:
    target: *devices
  learn:
  set_forecast:
    target: *devices
    fields:
      forecast:
        required: true
        selector:
          select:
            translation_key: forecast
            options: [import_price, export_price, outdoor_temperature, irradiance, load, solar]
      values:
        required: true
        example: '[{"start": "2026-12-21T06:00:00+01:00", "value": 0.31}]'
        selector: { object: }
icons:
  services:
    optimize: { service: "mdi:refresh" }
    get_plan: { service: "mdi:chart-timeline" }
    boost: { service: "mdi:rocket-launch" }
    pause: { service: "mdi:pause" }
    resume: { service: "mdi:play" }
    learn: { service: "mdi:school" }
    set_forecast: { service: "mdi:chart-line" }
