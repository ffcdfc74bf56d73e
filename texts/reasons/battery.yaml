# The German and Norwegian texts are model-made.
battery_boost:
  en: "{name} charges because you asked for a boost."
  de: "{name} lädt, weil du einen Boost angefordert hast."
  nb: "{name} lader fordi du ba om boost."
battery_idle:
  en: "{name} is in self-consumption, with nothing to store or deliver."
  de: "{name} läuft im Eigenverbrauch und hat nichts zu speichern oder abzugeben."
  nb: "{name} står i egenforbruk, uten noe å lagre eller levere."
battery_storing_sun:
  en: "{name} stores about {power_kw} kW of spare solar power."
  de: "{name} speichert etwa {power_kw} kW überschüssigen Solarstrom."
  nb: "{name} lagrer omtrent {power_kw} kW solstrøm som er til overs."
battery_covering_load:
  en: "{name} supplies the home with about {power_kw} kW."
  de: "{name} versorgt das Haus mit etwa {power_kw} kW."
  nb: "{name} forsyner boligen med omtrent {power_kw} kW."
battery_shaving_peak:
  en: "{name} delivers {power_kw} kW to keep the draw from the grid down."
  de: "{name} liefert {power_kw} kW, um den Netzbezug niedrig zu halten."
  nb: "{name} leverer {power_kw} kW for å holde uttaket fra nettet nede."
battery_selling:
  en: "{name} sells to the grid while it pays {price}."
  de: "{name} speist ins Netz ein, solange es dafür {price} gibt."
  nb: "{name} selger til nettet mens det gir {price}."
battery_charging_cheap:
  en: "{name} charges at {price}, because power costs {later_price} at {at}."
  de: "{name} lädt für {price}, weil Strom um {at} {later_price} kostet."
  nb: "{name} lader til {price}, fordi strømmen koster {later_price} kl. {at}."
battery_charging_cheap_ratio:
  en: "{name} charges now, because power costs {ratio} times as much at {at}."
  de: "{name} lädt jetzt, weil Strom um {at} das {ratio}-Fache kostet."
  nb: "{name} lader nå, fordi strømmen koster {ratio} ganger så mye kl. {at}."
battery_filling:
  en: "{name} charges to have enough in store for later."
  de: "{name} lädt, um für später genug Vorrat zu haben."
  nb: "{name} lader for å ha nok på lager til senere."
battery_exporting_first:
  en: "{name} waits, because selling the solar power at {price} earns more than storing it now."
  de: "{name} wartet, weil der Verkauf des Solarstroms für {price} jetzt mehr bringt als das Speichern."
  nb: "{name} venter, fordi det gir mer å selge solstrømmen for {price} enn å lagre den nå."
battery_saving_for_later:
  en: "{name} saves its charge for {at}, when power costs {later_price} instead of {price}."
  de: "{name} spart die Ladung für {at}, wenn Strom {later_price} statt {price} kostet."
  nb: "{name} sparer ladningen til kl. {at}, når strømmen koster {later_price} i stedet for {price}."
battery_saving_for_later_ratio:
  en: "{name} saves its charge for {at}, when power costs {ratio} times as much."
  de: "{name} spart die Ladung für {at}, wenn Strom das {ratio}-Fache kostet."
  nb: "{name} sparer ladningen til kl. {at}, når strømmen koster {ratio} ganger så mye."
battery_resting:
  en: "{name} rests, because using it now would save less than it costs."
  de: "{name} ruht, weil der Einsatz jetzt weniger spart, als er kostet."
  nb: "{name} hviler, fordi bruk nå ville spart mindre enn det koster."
battery_keeping_reserve:
  en: "{name} is down to its reserve, and keeps it."
  de: "{name} hat die Reserve erreicht und hält sie."
  nb: "{name} er nede på reserven, og holder på den."
battery_refilling_reserve:
  en: "{name} charges, because it is below its reserve."
  de: "{name} lädt, weil die Reserve unterschritten ist."
  nb: "{name} lader, fordi ladningen er under reserven."
battery_cannot_hold:
  en: "{name} is down to its reserve, but has no mode that holds it. Set the reserve in the inverter too."
  de: "{name} hat die Reserve erreicht, aber keinen Modus, der sie hält. Stelle die Reserve auch im Wechselrichter ein."
  nb: "{name} er nede på reserven, men har ingen modus som holder på den. Still inn reserven i vekselretteren også."
battery_making_room:
  en: "{name} leaves room for the solar power that cannot be exported from {at}."
  de: "{name} lässt Platz für den Solarstrom, der ab {at} nicht eingespeist werden kann."
  nb: "{name} holder av plass til solstrømmen som ikke kan eksporteres fra kl. {at}."
