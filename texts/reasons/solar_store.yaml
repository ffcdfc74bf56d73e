# For solar tanks and chains of boilers. The German and Norwegian texts are model-made.
solar_store_boost:
  en: "{name} heats because you asked for a boost."
  de: "{name} heizt, weil du einen Boost angefordert hast."
  nb: "{name} varmer fordi du ba om boost."
solar_store_released:
  en: "{name} follows its own thermostat."
  de: "{name} folgt dem eigenen Thermostat."
  nb: "{name} følger sin egen termostat."
solar_store_disinfecting:
  en: "{name} heats up for its weekly protection against legionella."
  de: "{name} heizt für den wöchentlichen Legionellenschutz auf."
  nb: "{name} varmes opp for den ukentlige beskyttelsen mot legionella."
solar_store_using_surplus:
  en: "{name} heats to {target_c} with the home's own power."
  de: "{name} heizt mit eigenem Strom auf {target_c}."
  nb: "{name} varmer til {target_c} med boligens egen strøm."
solar_store_holding:
  en: "{name} heats only enough to stay at {target_c}."
  de: "{name} heizt nur so viel, dass es bei {target_c} bleibt."
  nb: "{name} varmer bare nok til å holde {target_c}."
solar_store_heating_cheap:
  en: "{name} stores heat at {price}, because power costs {later_price} at {at}."
  de: "{name} speichert Wärme für {price}, weil Strom um {at} {later_price} kostet."
  nb: "{name} lagrer varme til {price}, fordi strømmen koster {later_price} kl. {at}."
solar_store_heating_cheap_ratio:
  en: "{name} stores heat now, because power costs {ratio} times as much at {at}."
  de: "{name} speichert jetzt Wärme, weil Strom um {at} das {ratio}-Fache kostet."
  nb: "{name} lagrer varme nå, fordi strømmen koster {ratio} ganger så mye kl. {at}."
solar_store_preparing:
  en: "{name} heats to {target_c} to have enough for later."
  de: "{name} heizt auf {target_c}, um für später genug zu haben."
  nb: "{name} varmer til {target_c} for å ha nok til senere."
solar_store_spilling:
  en: "{name} is full, so about {power_kw} kW of the sun's heat goes unused."
  de: "{name} ist voll, daher bleiben etwa {power_kw} kW Sonnenwärme ungenutzt."
  nb: "{name} er full, så omtrent {power_kw} kW solvarme blir ikke brukt."
solar_store_collecting:
  en: "{name} gets about {power_kw} kW from the sun and needs no electricity."
  de: "{name} erhält etwa {power_kw} kW von der Sonne und braucht keinen Strom."
  nb: "{name} får omtrent {power_kw} kW fra sola og trenger ikke strøm."
solar_store_awaiting_sun:
  en: "{name} leaves room for about {solar_kwh} kWh from the sun within a day."
  de: "{name} lässt Platz für etwa {solar_kwh} kWh Sonnenwärme in den nächsten 24 Stunden."
  nb: "{name} holder av plass til omtrent {solar_kwh} kWh fra sola det neste døgnet."
solar_store_waiting:
  en: "{name} lives on stored heat; at {at} power costs {later_price} instead of {price}."
  de: "{name} nutzt gespeicherte Wärme; um {at} kostet Strom {later_price} statt {price}."
  nb: "{name} bruker lagret varme; kl. {at} koster strømmen {later_price} i stedet for {price}."
solar_store_waiting_ratio:
  en: "{name} lives on stored heat; at {at} power costs {later_price} instead of {price}."
  de: "{name} nutzt gespeicherte Wärme; um {at} kostet Strom {later_price} statt {price}."
  nb: "{name} bruker lagret varme; kl. {at} koster strømmen {later_price} i stedet for {price}."
solar_store_warm_enough:
  en: "{name} is warm enough at {temperature_c}."
  de: "{name} ist mit {temperature_c} warm genug."
  nb: "{name} holder {temperature_c}, som er varmt nok."
