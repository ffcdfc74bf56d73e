# The German and Norwegian texts are model-made.
entity:
  sensor:
    saving_today:
      name: { en: "Saved today", de: "Heute gespart", nb: "Spart i dag" }
    saving_month:
      name: { en: "Saved this month", de: "Diesen Monat gespart", nb: "Spart denne måneden" }
    saving_total:
      name: { en: "Saved in total", de: "Insgesamt gespart", nb: "Spart totalt" }
    possible_saving_today:
      name: { en: "Estimated possible saving today", de: "Geschätzte mögliche Ersparnis heute", nb: "Anslått mulig sparing i dag" }
    possible_saving_month:
      name: { en: "Estimated possible saving this month", de: "Geschätzte mögliche Ersparnis diesen Monat", nb: "Anslått mulig sparing denne måneden" }
    possible_saving_total:
      name: { en: "Estimated possible saving in total", de: "Geschätzte mögliche Ersparnis insgesamt", nb: "Anslått mulig sparing totalt" }
services:
  what_if:
    name: { en: "What if", de: "Was wäre, wenn", nb: "Hva om" }
    description:
      en: "Replays your last days with another comfort band or a new battery, and returns the bills. Target some rooms, or none for all."
      de: "Spielt deine letzten Tage mit einem anderen Komfortbereich oder einem neuen Akku durch und liefert die Rechnungen. Wähle Räume als Ziel, oder keinen für alle."
      nb: "Spiller av de siste dagene med et annet komfortområde eller et nytt batteri, og gir regningene. Velg noen rom som mål, eller ingen for alle."
    fields:
      days:
        name: { en: "Days", de: "Tage", nb: "Dager" }
        description: { en: "How far back to go.", de: "Wie weit zurück.", nb: "Hvor langt tilbake." }
      min_temperature:
        name: { en: "Keep at least", de: "Mindestens", nb: "Hold minst" }
        description:
          en: "In your home's unit. The night's temperature moves along with it."
          de: "In der Einheit deines Zuhauses. Die Nachttemperatur verschiebt sich mit."
          nb: "I boligens enhet. Nattemperaturen flytter seg like mye."
      max_temperature:
        name: { en: "May warm up to", de: "Vorwärmen bis", nb: "Kan varme opp til" }
        description: { en: "In your home's unit.", de: "In der Einheit deines Zuhauses.", nb: "I boligens enhet." }
      battery_kwh:
        name: { en: "New battery", de: "Neuer Akku", nb: "Nytt batteri" }
        description: { en: "It comes on top of any that you have.", de: "Er kommt zu vorhandenen hinzu.", nb: "Det kommer i tillegg til dem du har." }
      battery_kw:
        name: { en: "Its power", de: "Seine Leistung", nb: "Effekten" }
        description: { en: "If empty, it fills in two hours.", de: "Ohne Angabe ist er in zwei Stunden voll.", nb: "Tomt betyr at det fylles på to timer." }
service_fields:
  what_if:
    target:
      entity: { integration: hemopt }
    fields:
      days: { default: 7, selector: { number: { min: 1, max: 28, mode: box } } }
      min_temperature: { selector: { number: { min: 5, max: 95, step: 0.5, mode: box } } }
      max_temperature: { selector: { number: { min: 5, max: 95, step: 0.5, mode: box } } }
      battery_kwh: { selector: { number: { min: 0.1, max: 1000, step: any, mode: box, unit_of_measurement: kWh } } }
      battery_kw: { selector: { number: { min: 0.1, max: 100, step: any, mode: box, unit_of_measurement: kW } } }
exceptions:
  what_if_nothing_changed:
    message:
      en: "Give a temperature, or the size of a battery."
      de: "Gib eine Temperatur oder die Größe eines Akkus an."
      nb: "Oppgi en temperatur eller størrelsen på et batteri."
  what_if_no_room:
    message:
      en: "There is no room to try these temperatures on."
      de: "Es gibt keinen Raum, für den diese Temperaturen gelten könnten."
      nb: "Det finnes ikke noe rom å prøve disse temperaturene på."
  what_if_band:
    message:
      en: "For {name}, the lower temperature must not be above the upper one, and both must be from 5 to 35 °C (41 to 95 °F)."
      de: "Für {name} darf die untere Temperatur nicht über der oberen liegen, und beide müssen zwischen 5 und 35 °C liegen."
      nb: "For {name} kan ikke den nedre temperaturen være over den øvre, og begge må være mellom 5 og 35 °C."
  what_if_too_early:
    message:
      en: "hemopt needs at least a day of your home's history, with prices, to answer this."
      de: "Für eine Antwort braucht hemopt mindestens einen Tag Verlauf deines Zuhauses mit Preisen."
      nb: "hemopt trenger minst ett døgn av boligens historikk, med priser, for å svare på dette."
icons:
  services:
    what_if: { service: "mdi:flask-outline" }
