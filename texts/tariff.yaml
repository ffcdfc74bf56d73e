# The German and Norwegian texts are model-made.
config:
  step:
    prices:
      title: &check { en: "Check your prices", de: "Prüfe deine Preise", nb: "Kontroller prisene" }
      description: &preview
        en: "{source} gives **{now} {unit}** now. Its prices run from {lowest} to {highest}, and are known until {until}."
        de: "{source} liefert jetzt **{now} {unit}**. Die Preise reichen von {lowest} bis {highest} und sind bis {until} bekannt."
        nb: "{source} gir **{now} {unit}** nå. Prisene går fra {lowest} til {highest}, og er kjent fram til {until}."
      fields:
        vat_percent: &vat
          label: { en: "VAT to add", de: "Zuzügliche Mehrwertsteuer", nb: "Mva. som skal legges til" }
          help:
            en: "Leave it at 0 if the price above includes VAT. Enter every other amount with VAT."
            de: "Bei 0 lassen, wenn der Preis oben die Mehrwertsteuer enthält. Alle anderen Beträge brutto angeben."
            nb: "La det stå 0 hvis prisen over er med mva. Oppgi alle andre beløp med mva."
        fee_per_kwh:
          label: { en: "Fees and taxes", de: "Entgelte und Abgaben", nb: "Nettleie og avgifter" }
          help:
            en: "All that you pay for a kWh on top of the price above, with VAT: grid fee, energy tax and your supplier's markup."
            de: "Alles, was du je kWh zusätzlich zum Preis oben zahlst, brutto: Netzentgelt, Abgaben und Aufschlag des Anbieters."
            nb: "Alt du betaler per kWh i tillegg til prisen over, med mva.: energiledd, elavgift og påslag."
        export_price: &export_price
          label: { en: "Export price", de: "Einspeisevergütung", nb: "Eksportpris" }
          help:
            en: "What you are paid for each kWh that you feed into the grid."
            de: "Was du für jede eingespeiste kWh bekommst."
            nb: "Det du får for hver kWh du leverer til nettet."
        extras: &extras
          label: { en: "Also on my bill", de: "Außerdem auf meiner Rechnung", nb: "Også på regningen min" }
          help:
            en: "Each adds a page. Most homes need none."
            de: "Für jeden Punkt folgt eine Seite. Meist ist keiner nötig."
            nb: "Hvert valg gir en egen side."
      advanced: &limits
        import_limit_kw:
          label: { en: "Main fuse", de: "Hauptsicherung", nb: "Hovedsikring" }
          help:
            en: "The most that the home may draw. Three phases of 25 A at 400 V give 17 kW."
            de: "Die höchste Leistung, die das Haus beziehen darf. Drei Phasen mit 25 A bei 400 V ergeben 17 kW."
            nb: "Det meste boligen kan trekke. Tre faser på 25 A gir 17 kW ved 400 V, og 10 kW ved 230 V."
        export_limit_kw:
          label: { en: "Export limit", de: "Einspeisegrenze", nb: "Eksportgrense" }
          help:
            en: "The most that you may feed into the grid."
            de: "Die höchste Leistung, die du einspeisen darfst."
            nb: "Det meste du kan levere til nettet."
    prices_with_fees:
      title: *check
      description: *preview
      fields:
        vat_percent: *vat
        fee_per_kwh:
          label: { en: "Separate grid fee", de: "Separates Netzentgelt", nb: "Nettleie på egen regning" }
          help:
            en: "The price above already includes your supplier's fees. Enter only what a grid company bills on top, with VAT."
            de: "Der Preis oben enthält schon die Entgelte deines Anbieters. Gib nur an, was ein Netzbetreiber zusätzlich berechnet, brutto."
            nb: "Prisen over er allerede med strømleverandørens påslag. Oppgi bare det nettselskapet krever i tillegg, med mva."
        export_price: *export_price
        extras: *extras
      advanced: *limits
    fixed_price:
      title: { en: "Your tariff", de: "Dein Tarif", nb: "Strømavtalen din" }
      fields:
        fixed_price:
          label: { en: "Price", de: "Preis", nb: "Pris" }
          help:
            en: "With all fees and taxes. If it varies by time, give the price of the ordinary hours."
            de: "Mit allen Abgaben und Steuern. Hängt er von der Zeit ab, gib den Preis der gewöhnlichen Stunden an."
            nb: "Med alle avgifter. Varierer den med tiden, oppgir du prisen i de vanlige timene."
        export_price: *export_price
        extras: *extras
      advanced:
        <<: *limits
        prices_by_action:
          label: { en: "An automation sends my prices", de: "Eine Automation sendet meine Preise", nb: "En automasjon sender prisene mine" }
          help:
            en: "With the action hemopt.set_forecast. Then the price may stay empty."
            de: "Mit der Aktion hemopt.set_forecast. Dann darf der Preis leer bleiben."
            nb: "Med handlingen hemopt.set_forecast. Da kan prisen stå tom."
    cents:
      title: { en: "Is this in cents?", de: "Sind das Cent?", nb: "Er dette i øre?" }
      description:
        en: "**{given}** is far more than electricity usually costs. In cents, it would be {meant}. Submit to go back and correct it."
        de: "**{given}** ist weit mehr, als Strom gewöhnlich kostet. Wären es Cent, ergäbe das {meant}. Bestätige, um zurückzugehen und es zu korrigieren."
        nb: "**{given}** er langt mer enn strøm pleier å koste. Er det øre, blir det {meant}. Send inn for å gå tilbake og rette det."
      fields:
        high_price_is_right:
          label: { en: "It really is this much", de: "Es ist wirklich so viel", nb: "Det er virkelig så mye" }
    time_of_use:
      title: { en: "Rates by time", de: "Preise nach Uhrzeit", nb: "Priser etter tid" }
      description:
        en: "Add each period in which you pay another amount than the **{amount}** that you just entered.\n\nWhere periods overlap, the first in the list applies. One that runs past midnight belongs to the weekday on which it begins. Leave times, weekdays or months empty for all of them."
        de: "Füge jeden Zeitraum hinzu, in dem du statt der eben angegebenen **{amount}** einen anderen Betrag zahlst.\n\nÜberschneiden sich Zeiträume, gilt der erste in der Liste. Einer über Mitternacht gehört zu dem Wochentag, an dem er beginnt. Leere Uhrzeiten, Wochentage oder Monate gelten immer."
        nb: "Legg til hver periode der du betaler et annet beløp enn **{amount}**, som du nettopp oppga.\n\nDer perioder overlapper, gjelder den første i listen. En som går over midnatt, hører til ukedagen den begynner på. La klokkeslett, ukedager eller måneder stå tomme for alle."
      fields:
        periods:
          label: { en: "Periods", de: "Zeiträume", nb: "Perioder" }
    price_cap:
      title: { en: "Fixed price for the first kWh", de: "Festpreis für die ersten kWh", nb: "Fastpris, som Norgespris" }
      fields:
        cap_price:
          label: { en: "Fixed price", de: "Festpreis", nb: "Fastpris" }
          help:
            en: "With VAT. It replaces the market price; fees still come on top. Northern Norway pays no VAT."
            de: "Brutto. Er ersetzt den Börsenpreis; Entgelte kommen weiter hinzu. In Nordnorwegen fällt keine Mehrwertsteuer an."
            nb: "Med mva. Den erstatter spotprisen; nettleien kommer i tillegg. I Nord-Norge er det ikke mva."
        monthly_kwh: &monthly_kwh
          label: { en: "Covered each month", de: "Gilt pro Monat für", nb: "Dekkes hver måned" }
          help:
            en: "Leave it empty if there is no limit. Counting it needs the main meter."
            de: "Leer lassen, wenn es keine Grenze gibt. Zum Zählen ist der Hauptzähler nötig."
            nb: "La feltet stå tomt hvis det ikke er noen grense. Tellingen krever hovedmåleren."
    support:
      title: { en: "Support above a threshold", de: "Zuschuss über einer Schwelle", nb: "Strømstøtte" }
      fields:
        support_above:
          label: { en: "Threshold", de: "Schwelle", nb: "Terskel" }
          help:
            en: "The market price, with VAT, above which you get a refund. Northern Norway pays no VAT."
            de: "Der Börsenpreis, brutto, ab dem du eine Erstattung bekommst. In Nordnorwegen fällt keine Mehrwertsteuer an."
            nb: "Spotprisen med mva. som du får støtte over. I Nord-Norge er det ikke mva."
        support_percent:
          label: { en: "Share refunded", de: "Erstatteter Anteil", nb: "Andel som dekkes" }
        monthly_kwh: *monthly_kwh
    export:
      title: { en: "Export price", de: "Einspeisevergütung", nb: "Eksportpris" }
      fields:
        export_entity:
          label: { en: "Export prices", de: "Einspeisepreise", nb: "Eksportpriser" }
          help:
            en: "Pick an entity without the fees and VAT that you pay on imports. Without one, or while it has no prices, the fixed export price stands in."
            de: "Wähle eine Entität ohne die Entgelte und Steuern deines Bezugs. Ohne sie, oder solange sie keine Preise hat, gilt die feste Vergütung."
            nb: "Velg en entitet uten påslag og mva. Uten den, eller så lenge den mangler priser, brukes den faste eksportprisen."
        export_fee:
          label: { en: "Deduction", de: "Abzug", nb: "Fradrag" }
          help:
            en: "Taken off each exported kWh. Enter a bonus as a negative amount."
            de: "Wird von jeder eingespeisten kWh abgezogen. Einen Bonus gibst du negativ an."
            nb: "Trekkes fra hver kWh du leverer. Oppgi en bonus som et negativt beløp."
    co2:
      title: { en: "Cleaner electricity", de: "Saubererer Strom", nb: "Renere strøm" }
      fields:
        co2_entity:
          label: { en: "CO₂ intensity", de: "CO₂-Intensität", nb: "CO₂-intensitet" }
          help:
            en: "A sensor in grams per kWh, such as that of Electricity Maps."
            de: "Ein Sensor in Gramm pro kWh, etwa von Electricity Maps."
            nb: "En sensor i gram per kWh, for eksempel fra Electricity Maps."
        co2_price_per_kg:
          label: { en: "Worth of a kg less", de: "Wert eines vermiedenen kg", nb: "Verdi av ett kg mindre" }
          help:
            en: "The most that you would pay to avoid a kg of CO₂."
            de: "So viel würdest du höchstens zahlen, um ein kg CO₂ zu vermeiden."
            nb: "Det meste du vil betale for å unngå ett kg CO₂."
    peak_preset:
      title: &peak { en: "Peak charge", de: "Leistungspreis", nb: "Kapasitetsledd" }
      fields:
        peak_preset:
          label: { en: "Most like mine", de: "Am ähnlichsten zu meinem", nb: "Ligner mest på mitt" }
          help:
            en: "You can change every figure on the next page."
            de: "Auf der nächsten Seite kannst du jeden Wert ändern."
            nb: "Du kan endre alle tall på neste side."
    peak:
      title: *peak
      description:
        en: "Compare these figures with your bill: they differ by grid company and by year.\n\nIf you list times that count, all others are free. Where they overlap, the first in the list applies."
        de: "Vergleiche die Werte mit deiner Rechnung: Sie hängen von Netzbetreiber und Jahr ab.\n\nGibst du Zeiten an, die zählen, sind alle anderen frei. Überschneiden sie sich, gilt die erste in der Liste."
        nb: "Sammenlign tallene med regningen: De varierer med nettselskap og år.\n\nOppgir du tider som teller, er alle andre gratis. Der de overlapper, gjelder den første i listen."
      fields:
        peak_price_per_kw:
          label: { en: "Price per kW and month", de: "Preis pro kW und Monat", nb: "Pris per kW og måned" }
        peak_steps:
          label: { en: "Steps", de: "Stufen", nb: "Trinn" }
        peak_minutes:
          label: { en: "Averaged over (minutes)", de: "Gemittelt über (Minuten)", nb: "Snitt over (minutter)" }
        peak_days:
          label: { en: "Peaks that count", de: "Gezählte Spitzen", nb: "Topper som teller" }
          help:
            en: "You pay for the mean of this many peaks, each on a different day."
            de: "Du zahlst für das Mittel so vieler Spitzen, jede an einem anderen Tag."
            nb: "Du betaler for snittet av så mange topper, fra hver sin dag."
        peak_periods:
          label: { en: "Times that count", de: "Zeiten, die zählen", nb: "Tider som teller" }
      advanced:
        peak_floor_kw:
          label: { en: "Least peak billed", de: "Mindestens berechnete Spitze", nb: "Laveste topp som faktureres" }
        peak_margin_kw:
          label: { en: "Safety margin", de: "Sicherheitsabstand", nb: "Sikkerhetsmargin" }
          help:
            en: "How far plans stay under the peak. Raise it if the peak is often just missed."
            de: "So weit bleiben Pläne unter der Spitze. Erhöhe ihn, wenn sie oft knapp überschritten wird."
            nb: "Hvor langt under toppen planene holder seg. Øk den hvis grensen ofte brytes så vidt."
        billing_day:
          label: { en: "First day of the billing month", de: "Erster Tag des Abrechnungsmonats", nb: "Første dag i avregningsmåneden" }
        peak_entity:
          label: { en: "The meter's own monthly peak", de: "Monatsspitze laut Zähler", nb: "Målerens egen månedstopp" }
          help:
            en: "If your meter reports it, hemopt also knows of peaks that it did not see."
            de: "Wenn dein Zähler sie meldet, kennt hemopt auch Spitzen, die es nicht gesehen hat."
            nb: "Hvis måleren oppgir den, kjenner hemopt også topper det ikke har sett."
selector:
  extras:
    options:
      time_of_use: { en: "Rates by time of day, weekday or season", de: "Preise nach Uhrzeit, Wochentag oder Saison", nb: "Priser etter klokkeslett, ukedag eller årstid" }
      peak: { en: "A peak charge", de: "Ein Leistungspreis", nb: "Kapasitetsledd eller effektledd" }
      price_cap: { en: "A fixed price for the first kWh (Norgespris)", de: "Ein Festpreis für die ersten kWh (Norgespris)", nb: "Norgespris eller annen fastpris" }
      support: { en: "Support above a threshold (strømstøtte)", de: "Ein Zuschuss über einer Schwelle (strømstøtte)", nb: "Strømstøtte" }
      export: { en: "An export price that varies", de: "Eine variable Einspeisevergütung", nb: "Eksportpris som varierer" }
      co2: { en: "CO₂: I want to favour cleaner hours", de: "CO₂: Ich möchte sauberere Stunden bevorzugen", nb: "CO₂: Jeg vil prioritere renere timer" }
  peak_preset:
    options:
      norway: { en: "Norway: three hours, in steps (Elvia's fees of 2026)", de: "Norwegen: drei Stunden, in Stufen (Entgelte von Elvia, 2026)", nb: "Norge: tre timer, i trinn (Elvias priser for 2026)" }
      sweden: { en: "Sweden: three hours, nights count half", de: "Schweden: drei Stunden, Nächte zählen halb", nb: "Sverige: tre timer, natten teller halvt" }
      flanders: { en: "Flanders: the highest quarter hour", de: "Flandern: die höchste Viertelstunde", nb: "Flandern: det høyeste kvarteret" }
      us_demand: { en: "US demand charge: on-peak hours", de: "USA: Leistungspreis zu Spitzenzeiten", nb: "USA: effektledd i høylasttimer" }
      per_kw: { en: "Another, per kW", de: "Ein anderer, pro kW", nb: "Et annet, per kW" }
      in_steps: { en: "Another, in steps", de: "Ein anderer, in Stufen", nb: "Et annet, i trinn" }
  periods:
    fields:
      amount: { name: { en: "Amount", de: "Betrag", nb: "Beløp" } }
      from: &from { name: { en: "From", de: "Von", nb: "Fra" } }
      until: &until { name: { en: "Until", de: "Bis", nb: "Til" } }
      weekdays: &weekdays { name: { en: "Weekdays", de: "Wochentage", nb: "Ukedager" } }
      months: &months { name: { en: "Months", de: "Monate", nb: "Måneder" } }
  peak_periods:
    fields:
      percent: { name: { en: "Counts at", de: "Zählt zu", nb: "Teller med" } }
      from: *from
      until: *until
      weekdays: *weekdays
      months: *months
  peak_steps:
    fields:
      from_kw: { name: { en: "From", de: "Ab", nb: "Fra" } }
      fee: { name: { en: "Monthly fee", de: "Monatsbetrag", nb: "Månedspris" } }
  weekdays:
    options:
      mon: { en: "Monday", de: "Montag", nb: "Mandag" }
      tue: { en: "Tuesday", de: "Dienstag", nb: "Tirsdag" }
      wed: { en: "Wednesday", de: "Mittwoch", nb: "Onsdag" }
      thu: { en: "Thursday", de: "Donnerstag", nb: "Torsdag" }
      fri: { en: "Friday", de: "Freitag", nb: "Fredag" }
      sat: { en: "Saturday", de: "Samstag", nb: "Lørdag" }
      sun: { en: "Sunday", de: "Sonntag", nb: "Søndag" }
  months:
    options:
      "1": { en: "January", de: "Januar", nb: "Januar" }
      "2": { en: "February", de: "Februar", nb: "Februar" }
      "3": { en: "March", de: "März", nb: "Mars" }
      "4": { en: "April", de: "April", nb: "April" }
      "5": { en: "May", de: "Mai", nb: "Mai" }
      "6": { en: "June", de: "Juni", nb: "Juni" }
      "7": { en: "July", de: "Juli", nb: "Juli" }
      "8": { en: "August", de: "August", nb: "August" }
      "9": { en: "September", de: "September", nb: "September" }
      "10": { en: "October", de: "Oktober", nb: "Oktober" }
      "11": { en: "November", de: "November", nb: "November" }
      "12": { en: "December", de: "Dezember", nb: "Desember" }
  flexibility:
    options:
      less: { en: "Use less", de: "Weniger beziehen", nb: "Bruk mindre" }
      more: { en: "Use more", de: "Mehr beziehen", nb: "Bruk mer" }
      cap: { en: "Cap the import", de: "Bezug begrenzen", nb: "Begrens uttaket" }
      cancel: { en: "Cancel all requests", de: "Alle Anfragen aufheben", nb: "Avbryt alle forespørsler" }
entity:
  sensor:
    month_peak: { name: { en: "Month's peak", de: "Monatsspitze", nb: "Månedens effekttopp" } }
    peak_fee: { name: { en: "Peak fee", de: "Leistungsentgelt", nb: "Kapasitetsledd" } }
    peak_limit: { name: { en: "Peak limit", de: "Leistungsgrenze", nb: "Effektgrense" } }
  binary_sensor:
    peak_guard:
      name: { en: "Peak guard", de: "Lastwächter", nb: "Effektvakt" }
      state:
        "on": { en: "Holding back", de: "Drosselt", nb: "Holder igjen" }
        "off": { en: "Watching", de: "Wacht", nb: "Følger med" }
exceptions:
  price_needed:
    message:
      en: "hemopt cannot plan without a price. Give one, or say under Advanced that an automation sends your prices."
      de: "Ohne Preis kann hemopt nicht planen. Gib einen an, oder wähle unter Erweitert, dass eine Automation deine Preise sendet."
      nb: "hemopt kan ikke planlegge uten en pris. Oppgi en, eller velg under Avansert at en automasjon sender prisene."
  periods_need_price:
    message:
      en: "Give the price that you pay outside your periods. The periods follow on the next page."
      de: "Gib den Preis an, den du außerhalb deiner Zeiträume zahlst. Die Zeiträume folgen auf der nächsten Seite."
      nb: "Oppgi prisen du betaler utenom periodene. Periodene kommer på neste side."
  price_in_cents:
    message:
      en: "{given} looks like cents. If it is, enter {meant}."
      de: "{given} sieht nach Cent aus. Gib in dem Fall {meant} ein."
      nb: "{given} ser ut som øre. Skriv i så fall {meant}."
  source_in_cents:
    message:
      en: "Its prices are about {given}, which looks like cents. Give the entity a unit that says so, such as ct/kWh, or check Home Assistant's currency."
      de: "Die Preise liegen bei {given}, was nach Cent aussieht. Gib der Entität eine passende Einheit wie ct/kWh, oder prüfe die Währung von Home Assistant."
      nb: "Prisene ligger rundt {given}, som ser ut som øre. Gi entiteten en enhet som viser det, for eksempel øre/kWh, eller kontroller valutaen i Home Assistant."
  one_price_scheme:
    message:
      en: "A home has either a fixed price or support above a threshold. Choose one."
      de: "Es gilt entweder ein Festpreis oder ein Zuschuss über einer Schwelle. Wähle eines."
      nb: "En bolig har enten Norgespris eller strømstøtte. Velg én av dem."
  peak_needs_meter:
    message:
      en: "A peak charge needs the main meter. Start again, and pick it on the first page."
      de: "Ein Leistungspreis braucht den Hauptzähler. Beginne neu und wähle ihn auf der ersten Seite."
      nb: "Kapasitetsledd krever hovedmåleren. Start på nytt, og velg den på første side."
  steps_must_rise:
    message:
      en: "Each step must begin at its own power, and none may cost less than a lower one."
      de: "Jede Stufe braucht ihre eigene Leistung, und keine darf weniger kosten als eine niedrigere."
      nb: "Hvert trinn må ha sin egen effekt, og ingen kan koste mindre enn et lavere trinn."
  power_needed:
    message:
      en: "Say how many kW in power_kw."
      de: "Gib in power_kw an, um wie viele kW es geht."
      nb: "Oppgi antall kW i power_kw."
  window_out_of_reach:
    message:
      en: "The request must end in the future, and within 48 hours."
      de: "Die Anfrage muss in der Zukunft und innerhalb von 48 Stunden enden."
      nb: "Forespørselen må slutte fram i tid, og innen 48 timer."
services:
  request_flexibility:
    name: { en: "Request flexibility", de: "Flexibilität anfragen", nb: "Be om fleksibilitet" }
    description:
      en: "Asks for more or less power for a while, or caps the import. Returns what can be delivered without costing comfort, and what it costs."
      de: "Fordert zeitweise mehr oder weniger Leistung an oder begrenzt den Bezug. Liefert, was ohne Komfortverlust möglich ist und was es kostet."
      nb: "Ber om mer eller mindre effekt en stund, eller begrenser uttaket. Svarer med hva som kan leveres uten tap av komfort, og hva det koster."
    fields:
      kind:
        name: { en: "Request", de: "Anfrage", nb: "Forespørsel" }
        description: { en: "What the home should do.", de: "Was das Haus tun soll.", nb: "Hva boligen skal gjøre." }
      power_kw:
        name: { en: "Power", de: "Leistung", nb: "Effekt" }
        description: { en: "The change from the plan, or the cap.", de: "Die Abweichung vom Plan oder die Grenze.", nb: "Avviket fra planen, eller grensen." }
      start:
        name: { en: "Start", de: "Beginn", nb: "Start" }
        description: { en: "Now, unless you give a time.", de: "Sofort, wenn keine Zeit angegeben ist.", nb: "Nå, hvis du ikke oppgir et tidspunkt." }
      duration:
        name: { en: "Duration", de: "Dauer", nb: "Varighet" }
        description: { en: "It must end within 48 hours.", de: "Sie muss innerhalb von 48 Stunden enden.", nb: "Den må slutte innen 48 timer." }
      accept:
        name: { en: "Carry it out", de: "Ausführen", nb: "Gjennomfør" }
        description: { en: "Turn it off to only get the answer.", de: "Ausschalten, um nur die Antwort zu erhalten.", nb: "Slå av for bare å få svaret." }
      max_cost:
        name: { en: "Highest cost", de: "Höchste Kosten", nb: "Høyeste kostnad" }
        description: { en: "A dearer request is not carried out.", de: "Eine teurere Anfrage wird nicht ausgeführt.", nb: "En dyrere forespørsel gjennomføres ikke." }
service_fields:
  request_flexibility:
    fields:
      kind:
        required: true
        selector: { select: { translation_key: flexibility, options: [less, more, cap, cancel] } }
      power_kw:
        selector: { number: { min: 0, max: 1000, step: any, mode: box, unit_of_measurement: kW } }
      start: { selector: { datetime: } }
      duration: { default: { hours: 1 }, selector: { duration: } }
      accept: { default: true, selector: { boolean: } }
      max_cost: { selector: { number: { min: 0, step: any, mode: box } } }
icons:
  services:
    request_flexibility: { service: "mdi:transmission-tower" }
  entity:
    sensor:
      month_peak: { default: "mdi:chart-bell-curve" }
    binary_sensor:
      peak_guard: { default: "mdi:shield-check", state: { "on": "mdi:shield-alert" } }
