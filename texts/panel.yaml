# The panel and the card. The German and Norwegian texts are model-made.

# Page
menu: { en: "Menu", de: "Menü", nb: "Meny" }
settings: { en: "Settings", de: "Einstellungen", nb: "Innstillinger" }
open_settings: { en: "Open settings", de: "Einstellungen öffnen", nb: "Åpne innstillinger" }
now: { en: "now", de: "jetzt", nb: "nå" }

# In place of a plan
loading_title: { en: "Loading…", de: "Wird geladen …", nb: "Laster …" }
planning_title: { en: "Making the first plan", de: "Der erste Plan entsteht", nb: "Lager den første planen" }
planning_text:
  en: "hemopt is reading prices and devices. This usually takes less than a minute."
  de: "hemopt liest Preise und Geräte. Das dauert meist weniger als eine Minute."
  nb: "hemopt leser priser og enheter. Det tar vanligvis under ett minutt."
off_title: { en: "hemopt is switched off", de: "hemopt ist ausgeschaltet", nb: "hemopt er slått av" }
off_text:
  en: "Your devices follow their own settings."
  de: "Deine Geräte folgen ihren eigenen Einstellungen."
  nb: "Enhetene dine følger sine egne innstillinger."
forbidden_title:
  en: "You have no access to hemopt"
  de: "Du hast keinen Zugriff auf hemopt"
  nb: "Du har ikke tilgang til hemopt"
forbidden_text:
  en: "Ask an administrator of this home."
  de: "Wende dich an einen Administrator dieses Zuhauses."
  nb: "Spør en administrator for dette hjemmet."
unreachable_title: { en: "hemopt does not answer", de: "hemopt antwortet nicht", nb: "hemopt svarer ikke" }
unreachable_text:
  en: "Home Assistant may still be starting. This page keeps trying."
  de: "Home Assistant startet vielleicht noch. Diese Seite versucht es weiter."
  nb: "Home Assistant holder kanskje på å starte. Denne siden fortsetter å prøve."
not_set_up_title:
  en: "hemopt is not set up yet"
  de: "hemopt ist noch nicht eingerichtet"
  nb: "hemopt er ikke satt opp ennå"
not_set_up_text:
  en: "Choose your electricity price and your devices, and the plan appears here."
  de: "Wähle deinen Strompreis und deine Geräte, dann erscheint hier der Plan."
  nb: "Velg strømprisen og enhetene dine, så vises planen her."
not_loaded_title: { en: "hemopt is not running", de: "hemopt läuft nicht", nb: "hemopt kjører ikke" }
not_loaded_text:
  en: "It is starting, has been disabled, or could not start. Your devices follow their own settings."
  de: "Es startet gerade, wurde deaktiviert oder konnte nicht starten. Deine Geräte folgen ihren eigenen Einstellungen."
  nb: "Den starter, er deaktivert eller kunne ikke starte. Enhetene dine følger sine egne innstillinger."
failed_title:
  en: "hemopt cannot make a plan"
  de: "hemopt kann keinen Plan erstellen"
  nb: "hemopt kan ikke lage en plan"
failed_text:
  en: "Your devices follow their own settings meanwhile. hemopt keeps trying."
  de: "Deine Geräte folgen solange ihren eigenen Einstellungen. hemopt versucht es weiter."
  nb: "Enhetene dine følger sine egne innstillinger så lenge. hemopt fortsetter å prøve."

# Notices
plan_is_old:
  en: "This plan is from {time} and could not be renewed."
  de: "Dieser Plan ist von {time} und konnte nicht erneuert werden."
  nb: "Denne planen er fra {time} og kunne ikke fornyes."
no_devices:
  en: "No devices yet. Add a room, a water heater or a battery, and hemopt plans it around these prices."
  de: "Noch keine Geräte. Füge einen Raum, einen Warmwasserspeicher oder eine Batterie hinzu, dann plant hemopt sie nach diesen Preisen."
  nb: "Ingen enheter ennå. Legg til et rom, en varmtvannsbereder eller et batteri, så planlegger hemopt etter disse prisene."
add_device: { en: "Add a device", de: "Gerät hinzufügen", nb: "Legg til enhet" }
observing:
  en: "hemopt is only observing. It shows what it would do, and changes nothing."
  de: "hemopt beobachtet nur. Es zeigt, was es tun würde, und ändert nichts."
  nb: "hemopt bare observerer. Den viser hva den ville gjort, og endrer ingenting."
the_home: { en: "The home", de: "Das Haus", nb: "Boligen" }

# Limits that a plan cannot keep, by the limit's key
breach:
  en: "{name} cannot keep one of its limits, starting {time}."
  de: "{name} kann ab {time} eine Grenze nicht einhalten."
  nb: "{name} kan ikke holde en av grensene sine fra {time}."
breach_by:
  en: "{name} will miss one of its limits by up to {amount}, starting {time}."
  de: "{name} verfehlt ab {time} eine Grenze um bis zu {amount}."
  nb: "{name} bommer på en av grensene sine med opptil {amount} fra {time}."
breach_min_c:
  en: "{name} will be up to {amount} colder than you asked for, starting {time}."
  de: "{name} wird ab {time} bis zu {amount} kälter als gewünscht."
  nb: "{name} blir opptil {amount} kaldere enn du har bedt om, fra {time}."
breach_max_c:
  en: "{name} will be up to {amount} warmer than you asked for, starting {time}."
  de: "{name} wird ab {time} bis zu {amount} wärmer als gewünscht."
  nb: "{name} blir opptil {amount} varmere enn du har bedt om, fra {time}."
breach_min_kwh:
  en: "{name} will be up to {amount} below its reserve, starting {time}."
  de: "{name} liegt ab {time} bis zu {amount} unter der Reserve."
  nb: "{name} blir liggende opptil {amount} under reserven fra {time}."
breach_energy_kwh:
  en: "{name} will not be ready in time, and will be up to {amount} short."
  de: "{name} wird nicht rechtzeitig fertig; es fehlen bis zu {amount}."
  nb: "{name} blir ikke ferdig i tide, og vil mangle opptil {amount}."
breach_import_limit_kw:
  en: "The home will draw up to {amount} more than its grid limit, starting {time}."
  de: "Das Haus bezieht ab {time} bis zu {amount} mehr, als die Netzgrenze erlaubt."
  nb: "Boligen trekker opptil {amount} mer enn grensen mot nettet, fra {time}."
breach_export_limit_kw:
  en: "The home will feed in up to {amount} more than its grid limit, starting {time}."
  de: "Das Haus speist ab {time} bis zu {amount} mehr ein, als die Netzgrenze erlaubt."
  nb: "Boligen mater inn opptil {amount} mer enn grensen mot nettet, fra {time}."

# Price
price_now: { en: "Price now", de: "Preis jetzt", nb: "Pris nå" }
per_kwh: { en: "per kWh", de: "pro kWh", nb: "per kWh" }
cheap: { en: "Cheap", de: "Günstig", nb: "Billig" }
average: { en: "Average", de: "Mittel", nb: "Middels" }
expensive: { en: "Expensive", de: "Teuer", nb: "Dyr" }
lowest: { en: "Lowest", de: "Am tiefsten", nb: "Lavest" }
highest: { en: "Highest", de: "Am höchsten", nb: "Høyest" }
buying: { en: "Planned from the grid", de: "Geplanter Netzbezug", nb: "Planlagt fra nettet" }
selling: { en: "Planned to the grid", de: "Geplante Einspeisung", nb: "Planlagt til nettet" }

# Savings
saved: { en: "Saved", de: "Gespart", nb: "Spart" }
would_have_saved: { en: "Would have saved", de: "Hätte gespart", nb: "Ville ha spart" }
estimate: { en: "Estimate", de: "Schätzung", nb: "Anslag" }
in_month: { en: "this month", de: "in diesem Monat", nb: "denne måneden" }
today: { en: "Today", de: "Heute", nb: "I dag" }
month: { en: "This month", de: "Dieser Monat", nb: "Denne måneden" }
total: { en: "In total", de: "Insgesamt", nb: "Totalt" }
since: { en: "Since {date}", de: "Seit {date}", nb: "Siden {date}" }
savings_pending:
  en: "The figures appear once hemopt has watched your home for a while."
  de: "Die Zahlen erscheinen, sobald hemopt dein Haus eine Weile beobachtet hat."
  nb: "Tallene vises når hemopt har fulgt boligen din en stund."
savings_by_device: { en: "Savings by device", de: "Ersparnis je Gerät", nb: "Besparelse per enhet" }
other: { en: "Other", de: "Sonstiges", nb: "Annet" }
whole_home: { en: "Whole home", de: "Ganzes Haus", nb: "Hele boligen" }
savings_method:
  en: "Compared with a simulated copy of your home that runs without hemopt. Stored heat and charge count too. A figure can dip below zero for a while."
  de: "Verglichen mit einer simulierten Kopie deines Hauses, die ohne hemopt läuft. Gespeicherte Wärme und Ladung zählen mit. Ein Wert kann zeitweise unter null liegen."
  nb: "Sammenlignet med en simulert kopi av boligen din som går uten hemopt. Lagret varme og ladning teller med. Et tall kan ligge under null en stund."

# Peak
peak: { en: "This month's peak", de: "Spitze des Monats", nb: "Månedens effekttopp" }
kw_so_far: { en: "kW so far", de: "kW bisher", nb: "kW så langt" }
peak_fee: { en: "Peak fee", de: "Leistungspreis", nb: "Effektledd" }
peak_next_step: { en: "Fee from {power}", de: "Preis ab {power}", nb: "Pris fra {power}" }
peak_expected: { en: "Expected for the month", de: "Erwartet für den Monat", nb: "Ventet for måneden" }
peak_limit: { en: "Aiming to stay below", de: "Angestrebte Grenze", nb: "Sikter på å ligge under" }

# Controls
mode: { en: "Mode", de: "Modus", nb: "Modus" }
mode_control: { en: "Control", de: "Steuern", nb: "Styr" }
mode_observe: { en: "Observe", de: "Beobachten", nb: "Observer" }
mode_off: { en: "Off", de: "Aus", nb: "Av" }
thrift: { en: "Comfort or savings", de: "Komfort oder Ersparnis", nb: "Komfort eller sparing" }
thrift_low: { en: "More comfort", de: "Mehr Komfort", nb: "Mer komfort" }
thrift_high: { en: "More savings", de: "Mehr Ersparnis", nb: "Mer sparing" }
away: { en: "Away", de: "Abwesend", nb: "Borte" }
away_by_entity:
  en: "Away, because your calendar or helper says so."
  de: "Abwesend, weil dein Kalender oder Helfer es meldet."
  nb: "Borte, fordi kalenderen eller hjelperen din sier det."
away_hint:
  en: "Use less while nobody is at home"
  de: "Weniger verbrauchen, solange niemand zu Hause ist"
  nb: "Bruk mindre mens ingen er hjemme"

# The plan
plan: { en: "The plan", de: "Der Plan", nb: "Planen" }
plan_hint:
  en: "Point at a time to see what is planned, and why."
  de: "Zeige auf eine Uhrzeit, um zu sehen, was geplant ist und warum."
  nb: "Pek på et tidspunkt for å se hva som er planlagt, og hvorfor."
range: { en: "Hours shown", de: "Angezeigte Stunden", nb: "Timer som vises" }
hours: { en: "{hours} h", de: "{hours} h", nb: "{hours} t" }
price_chart: { en: "Price per kWh", de: "Preis pro kWh", nb: "Pris per kWh" }
published: { en: "Published", de: "Veröffentlicht", nb: "Publisert" }
estimated: { en: "Estimated", de: "Geschätzt", nb: "Anslått" }
price_estimated: { en: "{price} (estimated)", de: "{price} (geschätzt)", nb: "{price} (anslått)" }
power_chart: { en: "Power by device, in kW", de: "Leistung je Gerät, in kW", nb: "Effekt per enhet, i kW" }
grid: { en: "From the grid", de: "Aus dem Netz", nb: "Fra nettet" }
happening_now: { en: "Happening now", de: "Das passiert gerade", nb: "Dette skjer nå" }
would_do_now: { en: "What hemopt would do now", de: "Das würde hemopt jetzt tun", nb: "Dette ville hemopt gjort nå" }
planned_for: { en: "Planned for {time}", de: "Geplant für {time}", nb: "Planlagt for {time}" }
draws: { en: "planned: {power}", de: "geplant: {power}", nb: "planlagt: {power}" }
supplies: { en: "planned: supplies {power}", de: "geplant: liefert {power}", nb: "planlagt: leverer {power}" }
reason_unknown: { en: "{name} follows the plan.", de: "{name} folgt dem Plan.", nb: "{name} følger planen." }
unplanned:
  en: "A reading is missing, so it follows its own settings for now."
  de: "Ein Messwert fehlt, daher gelten vorerst die eigenen Einstellungen des Geräts."
  nb: "En måling mangler, så enheten følger sine egne innstillinger inntil videre."

# One appliance
appliance_chart: { en: "{name} over time", de: "{name} im Zeitverlauf", nb: "{name} over tid" }
measured: { en: "Measured", de: "Gemessen", nb: "Målt" }
planned: { en: "Planned", de: "Geplant", nb: "Planlagt" }
band: { en: "Allowed range", de: "Erlaubter Bereich", nb: "Tillatt område" }
no_run: { en: "Nothing planned", de: "Nichts geplant", nb: "Ingenting planlagt" }
runs_next: { en: "Planned to run from {from}", de: "Soll ab {from} laufen", nb: "Skal gå fra {from}" }
runs_until: { en: "Planned to run until {until}", de: "Soll bis {until} laufen", nb: "Skal gå til {until}" }
runs_on: { en: "Planned to run", de: "Soll laufen", nb: "Skal gå" }
supplies_next: { en: "Planned to supply from {from}", de: "Soll ab {from} liefern", nb: "Skal levere fra {from}" }
supplies_until: { en: "Planned to supply until {until}", de: "Soll bis {until} liefern", nb: "Skal levere til {until}" }
supplies_on: { en: "Planned to supply", de: "Soll liefern", nb: "Skal levere" }
about: { en: "≈ {power}", de: "≈ {power}", nb: "≈ {power}" }
not_controlled: { en: "Cannot be controlled", de: "Nicht steuerbar", nb: "Kan ikke styres" }
boost: { en: "Boost", de: "Boost", nb: "Boost" }
boost_hint:
  en: "Run it now for an hour, whatever it costs"
  de: "Jetzt eine Stunde laufen lassen, egal was es kostet"
  nb: "La den gå i en time nå, uansett pris"
end_boost: { en: "End boost", de: "Boost beenden", nb: "Avslutt boost" }
pause: { en: "Pause", de: "Pause", nb: "Pause" }
pause_hint:
  en: "Let it follow its own settings until you resume"
  de: "Den eigenen Einstellungen überlassen, bis du fortsetzt"
  nb: "La enheten følge sine egne innstillinger til du fortsetter"
resume: { en: "Resume", de: "Fortsetzen", nb: "Fortsett" }
resume_hint: { en: "Go back to the plan", de: "Zurück zum Plan", nb: "Gå tilbake til planen" }

# An appliance that departs from the plan, by its status
until: { en: "{state} until {until}", de: "{state} bis {until}", nb: "{state} til {until}" }
status_boosting: { en: "Boosting", de: "Boost läuft", nb: "Boost pågår" }
status_paused: { en: "Control paused", de: "Steuerung pausiert", nb: "Styring på pause" }
status_manual: { en: "Set by hand", de: "Von Hand eingestellt", nb: "Stilt manuelt" }
status_off: { en: "Control switched off", de: "Steuerung ausgeschaltet", nb: "Styring slått av" }
status_write_limit: { en: "Left alone", de: "Nicht gesteuert", nb: "Uten styring" }
status_no_plan: { en: "No plan for it", de: "Kein Plan dafür", nb: "Ingen plan for den" }
status_shed: { en: "Held back for a moment", de: "Kurz zurückgehalten", nb: "Holdes igjen en stund" }

# How good a learned model is, by `model_state`
model_learning:
  en: "Still learning, so it plans with care."
  de: "Lernt noch und plant daher vorsichtig."
  nb: "Lærer fortsatt, og planlegger derfor forsiktig."
model_learned: { en: "Learned.", de: "Gelernt.", nb: "Innlært." }
model_poor: { en: "Hard to predict so far.", de: "Bisher schwer vorherzusagen.", nb: "Vanskelig å forutsi så langt." }
model_error:
  en: "Forecasts are typically off by {amount}."
  de: "Vorhersagen weichen meist um {amount} ab."
  nb: "Prognosene bommer vanligvis med {amount}."
model_days: { en: "Based on {days} days.", de: "Grundlage: {days} Tage.", nb: "Bygger på {days} dager." }

# The card's editor
card_description:
  en: "What hemopt does now and why, its plan, and what it saves."
  de: "Was hemopt gerade tut und warum, der Plan und die Ersparnis."
  nb: "Hva hemopt gjør nå og hvorfor, planen og hva du sparer."
card_title: { en: "Title", de: "Titel", nb: "Tittel" }
card_sections: { en: "Show", de: "Anzeigen", nb: "Vis" }
section_price: { en: "Price now", de: "Preis jetzt", nb: "Pris nå" }
section_savings: { en: "Savings", de: "Ersparnis", nb: "Besparelse" }
section_peak: { en: "This month's peak", de: "Spitze des Monats", nb: "Månedens effekttopp" }
section_controls: { en: "Mode, comfort and away", de: "Modus, Komfort und Abwesenheit", nb: "Modus, komfort og borte" }
section_plan: { en: "Prices and planned power", de: "Preise und geplante Leistung", nb: "Priser og planlagt effekt" }
section_reasons: { en: "What is happening, and why", de: "Was passiert, und warum", nb: "Hva som skjer, og hvorfor" }
section_devices:
  en: "Each device, with boost and pause"
  de: "Jedes Gerät, mit Boost und Pause"
  nb: "Hver enhet, med boost og pause"
section_savings_by_device: { en: "Savings by device", de: "Ersparnis je Gerät", nb: "Besparelse per enhet" }
