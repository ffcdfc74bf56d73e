# The German and Norwegian texts are model-made.
water_boost:
  en: "{name} heats because you asked for a boost."
  de: "{name} heizt, weil du einen Boost angefordert hast."
  nb: "{name} varmer fordi du ba om boost."
water_released:
  en: "{name} follows its own thermostat."
  de: "{name} folgt dem eigenen Thermostat."
  nb: "{name} følger sin egen termostat."
water_protected:
  en: "{name} is free to heat, because you chose never to hold it back at this time."
  de: "{name} darf heizen, weil du diese Zeit von Sperren ausgenommen hast."
  nb: "{name} får varme, fordi du har valgt at den aldri skal holdes igjen på denne tiden."
water_hygiene:
  en: "{name} heats right through, as it does at least once a week against Legionella."
  de: "{name} heizt ganz durch, wie mindestens einmal pro Woche gegen Legionellen."
  nb: "{name} varmes helt opp, slik den gjør minst én gang i uken mot legionella."
water_longest_block:
  en: "{name} is free to heat, so that it is not blocked for too long."
  de: "{name} darf heizen, damit die Sperre nicht zu lange dauert."
  nb: "{name} får varme, så den ikke er sperret for lenge."
water_fuse:
  en: "{name} holds back, so that the home stays within its fuse."
  de: "{name} hält sich zurück, damit die Hauptsicherung nicht überlastet wird."
  nb: "{name} holder igjen, så hovedsikringen ikke blir overbelastet."
water_least_run:
  en: "{name} stays on a little longer, so that it is not switched too often."
  de: "{name} bleibt noch kurz an, damit nicht zu oft geschaltet wird."
  nb: "{name} står på litt til, så den ikke slås av og på for ofte."
water_finishing:
  en: "{name} stays on until its own thermostat shows that the tank is full."
  de: "{name} bleibt an, bis das eigene Thermostat zeigt, dass der Speicher voll ist."
  nb: "{name} står på til dens egen termostat viser at tanken er full."
water_waiting:
  en: "{name} has enough hot water to wait: power costs {later_price} at {at}, and {price} now."
  de: "{name} hat genug Warmwasser zum Warten: Strom kostet um {at} {later_price}, jetzt {price}."
  nb: "{name} har nok varmtvann til å vente: strømmen koster {later_price} kl. {at}, og {price} nå."
water_waiting_ratio:
  en: "{name} has enough hot water to wait: power now costs {inverse_ratio} times as much as at {at}."
  de: "{name} hat genug Warmwasser zum Warten: Strom kostet jetzt das {inverse_ratio}-Fache des Preises um {at}."
  nb: "{name} har nok varmtvann til å vente: strømmen koster nå {inverse_ratio} ganger så mye som kl. {at}."
water_enough:
  en: "{name} rests, because about {tank_c} in the tank is enough for now."
  de: "{name} ruht, weil etwa {tank_c} im Speicher vorerst reichen."
  nb: "{name} hviler, fordi omtrent {tank_c} i tanken er nok foreløpig."
water_reserve:
  en: "{name} heats so that the hot water does not run out."
  de: "{name} heizt, damit das Warmwasser nicht ausgeht."
  nb: "{name} varmer så varmtvannet ikke tar slutt."
water_own_power:
  en: "{name} heats with the home's own power."
  de: "{name} heizt mit eigenem Strom."
  nb: "{name} varmer med boligens egen strøm."
water_heating_cheap:
  en: "{name} heats at {price}, because power costs {later_price} at {at}."
  de: "{name} heizt für {price}, weil Strom um {at} {later_price} kostet."
  nb: "{name} varmer til {price}, fordi strømmen koster {later_price} kl. {at}."
water_heating_cheap_ratio:
  en: "{name} heats now, because power costs {ratio} times as much at {at}."
  de: "{name} heizt jetzt, weil Strom um {at} das {ratio}-Fache kostet."
  nb: "{name} varmer nå, fordi strømmen koster {ratio} ganger så mye kl. {at}."
water_keeping_hot:
  en: "{name} keeps the water hot, because waiting would not pay."
  de: "{name} hält das Wasser heiß, weil sich Warten nicht lohnt."
  nb: "{name} holder vannet varmt, fordi det ikke lønner seg å vente."
