# The German and Norwegian texts are model-made.
shared:
  advanced: { en: "Advanced", de: "Erweitert", nb: "Avansert" }
  name:
    label: { en: "Name", de: "Name", nb: "Navn" }
    help:
      en: "Leave it empty to use the entity's name."
      de: "Leer lassen, um den Namen der Entität zu verwenden."
      nb: "La feltet stå tomt for å bruke entitetens navn."
  error:
    refused: { en: "{reason}", de: "{reason}", nb: "{reason}" }
config:
  step:
    user:
      title: { en: "Your home", de: "Dein Zuhause", nb: "Boligen din" }
      description:
        en: "hemopt starts by only observing. It changes nothing until you set its mode to Control."
        de: "hemopt beobachtet zunächst nur. Es ändert nichts, bis du den Modus auf Steuern stellst."
        nb: "hemopt starter med bare å observere. Ingenting endres før du setter modusen til Styr."
      fields:
        price_entity:
          label: { en: "Electricity price", de: "Strompreis", nb: "Strømpris" }
          help:
            en: "A sensor of your price integration, such as Nord Pool or Tibber. Leave it empty for a fixed or time-of-use tariff."
            de: "Ein Sensor deiner Preis-Integration, etwa Nord Pool oder Tibber. Für einen festen oder zeitabhängigen Tarif leer lassen."
            nb: "En sensor fra prisintegrasjonen din, for eksempel Nord Pool eller Tibber. La feltet stå tomt ved fastpris eller tidsavhengig pris."
        weather_entity:
          label: { en: "Weather", de: "Wetter", nb: "Vær" }
          help:
            en: "Its forecast tells how much heating your rooms will need."
            de: "Die Vorhersage zeigt, wie viel Wärme deine Räume brauchen werden."
            nb: "Varselet forteller hvor mye varme rommene vil trenge."
        grid_meter:
          label: { en: "Main meter", de: "Hauptzähler", nb: "Hovedmåler" }
          help:
            en: "What the home takes from the grid. A power sensor is best; an energy sensor works too. Batteries, solar panels and peak charges need it."
            de: "Was das Haus aus dem Netz bezieht. Am besten ein Leistungssensor; ein Energiesensor geht auch. Batterien, Solaranlagen und Leistungspreise brauchen ihn."
            nb: "Det boligen henter fra nettet. En effektsensor er best, men en energisensor virker også. Batterier, solceller og kapasitetsledd trenger den."
      advanced:
        grid_export_meter:
          label: { en: "Export meter", de: "Einspeisezähler", nb: "Eksportmåler" }
          help:
            en: "Only if the main meter does not count export as negative."
            de: "Nur wenn der Hauptzähler die Einspeisung nicht negativ zählt."
            nb: "Bare hvis hovedmåleren ikke teller eksport som negativ."
        grid_meter_inverted:
          label:
            en: "The main meter shows import as negative"
            de: "Der Hauptzähler zeigt Bezug negativ an"
            nb: "Hovedmåleren viser import som negativ"
          help:
            en: "Some inverters' meters do."
            de: "Das tun die Zähler mancher Wechselrichter."
            nb: "Det gjør målerne til noen vekselrettere."
        outdoor_sensor:
          label: { en: "Outdoor thermometer", de: "Außenthermometer", nb: "Utetermometer" }
          help:
            en: "Used instead of the weather's present temperature. It should hang in the shade."
            de: "Wird statt der aktuellen Temperatur des Wetters verwendet. Es sollte im Schatten hängen."
            nb: "Brukes i stedet for værets nåværende temperatur. Det bør henge i skyggen."
        open_meteo:
          label:
            en: "Get sunshine forecasts from Open-Meteo"
            de: "Sonnenprognosen von Open-Meteo abrufen"
            nb: "Hent solprognoser fra Open-Meteo"
          help:
            en: "Sends your position, rounded to about 10 km, to Open-Meteo once an hour. Otherwise sunshine is estimated from the cloud cover."
            de: "Sendet deinen auf etwa 10 km gerundeten Standort einmal pro Stunde an Open-Meteo. Sonst wird die Sonne aus der Bewölkung geschätzt."
            nb: "Sender posisjonen din, avrundet til omtrent 10 km, til Open-Meteo én gang i timen. Ellers anslås solen ut fra skydekket."
        away_entity:
          label: { en: "Away or holiday", de: "Abwesend oder Urlaub", nb: "Borte eller ferie" }
          help:
            en: "While this is on, the home counts as away, just as with hemopt's own Away switch."
            de: "Solange dies an ist, gilt das Haus als verlassen, wie mit hemopts eigenem Schalter Abwesend."
            nb: "Mens denne er på, regnes boligen som tom, akkurat som med hemopts egen Borte-bryter."
        manual_hold_hours:
          label: { en: "Respect manual changes for", de: "Manuelle Änderungen gelten für", nb: "Respekter manuelle endringer i" }
          help:
            en: "When someone changes a device by hand, hemopt leaves it alone for this long."
            de: "Wenn jemand ein Gerät von Hand verstellt, lässt hemopt es so lange in Ruhe."
            nb: "Når noen endrer en enhet for hånd, lar hemopt den være i fred så lenge."
exceptions:
  wrong_unit:
    message:
      en: "{entity_id} is measured in {unit}. hemopt needs a unit such as {wanted} here."
      de: "{entity_id} wird in {unit} gemessen. hemopt braucht hier eine Einheit wie {wanted}."
      nb: "{entity_id} måles i {unit}. Her trenger hemopt en enhet som {wanted}."
  implausible:
    message:
      en: "{entity_id} gives the value {value}, which cannot be right. Check its unit."
      de: "{entity_id} liefert den Wert {value}, der nicht stimmen kann. Prüfe die Einheit."
      nb: "{entity_id} gir verdien {value}, som ikke kan stemme. Kontroller enheten."
  source_frozen:
    message:
      en: "{entity_id} has not reported for a long time. Check its battery and connection."
      de: "{entity_id} hat sich lange nicht gemeldet. Prüfe Batterie und Verbindung."
      nb: "{entity_id} har ikke rapportert på lenge. Kontroller batteriet og forbindelsen."
  already_controlled:
    message:
      en: "{entity_id} is already controlled as {name}."
      de: "{entity_id} wird schon als {name} gesteuert."
      nb: "{entity_id} styres allerede som {name}."
  answer_needed:
    message:
      en: "This needs an answer."
      de: "Hier fehlt eine Angabe."
      nb: "Her mangler det et svar."
  out_of_range:
    message:
      en: "Give a number from {low} to {high}."
      de: "Gib eine Zahl von {low} bis {high} an."
      nb: "Oppgi et tall fra {low} til {high}."
  own_entity:
    message:
      en: "{entity_id} is one of hemopt's own entities. Pick the entity of the device itself."
      de: "{entity_id} ist eine Entität von hemopt selbst. Wähle die Entität des Geräts."
      nb: "{entity_id} er en av hemopts egne entiteter. Velg entiteten til selve enheten."
  not_electric:
    message:
      en: "hemopt plans by the price of electricity, so it cannot run what is heated by gas, oil, wood or district heat. Leave this one out."
      de: "hemopt plant nach dem Strompreis und kann daher nichts steuern, was mit Gas, Öl, Holz oder Fernwärme geheizt wird. Lass dieses Gerät aus."
      nb: "hemopt planlegger etter strømprisen, og kan derfor ikke styre noe som varmes med gass, olje, ved eller fjernvarme. Utelat denne."
  not_a_room:
    message:
      en: "{entity_id} is set to {value}, and goes from {low} to {high}. That is not a room's temperature: it may be a heat pump's flow temperature or curve offset. Pick a room's thermostat."
      de: "{entity_id} steht auf {value} und reicht von {low} bis {high}. Das ist keine Raumtemperatur, eher die Vorlauftemperatur oder Kurvenverschiebung einer Wärmepumpe. Wähle das Thermostat eines Raums."
      nb: "{entity_id} står på {value}, og går fra {low} til {high}. Det er ingen romtemperatur, men kanskje turtemperaturen eller kurveforskyvningen til en varmepumpe. Velg termostaten til et rom."
  not_hot_water:
    message:
      en: "{entity_id} is set to {value}, and goes from {low} to {high}. That is not hot water: some heat pumps show the house's temperature this way. If it is a tank, set it to its everyday temperature first."
      de: "{entity_id} steht auf {value} und reicht von {low} bis {high}. Das ist kein Warmwasser: Manche Wärmepumpen zeigen so die Temperatur des Hauses. Ist es doch ein Speicher, stelle zuerst seine übliche Temperatur ein."
      nb: "{entity_id} står på {value}, og går fra {low} til {high}. Det er ikke varmtvann: Noen varmepumper viser husets temperatur slik. Er det en tank, still den først på vanlig temperatur."
  needs_grid_meter:
    message:
      en: "This device needs the home's main meter. Add it in hemopt's options first."
      de: "Dieses Gerät braucht den Hauptzähler des Hauses. Trage ihn zuerst in den Optionen von hemopt ein."
      nb: "Denne enheten trenger boligens hovedmåler. Legg den først til i alternativene til hemopt."
  device_needs_source:
    message:
      en: "{name} needs the weather or the main meter that is left out here. Keep it, or remove the device first."
      de: "{name} braucht das Wetter oder den Hauptzähler, der hier fehlt. Behalte die Angabe oder entferne zuerst das Gerät."
      nb: "{name} trenger været eller hovedmåleren som er utelatt her. Behold valget, eller fjern enheten først."
  needs_other_answers:
    message:
      en: "{entity_id} needs other answers than the one it replaces. Choose it in the settings of hemopt or of the device instead."
      de: "{entity_id} braucht andere Angaben als die bisherige Entität. Wähle sie stattdessen in den Einstellungen von hemopt oder des Geräts."
      nb: "{entity_id} trenger andre svar enn entiteten den erstatter. Velg den heller i innstillingene til hemopt eller enheten."
  unknown_option:
    message:
      en: "{entity_id} has no option called {option}. Change the device's settings, and say again what its options mean."
      de: "{entity_id} hat keine Option namens {option}. Ändere die Einstellungen des Geräts und gib erneut an, was die Optionen bedeuten."
      nb: "{entity_id} har ikke noe valg som heter {option}. Endre innstillingene til enheten, og oppgi på nytt hva valgene betyr."
  needs_weather:
    message:
      en: "This device needs a weather forecast. Add one in hemopt's options first."
      de: "Dieses Gerät braucht eine Wettervorhersage. Trage sie zuerst in den Optionen von hemopt ein."
      nb: "Denne enheten trenger et værvarsel. Legg det først til i alternativene til hemopt."
  core_refused:
    message:
      en: "These settings cannot be used: {reason}"
      de: "Diese Einstellungen sind nicht verwendbar: {reason}"
      nb: "Disse innstillingene kan ikke brukes: {reason}"
  no_present_price:
    message:
      en: "There is no electricity price for the present time."
      de: "Für die aktuelle Zeit gibt es keinen Strompreis."
      nb: "Det finnes ingen strømpris for tidspunktet nå."
  solver_hung:
    message:
      en: "The solver did not answer in time. It will be started again."
      de: "Der Solver hat nicht rechtzeitig geantwortet. Er wird neu gestartet."
      nb: "Løseren svarte ikke i tide. Den startes på nytt."
  solver_died:
    message:
      en: "The solver stopped ({reason}). It will be started again."
      de: "Der Solver wurde beendet ({reason}). Er wird neu gestartet."
      nb: "Løseren stoppet ({reason}). Den startes på nytt."
  solver_missing:
    message:
      en: "The solver could not be loaded ({reason}). Restart Home Assistant to install it again."
      de: "Der Solver konnte nicht geladen werden ({reason}). Starte Home Assistant neu, um ihn erneut zu installieren."
      nb: "Løseren kunne ikke lastes ({reason}). Start Home Assistant på nytt for å installere den igjen."
  solver_failed:
    message:
      en: "No plan could be made: {reason}"
      de: "Es konnte kein Plan erstellt werden: {reason}"
      nb: "Kunne ikke lage en plan: {reason}"
notices:
  not_restored:
    en: "hemopt has stopped, but could not confirm that these entities are back at their own settings. Please check them:"
    de: "hemopt wurde beendet, konnte aber nicht bestätigen, dass diese Entitäten wieder ihre eigenen Einstellungen haben. Bitte prüfe sie:"
    nb: "hemopt er stoppet, men kunne ikke bekrefte at disse entitetene er tilbake på sine egne innstillinger. Kontroller dem:"
