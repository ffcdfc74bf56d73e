# The German and Norwegian texts are model-made.
exceptions:
  source_missing:
    message:
      en: "{entity_id} does not exist. It may have been renamed or removed."
      de: "{entity_id} existiert nicht. Die Entität wurde vielleicht umbenannt oder entfernt."
      nb: "{entity_id} finnes ikke. Entiteten kan ha fått nytt navn eller blitt fjernet."
  source_disabled:
    message:
      en: "{name} ({entity_id}) is disabled. Enable it, or its device, in Home Assistant's settings."
      de: "{name} ({entity_id}) ist deaktiviert. Aktiviere die Entität oder ihr Gerät in den Einstellungen von Home Assistant."
      nb: "{name} ({entity_id}) er deaktivert. Aktiver entiteten eller enheten i innstillingene til Home Assistant."
  source_unavailable:
    message:
      en: "{entity_id} is unavailable. Check the integration that provides it."
      de: "{entity_id} ist nicht verfügbar. Prüfe die Integration, die die Entität bereitstellt."
      nb: "{entity_id} er utilgjengelig. Kontroller integrasjonen som leverer entiteten."
  unknown_shape:
    message:
      en: "{entity_id} has no list of times and values that hemopt can read. Found: {found}. Pick another entity, or send the values with the action hemopt.set_forecast."
      de: "{entity_id} hat keine Liste mit Zeiten und Werten, die hemopt lesen kann. Gefunden: {found}. Wähle eine andere Entität oder sende die Werte mit der Aktion hemopt.set_forecast."
      nb: "{entity_id} har ingen liste med tider og verdier som hemopt kan lese. Fant: {found}. Velg en annen entitet, eller send verdiene med handlingen hemopt.set_forecast."
  action_failed:
    message:
      en: "Could not read {entity_id}, because {action} failed: {reason}"
      de: "{entity_id} konnte nicht gelesen werden, weil {action} fehlschlug: {reason}"
      nb: "Kunne ikke lese {entity_id}, fordi {action} mislyktes: {reason}"
  no_prices_yet:
    message:
      en: "{source} has no prices for {entity_id} yet."
      de: "{source} hat noch keine Preise für {entity_id}."
      nb: "{source} har ingen priser for {entity_id} ennå."
  other_currency:
    message:
      en: "{entity_id} gives prices in {found}, but Home Assistant's currency is {home}. Change the currency in the price integration, or in Home Assistant's settings for your home."
      de: "{entity_id} liefert Preise in {found}, aber die Währung von Home Assistant ist {home}. Ändere die Währung in der Preisintegration oder in den Einstellungen von Home Assistant für dein Zuhause."
      nb: "{entity_id} gir priser i {found}, men valutaen i Home Assistant er {home}. Endre valutaen i prisintegrasjonen eller i innstillingene for hjemmet i Home Assistant."
  not_a_price:
    message:
      en: "{entity_id} is measured in {unit}, which is not a price of electricity."
      de: "{entity_id} wird in {unit} gemessen, und das ist kein Strompreis."
      nb: "{entity_id} måles i {unit}, som ikke er en strømpris."
  unknown_home:
    message:
      en: "Could not tell which Tibber home {entity_id} belongs to. Pick the price sensor of one of these: {homes}."
      de: "Es ist unklar, zu welchem Tibber-Zuhause {entity_id} gehört. Wähle den Preissensor eines dieser Zuhause: {homes}."
      nb: "Fant ikke ut hvilket Tibber-hjem {entity_id} hører til. Velg prissensoren til ett av disse: {homes}."
  no_solar_forecast:
    message:
      en: "{entity_id} has no solar forecast at the moment."
      de: "{entity_id} hat zurzeit keine Solarprognose."
      nb: "{entity_id} har ingen solprognose for øyeblikket."
  not_solar_power:
    message:
      en: "The forecast of {entity_id} must be in W, kW, Wh or kWh, but its unit is: {unit}"
      de: "Die Prognose von {entity_id} muss in W, kW, Wh oder kWh vorliegen, ihre Einheit ist aber: {unit}"
      nb: "Prognosen fra {entity_id} må være i W, kW, Wh eller kWh, men enheten er: {unit}"
  no_weather_forecast:
    message:
      en: "{entity_id} gives no forecast of the temperature. Pick a weather entity that has one."
      de: "{entity_id} liefert keine Temperaturvorhersage. Wähle eine Wetter-Entität mit Vorhersage."
      nb: "{entity_id} gir ikke noe temperaturvarsel. Velg en værentitet som har varsel."
  open_meteo_failed:
    message:
      en: "Open-Meteo gave no irradiance forecast: {reason}"
      de: "Open-Meteo hat keine Einstrahlungsprognose geliefert: {reason}"
      nb: "Open-Meteo ga ingen prognose for solinnstråling: {reason}"
  not_a_list:
    message:
      en: "Expected a list of times and values, but found: {found}"
      de: "Erwartet wurde eine Liste mit Zeiten und Werten, gefunden wurde: {found}"
      nb: "Ventet en liste med tider og verdier, men fant: {found}"
  bad_row:
    message:
      en: "Row {number} needs a date and time as start, a number as value and, if it has an end, a later time there. Found: {found}"
      de: "Zeile {number} braucht Datum und Uhrzeit als start, eine Zahl als value und, falls end angegeben ist, dort eine spätere Zeit. Gefunden: {found}"
      nb: "Rad {number} trenger dato og klokkeslett som start, et tall som value og, hvis end er oppgitt, et senere tidspunkt der. Fant: {found}"
